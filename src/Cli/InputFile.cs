namespace RenodeLcd.Cli;

/// <summary>Opens what the user named, and explains why it cannot be read.</summary>
internal static class InputFile
{
    /// <summary>A pipe is copied to a temporary file, so that every reader can go back.</summary>
    /// <param name="kind">What the file is meant to be, such as "capture".</param>
    public static T Read<T>(string path, string kind, long largest, Func<Stream, T> read)
    {
        try
        {
            using var file = Open(path, kind);
            using var copy = file.CanSeek ? null : Spool(file, largest);
            var stream = copy ?? file;
            if (stream.Length == 0)
            {
                throw new InputException($"'{path}' is empty. Save the {kind} again.");
            }
            return stream.Length <= largest
                ? read(stream)
                : throw new InputException(
                    $"'{path}' is larger than {largest >> 20} MiB, the limit for a {kind}. Check that it is the "
                    + "right file.");
        }
        catch (IOException cause)
        {
            throw new InputException($"Cannot read '{path}'. {cause.Message}", cause);
        }
    }

    public static byte[] ReadAllBytes(this Stream stream)
    {
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static FileStream Open(string path, string kind)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception cause) when (cause is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"The {kind} '{path}' does not exist. Check the path.", cause);
        }
        catch (UnauthorizedAccessException cause)
        {
            throw new InputException(
                Directory.Exists(path)
                    ? $"'{path}' is a folder. Name the {kind} in it."
                    : $"Cannot read '{path}'. Permission was denied.",
                cause);
        }
    }

    private static FileStream Spool(Stream pipe, long largest)
    {
        const int Block = 1 << 16;
        var copy = new FileStream(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, Block,
            FileOptions.DeleteOnClose);
        var buffer = new byte[Block];
        while (copy.Position <= largest && pipe.Read(buffer) is > 0 and var count)
        {
            copy.Write(buffer, 0, count);
        }
        copy.Position = 0;
        return copy;
    }
}
