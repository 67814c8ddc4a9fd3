using System.Buffers.Binary;
using ELFSharp.ELF;
using ELFSharp.ELF.Segments;

namespace RenodeLcd.Cli;

/// <summary>Firmware for a platform of the user's own. It may be for any CPU, and goes where it says.</summary>
internal static class PlatformFirmware
{
    private const int ByteOrderOffset = 5;
    private const byte LittleEndian = 1, BigEndian = 2;

    public static FirmwareImage Load(string path) =>
        InputFile.Read(path, "firmware", FirmwareImage.LargestFile, stream =>
        {
            var bytes = stream.ReadAllBytes();
            return bytes.AsSpan().StartsWith(ElfFile.Magic) ? ReadElf(bytes, path) : ReadRecords(bytes, path);
        });

    /// <summary>How Renode's name for an ELF's e_machine begins. Null where that is unknown, or not one name.</summary>
    public static string? ArchitectureOf(FirmwareImage image) => !image.IsElf ? null : (int)MachineOf(image.Elf) switch
    {
        2 or 18 => "sparc",
        20 or 21 => "ppc",
        40 => "arm",
        83 => "avr",
        94 => "xtensa",
        105 => "msp430",
        183 => "arm64",
        243 => "riscv",
        62 => "x86_64",
        _ => null,
    };

    private static Machine MachineOf(ReadOnlySpan<byte> elf) => (Machine)(elf[ByteOrderOffset] == BigEndian
        ? BinaryPrimitives.ReadUInt16BigEndian(elf[ElfFile.MachineOffset..])
        : BinaryPrimitives.ReadUInt16LittleEndian(elf[ElfFile.MachineOffset..]));

    private static FirmwareImage ReadElf(byte[] bytes, string path)
    {
        try
        {
            var image = MachineOf(bytes) is Machine.AVR or Machine.ARM && bytes[ByteOrderOffset] == LittleEndian
                ? ElfFile.Read(bytes, path)
                : ReadOtherElf(bytes, path);
            return image.Segments.Count > 0 || image.Architecture is Architecture.Other
                ? image
                : throw NotFirmware.Empty(path);
        }
        catch (Exception cause) when (cause is not InputException)
        {
            throw NotFirmware.Damaged(path, cause);
        }
    }

    // Renode loads the file itself. The segments only show whether it fits, so those above 4 GiB can be left out.
    private static FirmwareImage ReadOtherElf(byte[] bytes, string path)
    {
        using var elf = ELFReader.Load(new MemoryStream(bytes), shouldOwnStream: true);
        if (elf.Type is FileType.Relocatable)
        {
            throw NotFirmware.Unlinked(path);
        }
        var loaded = elf.Segments.Where(each => each.Type is SegmentType.Load).Select(PlaceOf)
            .Where(each => each.FileSize > 0).ToList();
        if (loaded.Exists(each => each.Offset + each.FileSize > bytes.Length)
            || loaded.Sum(each => each.FileSize) > bytes.Length)
        {
            throw new InvalidDataException("The segments are larger than the file.");
        }
        var segments = loaded.Where(each => each.Address <= uint.MaxValue).Select(each =>
            new Segment((uint)each.Address, bytes.AsSpan((int)each.Offset, (int)each.FileSize).ToArray()));
        return loaded.Count == 0 ? throw NotFirmware.Empty(path) : new(path, Architecture.Other, [.. segments])
        {
            IsElf = true,
            LoadCommand = "sysbus LoadELF",
            Elf = bytes,
        };
    }

    private static (ulong Address, long Offset, long FileSize) PlaceOf(ISegment segment) =>
        segment is Segment<ulong> wide ? (wide.PhysicalAddress, wide.Offset, wide.FileSize)
        : segment is Segment<uint> narrow ? (narrow.PhysicalAddress, narrow.Offset, narrow.FileSize)
        : default;

    private static FirmwareImage ReadRecords(byte[] bytes, string path)
    {
        var segments = bytes.AsSpan().StartsWith(Uf2File.Magic) ? Uf2File.Read(bytes, path)
            : RecordFile.FirstRecord(bytes) switch
            {
                [':', ..] => HexFile.Read(bytes, path),
                var record when SRecordFile.Begins(record) => SRecordFile.Read(bytes, path),
                _ => throw new InputException(
                    $"'{path}' is neither ELF nor Intel HEX, nor S-records or UF2, so it does not say where in the "
                    + "platform it belongs. Give the .elf or .hex of your build."),
            };
        return segments.Count > 0 ? new(path, Architecture.Other, segments) : throw NotFirmware.Empty(path);
    }
}
