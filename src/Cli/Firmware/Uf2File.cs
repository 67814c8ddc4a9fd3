using System.Buffers.Binary;

namespace RenodeLcd.Cli;

/// <summary>Microsoft's USB Flashing Format: blocks of 512 bytes, each with its own address.</summary>
internal static class Uf2File
{
    private const int BlockLength = 512;
    private const int HeaderLength = 32;
    private const int FlagsField = 8, AddressField = 12, LengthField = 16, BlockCountField = 24;
    private const int LargestPayload = 476;
    private const uint EndMagic = 0x0AB1_6F30;
    private const uint NotMainFlash = 0x0001;
    private const uint FileContainer = 0x1000;

    public static ReadOnlySpan<byte> Magic => [0x55, 0x46, 0x32, 0x0A, 0x57, 0x51, 0x5D, 0x9E];

    public static IReadOnlyList<Segment> Read(byte[] bytes, string path)
    {
        InputException Damaged(string problem) => new($"'{path}' {problem}. Build or copy the UF2 file again.");

        var pieces = new List<Segment>();
        var (count, promised) = (0, 0u);
        foreach (var block in bytes.Chunk(BlockLength))
        {
            uint Word(int offset) => BinaryPrimitives.ReadUInt32LittleEndian(block.AsSpan(offset));
            if (block.Length < BlockLength)
            {
                throw Damaged($"is truncated in block {count}");
            }
            var (flags, address, length) = (Word(FlagsField), Word(AddressField), Word(LengthField));
            if (!block.AsSpan().StartsWith(Magic) || Word(BlockLength - 4) != EndMagic || length > LargestPayload)
            {
                throw Damaged($"is damaged in block {count}");
            }
            (count, promised) = (count + 1, Math.Max(promised, Word(BlockCountField)));
            if ((flags & (NotMainFlash | FileContainer)) == 0)
            {
                pieces.Add(new Segment(address, block[HeaderLength..(HeaderLength + (int)length)]));
            }
        }

        var segments = new SegmentList();
        foreach (var piece in pieces.OrderBy(piece => piece.Address))
        {
            segments.Add(piece.Address, piece.Bytes);
        }
        return count >= promised
            ? segments.ToList()
            : throw Damaged($"is truncated: it has {count} of {promised} blocks");
    }
}
