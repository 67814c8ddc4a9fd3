namespace RenodeLcd.Cli;

internal enum Architecture
{
    Avr,
    Arm,

    /// <summary>Only for a platform of the user's own.</summary>
    Other,
}

internal sealed record Segment(uint Address, byte[] Bytes);

internal sealed record Function(string Name, uint Address, uint Size);

/// <summary>What would be flashed.</summary>
internal sealed record FirmwareImage(string Path, Architecture Architecture, IReadOnlyList<Segment> Segments)
{
    public const int LargestFile = 64 << 20;

    /// <summary>The chip or core that the file names, if it does.</summary>
    public string? Processor { get; init; }

    /// <summary>The clock that the file names, in hertz, if it does.</summary>
    public long? StatedClock { get; init; }

    public bool IsElf { get; init; }

    /// <summary>The monitor's command that loads these segments from the file. Null if Renode has none.</summary>
    public string? LoadCommand { get; init; }

    /// <summary>The command's last argument, for a file that holds no addresses.</summary>
    public uint? LoadAddress { get; init; }

    /// <summary>The whole ELF, for its symbols and debug data. Empty for other formats.</summary>
    public byte[] Elf { get; init; } = [];

    public IReadOnlyList<Function> Functions { get; init; } = [];

    public static FirmwareImage Load(string path) =>
        InputFile.Read(path, "firmware", LargestFile, stream => Read(stream, path));

    /// <summary>The contents decide the format, whatever the name.</summary>
    public static FirmwareImage Read(Stream stream, string path)
    {
        var image = Parse(stream.ReadAllBytes(), path);
        return image.Segments.Count > 0 ? image : throw NotFirmware.Empty(path);
    }

    public string? FunctionAt(uint address) =>
        Functions.Where(function => address - function.Address < function.Size).MinBy(function => function.Size)?.Name;

    private static FirmwareImage Parse(byte[] bytes, string path)
    {
        FirmwareImage OfRecords(IReadOnlyList<Segment> segments, string command) =>
            BareImage.Of(segments, path, RecordFile.IsPlain(bytes) ? command : null);

        if (bytes.AsSpan().StartsWith(ElfFile.Magic))
        {
            return ElfFile.Read(bytes, path);
        }
        if (bytes.AsSpan().StartsWith(Uf2File.Magic))
        {
            return BareImage.Of(Uf2File.Read(bytes, path), path, loadCommand: null);
        }
        // Raw bytes come first, since they can begin with a colon, and no text looks like a vector table.
        return BareImage.OfRaw(bytes, path) ?? RecordFile.FirstRecord(bytes) switch
        {
            [':', ..] => OfRecords(HexFile.Read(bytes, path), "sysbus LoadHEX"),
            var record when SRecordFile.Begins(record) =>
                OfRecords(SRecordFile.Read(bytes, path), "sysbus LoadSRecord") switch
                {
                    // Renode's loader sets the PC, and a Cortex-M then takes no stack pointer from its vectors.
                    { Architecture: Architecture.Arm } image => image with { LoadCommand = null },
                    var image => image,
                },
            _ => throw NotFirmware.Explain(path),
        };
    }
}
