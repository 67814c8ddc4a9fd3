namespace RenodeLcd.Cli;

internal enum Architecture
{
    Avr,
    Arm,
}

internal sealed record Segment(uint Address, byte[] Bytes);

internal sealed record Function(string Name, uint Address, uint Size);

/// <summary>What would be flashed.</summary>
internal sealed record FirmwareImage(string Path, Architecture Architecture, IReadOnlyList<Segment> Segments)
{
    public const int LargestFile = 64 << 20;

    /// <summary>The chip or core that the file names, if it does.</summary>
    public string? Processor { get; init; }

    public bool IsElf { get; init; }

    /// <summary>The whole ELF, for its symbols and debug data. Empty for other formats.</summary>
    public byte[] Elf { get; init; } = [];

    public IReadOnlyList<Function> Functions { get; init; } = [];

    public static FirmwareImage Load(string path) =>
        InputFile.Read(path, "firmware", LargestFile, stream => Read(stream, path));

    /// <summary>The contents decide the format, whatever the name.</summary>
    public static FirmwareImage Read(Stream stream, string path)
    {
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        var image = bytes.AsSpan().StartsWith(ElfFile.Magic) ? ElfFile.Read(bytes, path) : HexFile.Read(bytes, path);
        return image.Segments.Count > 0
            ? image
            : throw new InputException($"'{path}' holds nothing to flash. Give the linked firmware.");
    }

    public string? FunctionAt(uint address) =>
        Functions.Where(function => address - function.Address < function.Size).MinBy(function => function.Size)?.Name;
}
