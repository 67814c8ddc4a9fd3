using System.Buffers.Binary;

namespace RenodeLcd.Cli;

/// <summary>Intel's "Hexadecimal Object File Format Specification", revision A.</summary>
internal sealed class HexFile(string path)
{
    private const uint Stm32Flash = 0x0800_0000;

    // The length, two bytes of address, the type and the checksum.
    private const int Overhead = 5;
    private const char DosEndOfFile = '\u001A';

    private readonly List<(uint Address, List<byte> Bytes)> runs = [];
    private uint upperAddress;
    private int lineNumber;

    private enum RecordType
    {
        Data,
        EndOfFile,
        ExtendedSegmentAddress,
        StartSegmentAddress,
        ExtendedLinearAddress,
        StartLinearAddress,
    }

    public static FirmwareImage Read(byte[] bytes, string path)
    {
        using var text = InputText.Open(new MemoryStream(bytes));
        var segments = new HexFile(path).ReadSegments(text);
        var isArm = segments.Exists(segment => segment.Address >= Stm32Flash);
        return new FirmwareImage(path, isArm ? Architecture.Arm : Architecture.Avr, segments);
    }

    private List<Segment> ReadSegments(TextReader text)
    {
        var (hasBegun, hasEnded) = (false, false);
        while (text.ReadLine() is { } line)
        {
            lineNumber++;
            var record = line.Trim().Trim('\uFEFF', DosEndOfFile);
            if (record.Length == 0 || record[0] is '#' or ';')
            {
                continue;
            }
            if (!hasBegun && record[0] != ':')
            {
                break;
            }
            if (hasEnded)
            {
                throw Damaged("more follows the end-of-file record");
            }
            (hasBegun, hasEnded) = (true, Apply(Decode(record)));
        }

        return hasEnded ? runs.ConvertAll(run => new Segment(run.Address, [.. run.Bytes]))
            : hasBegun ? throw Damaged("it is truncated, with no end-of-file record")
            : throw new InputException($"'{path}' is neither ELF nor Intel HEX. Give the .elf or .hex of your build.");
    }

    private byte[] Decode(string record)
    {
        if (record[0] != ':' || record.Length % 2 == 0 || !record.Skip(1).All(char.IsAsciiHexDigit))
        {
            throw Damaged("a record must be a colon and pairs of hexadecimal digits");
        }
        var bytes = Convert.FromHexString(record.AsSpan(1));
        return bytes.Length < Overhead || bytes.Length != bytes[0] + Overhead
            ? throw Damaged("the record is truncated, or longer than it says")
            : (byte)bytes.Sum(value => value) != 0 ? throw Damaged("the checksum is wrong")
            : bytes;
    }

    /// <summary>Returns whether this record ends the file.</summary>
    private bool Apply(ReadOnlySpan<byte> record)
    {
        var type = (RecordType)record[3];
        var data = record[4..^1];
        switch (type)
        {
            case RecordType.Data when !data.IsEmpty:
                Add(upperAddress + BinaryPrimitives.ReadUInt16BigEndian(record[1..]), data);
                break;
            case RecordType.ExtendedSegmentAddress or RecordType.ExtendedLinearAddress when data.Length == 2:
                var shift = type is RecordType.ExtendedLinearAddress ? 16 : 4;
                upperAddress = (uint)BinaryPrimitives.ReadUInt16BigEndian(data) << shift;
                break;
            // Both architectures start from their vector table.
            case RecordType.Data or RecordType.EndOfFile or RecordType.StartSegmentAddress
                or RecordType.StartLinearAddress:
                break;
            default:
                throw Damaged($"there is no record of type {record[3]:X2} with {data.Length} bytes");
        }
        return type is RecordType.EndOfFile;
    }

    private void Add(uint address, ReadOnlySpan<byte> data)
    {
        if (runs.Count == 0 || runs[^1].Address + runs[^1].Bytes.Count != address)
        {
            runs.Add((address, []));
        }
        runs[^1].Bytes.AddRange(data);
    }

    private InputException Damaged(string problem) =>
        new($"'{path}', line {lineNumber}: {problem}. Build or copy the HEX file again.");
}
