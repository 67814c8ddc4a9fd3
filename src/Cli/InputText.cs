using System.Text;

namespace RenodeLcd.Cli;

internal static class InputText
{
    /// <summary>Reads from the start, in UTF-8 or whichever of UTF-16 and UTF-32 the first bytes show.</summary>
    public static StreamReader Open(Stream stream)
    {
        Span<byte> start = stackalloc byte[4];
        stream.Position = 0;
        var count = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        stream.Position = 0;

        // Our formats begin with ASCII, so without a byte-order mark its zero bytes tell.
        var encoding = start[..count] switch
        {
            [> 0, 0, > 0, 0] => Encoding.Unicode,
            [0, > 0, 0, > 0] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: true, 1 << 16, leaveOpen: true);
    }

    /// <summary>For a small file that people type, and that an older editor may have saved in Windows-1252.</summary>
    public static TextReader OpenAnyEncoding(Stream stream)
    {
        using var reader = Open(stream);
        var text = reader.ReadToEnd();
        if (text.Contains('\uFFFD', StringComparison.Ordinal) && reader.CurrentEncoding is UTF8Encoding)
        {
            stream.Position = 0;
            using var legacy = new StreamReader(
                stream, CodePagesEncodingProvider.Instance.GetEncoding(1252)!, leaveOpen: true);
            text = legacy.ReadToEnd();
        }
        return new StringReader(text);
    }
}
