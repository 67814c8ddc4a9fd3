using System.IO.Compression;

namespace RenodeLcd.Lcd.Sources;

/// <summary>The sections of a little-endian, 32-bit ELF (System V ABI, chapter 4).</summary>
internal sealed class ElfSections
{
    private const int TableOffset = 0x20, EntrySizeOffset = 0x2E;
    private const ulong Executable = 0x4, Compressed = 0x800, Zlib = 1;

    // Sound files take one to two steps for each byte.
    private const int StepsPerByte = 8;

    // Debug data shrinks to a third or so.
    private const int MostInflation = 20;
    private const int LargestInflated = 64 << 20;

    private readonly ByteReader file;
    private readonly List<Section> sections = [];
    private readonly Dictionary<string, ByteReader> contents = [];

    /// <exception cref="InvalidDataException">It is no such ELF.</exception>
    public ElfSections(byte[] elf)
    {
        const byte ThirtyTwoBit = 1, LittleEndian = 1;
        if (elf is not [0x7F, (byte)'E', (byte)'L', (byte)'F', ThirtyTwoBit, LittleEndian, ..])
        {
            throw new InvalidDataException("It is no ELF for a microcontroller.");
        }
        file = new ByteReader(elf, new Allowance((long)StepsPerByte * elf.Length));
        var (table, header) = (file.At(file.At(TableOffset).Number(4)), file.At(EntrySizeOffset));
        var (entrySize, count, namesIndex) = (header.Number(2), header.Number(2), header.Number(2));
        var entries = Enumerable.Range(0, (int)count).Select(_ => Section.Read(table.Take(entrySize))).ToList();
        var names = entries.ElementAtOrDefault((int)namesIndex)?.Offset ?? uint.MaxValue;
        sections.AddRange(entries.Select(entry => entry with { Name = file.At(names + entry.NameOffset).Text() }));
    }

    public Allowance Allowance => file.Allowance;

    /// <summary>A reader at its start, which is empty if there is no such section.</summary>
    public ByteReader this[string name] => Contents(name).At(0);

    public ByteReader At(string name, ulong offset) => Contents(name).At(offset);

    public bool HasCodeAt(uint address) =>
        sections.Exists(section => (section.Flags & Executable) != 0 && address - section.Address < section.Size);

    private ByteReader Contents(string name) =>
        contents.TryGetValue(name, out var known) ? known : contents[name] = Read(name);

    private ByteReader Read(string name)
    {
        if (sections.Find(each => each.Name == name || each.Name == $".z{name[1..]}") is not { } section)
        {
            return file.Take(0);
        }
        var stored = file.At(section.Offset).Take(section.Size);
        var isOldStyle = section.Name != name;
        if (!isOldStyle && (section.Flags & Compressed) == 0)
        {
            return stored;
        }
        // Both kinds of header have 12 bytes. GNU's older one ends with the size, big-endian.
        var header = stored.Take(12);
        var size = isOldStyle ? System.Buffers.Binary.BinaryPrimitives.ReverseEndianness(header.At(4).Number(8))
            : header.Number(4) == Zlib ? header.Number(4)
            : ulong.MaxValue;
        return size <= Math.Min(section.Size * MostInflation, LargestInflated)
            ? Inflate(stored.Skip((ulong)stored.Remaining), (int)size)
            : file.Take(0);
    }

    private ByteReader Inflate(ArraySegment<byte> packed, int size)
    {
        var bytes = new byte[size];
        try
        {
            using var stream = new ZLibStream(
                new MemoryStream(packed.Array!, packed.Offset, packed.Count), CompressionMode.Decompress);
            stream.ReadExactly(bytes);
        }
        catch (Exception cause) when (cause is IOException or InvalidDataException)
        {
            return file.Take(0);
        }
        Allowance.Grant((long)StepsPerByte * size);
        return new ByteReader(bytes, Allowance);
    }

    private sealed record Section(ulong NameOffset, ulong Type, ulong Flags, ulong Address, ulong Offset, ulong Size)
    {
        public string Name { get; init; } = "";

        public static Section Read(ByteReader entry) =>
            new(entry.Number(4), entry.Number(4), entry.Number(4), entry.Number(4), entry.Number(4), entry.Number(4));
    }
}
