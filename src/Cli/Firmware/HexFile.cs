using System.Buffers.Binary;
using System.Text;

namespace RenodeLcd.Cli;

/// <summary>Intel's "Hexadecimal Object File Format Specification", revision A.</summary>
internal sealed class HexFile(string path) : RecordFile(path, "HEX")
{
    // The length, two bytes of address, the type and the checksum.
    private const int Overhead = 5;
    private const int HeadDigits = 8;

    private uint upperAddress;

    private enum RecordType
    {
        Data,
        EndOfFile,
        ExtendedSegmentAddress,
        StartSegmentAddress,
        ExtendedLinearAddress,
        StartLinearAddress,
    }

    /// <summary>Whether a line has the colon, length, address and type of a record.</summary>
    public static bool Begins(string record) => record is [':', ..] && record.Length > HeadDigits
        && FromPairs(record.Substring(1, HeadDigits)) is not null;

    public static IReadOnlyList<Segment> Read(byte[] bytes, string path) => new HexFile(path).ReadSegments(bytes);

    public static string Write(IEnumerable<Segment> segments)
    {
        const uint Row = 16;
        var text = new StringBuilder();
        void Add(RecordType type, uint address, ReadOnlySpan<byte> data)
        {
            byte[] record = [(byte)data.Length, (byte)(address >> 8), (byte)address, (byte)type, .. data];
            text.Append(Invariant($":{Convert.ToHexString(record)}{(byte)-record.Sum(value => value):X2}\n"));
        }

        uint? page = null;
        foreach (var (start, bytes) in segments)
        {
            for (int done = 0, length; done < bytes.Length; done += length)
            {
                var address = start + (uint)done;
                if (page != address >> 16)
                {
                    page = address >> 16;
                    Add(RecordType.ExtendedLinearAddress, 0, [(byte)(address >> 24), (byte)(address >> 16)]);
                }
                length = (int)Math.Min(bytes.Length - done, Row - address % Row);
                Add(RecordType.Data, address, bytes.AsSpan(done, length));
            }
        }
        Add(RecordType.EndOfFile, 0, []);
        return text.ToString();
    }

    protected override bool Apply(string record)
    {
        var bytes = (record[0] == ':' ? FromPairs(record[1..]) : null)
            ?? throw Damaged("a record must be a colon and pairs of hexadecimal digits");
        var type = (RecordType)Checked(bytes, Overhead, sum: 0)[3];
        var data = bytes.AsSpan(4..^1);
        switch (type)
        {
            case RecordType.Data:
                Segments.Add(upperAddress + BinaryPrimitives.ReadUInt16BigEndian(bytes.AsSpan(1)), data);
                break;
            case RecordType.ExtendedSegmentAddress or RecordType.ExtendedLinearAddress when data.Length == 2:
                var shift = type is RecordType.ExtendedLinearAddress ? 16 : 4;
                upperAddress = (uint)BinaryPrimitives.ReadUInt16BigEndian(data) << shift;
                break;
            // Both architectures start from their vector table.
            case RecordType.EndOfFile or RecordType.StartSegmentAddress or RecordType.StartLinearAddress:
                break;
            default:
                throw Damaged($"there is no record of type {bytes[3]:X2} with {data.Length} bytes");
        }
        return type is RecordType.EndOfFile;
    }
}
