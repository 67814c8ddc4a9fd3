namespace RenodeLcd.Cli;

/// <summary>Motorola S-records: S19, S28 and S37.</summary>
internal sealed class SRecordFile(string path) : RecordFile(path, "S-record")
{
    private uint dataRecords;
    private bool isCounted;

    // srec_cat writes a count in place of the last record where it knows no start address.
    protected override bool MayEndHere => isCounted;

    public static bool Begins(string record) =>
        record is ['S' or 's', >= '0' and <= '9', _, _, ..] && record[2..4].All(char.IsAsciiHexDigit);

    /// <summary>Stricter than <see cref="Begins"/>, which a serial number such as S1234 satisfies too.</summary>
    public static bool IsWholeRecord(string record) =>
        Begins(record) && FromPairs(record[2..]) is [> 2 and var length, .. var rest] && rest.Length == length;

    public static IReadOnlyList<Segment> Read(byte[] bytes, string path) => new SRecordFile(path).ReadSegments(bytes);

    protected override bool Apply(string record)
    {
        var bytes = (Begins(record) ? FromPairs(record[2..]) : null)
            ?? throw Damaged("a record must be an S, its type and pairs of hexadecimal digits");
        var (type, fields) = (record[1], Checked(bytes, overhead: 1, sum: 0xFF)[1..^1]);
        var addressLength = type switch
        {
            '2' or '6' or '8' => 3,
            '3' or '7' => 4,
            _ => 2,
        };
        if (type == '4' || fields.Length < addressLength)
        {
            throw Damaged($"there is no record of type S{type} with {fields.Length} bytes");
        }

        var address = fields.Take(addressLength).Aggregate(0u, (high, low) => high << 8 | low);
        isCounted = type is '5' or '6';
        if (type is '1' or '2' or '3')
        {
            dataRecords++;
            Segments.Add(address, fields.AsSpan(addressLength));
        }
        return isCounted && address != dataRecords
            ? throw Damaged($"the file should have {address} records of data, and has {dataRecords}")
            : type >= '7';
    }
}
