namespace RenodeLcd.Lcd;

/// <summary>A file that takes the place of an earlier one only when it has been written whole.</summary>
internal sealed class PendingFile : IDisposable
{
    private readonly string path;
    private readonly string draftPath;

    public PendingFile(string path)
    {
        this.path = path;
        try
        {
            if (Directory.Exists(path) || IsDevice(path))
            {
                throw new IOException(
                    IsDevice(path) ? "It is a device, and a file would replace it." : "It is a folder.");
            }
            draftPath = $"{Path.GetFullPath(path)}.{Path.GetRandomFileName()}.part";
            Stream = new FileStream(draftPath, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        }
        catch (Exception cause) when (IsWriteFailure(cause))
        {
            throw Explain(cause);
        }
    }

    public Stream Stream { get; }

    public static void Write(string path, byte[] bytes)
    {
        using var file = new PendingFile(path);
        file.Commit(() => file.Stream.Write(bytes));
    }

    /// <summary>.NET cannot tell a device from a file, so its folder has to.</summary>
    public static bool IsDevice(string path) => Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd";

    /// <summary>.NET reports a file that outgrew its limit as an argument out of range.</summary>
    public static bool IsWriteFailure(Exception cause) =>
        cause is IOException or UnauthorizedAccessException or ArgumentException;

    /// <summary>Writes the last of the file, then puts it in place.</summary>
    public void Commit(Action finish)
    {
        try
        {
            finish();
            Stream.Dispose();
            File.Move(draftPath, path, overwrite: true);
        }
        catch (Exception cause) when (IsWriteFailure(cause))
        {
            throw Explain(cause);
        }
    }

    public InputException Explain(Exception cause)
    {
        var reason = cause switch
        {
            DirectoryNotFoundException => "Its folder does not exist. Create the folder, or choose another path.",
            UnauthorizedAccessException => "Permission was denied. Choose a folder that you may write to.",
            _ => $"{cause.Message.TrimEnd('.')}. Choose another path, or free some space.",
        };
        return new InputException(PlainText.Of($"Cannot write '{path}'. {reason}"), cause);
    }

    public void Dispose()
    {
        Stream.Dispose();
        File.Delete(draftPath);
    }
}
