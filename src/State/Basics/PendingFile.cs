namespace RenodeLcd;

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
                throw Refuse($"It is a {(IsDevice(path) ? "device, and a file would replace it" : "folder")}. "
                    + "Choose another path.");
            }
            // Short, so that it fits wherever the file's own name does.
            draftPath = Path.GetFullPath(Path.Combine(path, "..", $".{Path.GetRandomFileName()}.part"));
            Stream = new FileStream(draftPath, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        }
        catch (Exception cause) when (WriteFailure.Is(cause))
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

    /// <summary>Writes the last of the file, then puts it in place.</summary>
    public void Commit(Action finish)
    {
        try
        {
            finish();
            Stream.Dispose();
            File.Move(draftPath, path, overwrite: true);
        }
        catch (Exception cause) when (WriteFailure.Is(cause))
        {
            throw Explain(cause);
        }
    }

    public InputException Explain(Exception cause) => Refuse(WriteFailure.Reason(cause), cause);

    public void Dispose()
    {
        Stream.Dispose();
        File.Delete(draftPath);
    }

    private InputException Refuse(string reason, Exception? cause = null) =>
        new(PlainText.Of($"Cannot write '{path}'. {reason}"), cause);
}
