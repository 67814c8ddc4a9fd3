namespace RenodeLcd.Cli;

/// <summary>What Intel HEX and S-records share: a record on each line, and a last one that ends the file.</summary>
/// <param name="kind">The format's name in messages.</param>
internal abstract class RecordFile(string path, string kind)
{
    private const char DosEndOfFile = '\u001A';

    private int lineNumber;

    protected SegmentList Segments { get; } = new();

    /// <summary>The lines that are neither empty nor a comment.</summary>
    public static IEnumerable<string> Records(byte[] bytes) => Lines(bytes).Select(Trim).Where(IsRecord);

    public static string FirstRecord(byte[] bytes) => Records(bytes).FirstOrDefault() ?? "";

    /// <summary>Whether the file is ASCII and holds records alone, as Renode's own loaders need.</summary>
    public static bool IsPlain(byte[] bytes) =>
        !bytes.AsSpan().ContainsAnyExceptInRange((byte)'\n', (byte)'z')
        && Lines(bytes).All(line => IsRecord(line) && line == Trim(line));

    protected IReadOnlyList<Segment> ReadSegments(byte[] bytes)
    {
        var hasEnded = false;
        foreach (var record in Lines(bytes).Select(Trim))
        {
            lineNumber++;
            if (IsRecord(record))
            {
                hasEnded = hasEnded ? throw Damaged("more follows the end-of-file record") : Apply(record);
            }
        }
        return hasEnded || MayEndHere
            ? Segments.ToList()
            : throw Damaged("it is truncated, with no end-of-file record");
    }

    protected virtual bool MayEndHere => false;

    /// <summary>Returns whether this record ends the file.</summary>
    protected abstract bool Apply(string record);

    protected static byte[]? FromPairs(string digits) =>
        digits.Length % 2 == 0 && digits.All(char.IsAsciiHexDigit) ? Convert.FromHexString(digits) : null;

    /// <summary>A record's first byte gives its length, less the overhead.</summary>
    protected byte[] Checked(byte[] record, int overhead, byte sum) =>
        record.Length == 0 || record.Length != record[0] + overhead
            ? throw Damaged("the record is truncated, or longer than it says")
            : (byte)record.Sum(value => value) != sum ? throw Damaged("the checksum is wrong")
            : record;

    protected InputException Damaged(string problem) =>
        new($"'{path}', line {lineNumber}: {problem}. Build or copy the {kind} file again.");

    private static IEnumerable<string> Lines(byte[] bytes)
    {
        using var text = InputText.Open(new MemoryStream(bytes));
        while (text.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    private static string Trim(string line) => line.Trim().Trim('\uFEFF', DosEndOfFile);

    private static bool IsRecord(string line) => line is [not ('#' or ';'), ..];
}
