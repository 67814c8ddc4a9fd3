using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using ELFSharp.ELF;
using ELFSharp.ELF.Sections;
using ELFSharp.ELF.Segments;

namespace RenodeLcd.Cli;

internal static partial class ElfFile
{
    public const string CortexM3 = "Cortex-M3";
    public const string CortexM4 = "Cortex-M4";

    public const int MachineOffset = 18;

    // Values of Tag_CPU_arch.
    private const char ArmV7 = (char)10, ArmV7EM = (char)13;

    public static ReadOnlySpan<byte> Magic => "\u007FELF"u8;

    public static FirmwareImage Read(byte[] bytes, string path)
    {
        try
        {
            var architecture = (Machine)BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(MachineOffset)) switch
            {
                Machine.AVR => Architecture.Avr,
                Machine.ARM => Architecture.Arm,
                var other => throw new InputException(
                    $"'{path}' is an ELF for another architecture ({other}). Give firmware for an AVR or an STM32, "
                    + "or the platform that it runs on with --platform."),
            };
            using var elf = ELFReader.Load<uint>(new MemoryStream(bytes), shouldOwnStream: true);
            if (elf.Type is FileType.Relocatable)
            {
                throw NotFirmware.Unlinked(path);
            }
            var notes = elf.TryGetSection(SimavrSection.Name, out var section) ? section : null;
            var image = new FirmwareImage(path, architecture, ReadSegments(elf, bytes, notes))
            {
                IsElf = true,
                LoadCommand = "sysbus LoadELF",
                Elf = bytes,
                Functions = ReadFunctions(elf, bytes),
                Processor = architecture is Architecture.Avr ? FindAvr(elf, bytes) : FindCore(elf, bytes),
            };
            return notes is null ? image : SimavrSection.Apply(Slice(bytes, notes.Offset, notes.Size), image);
        }
        // ELFSharp trusts every offset and size, so a damaged file can make it throw anything.
        catch (Exception cause) when (cause is not InputException)
        {
            throw NotFirmware.Damaged(path, cause);
        }
    }

    private static List<Segment> ReadSegments(ELF<uint> elf, byte[] bytes, Section<uint>? leftOut)
    {
        var loaded = elf.Segments.Where(segment => segment.Type is SegmentType.Load && segment.FileSize > 0).ToList();
        return loaded.Sum(segment => segment.FileSize) > bytes.Length
            ? throw new InvalidDataException("The segments are larger than the file.")
            : [.. loaded.SelectMany(segment => Around(leftOut, segment, bytes)).Where(part => part.Bytes.Length > 0)];
    }

    private static Segment[] Around(Section<uint>? leftOut, Segment<uint> segment, byte[] bytes)
    {
        var contents = Slice(bytes, segment.Offset, segment.FileSize);
        var offset = (leftOut?.Offset ?? 0L) - segment.Offset;
        var start = (int)Math.Clamp(offset, 0, contents.Length);
        var end = (int)Math.Clamp(offset + (leftOut?.Size ?? 0), 0, contents.Length);
        return
        [
            new(segment.PhysicalAddress, contents[..start].ToArray()),
            new(segment.PhysicalAddress + (uint)end, contents[end..].ToArray()),
        ];
    }

    private static List<Function> ReadFunctions(ELF<uint> elf, byte[] bytes) =>
    [
        .. elf.GetSections<SymbolTable<uint>>().Where(table => !Slice(bytes, table.Offset, table.Size).IsEmpty)
            .SelectMany(table => table.Entries)
            .Where(symbol => symbol.Type is SymbolType.Function)
            // Bit 0 marks Thumb code, and is no part of the address.
            .Select(symbol => new Function(symbol.Name, symbol.Value & ~1u, symbol.Size)),
    ];

    private static string? FindAvr(ELF<uint> elf, byte[] bytes) =>
        AvrName().Match(TextOf(elf, bytes, ".note.gnu.avr.deviceinfo")) is { Success: true } name
            ? name.Groups[1].Value
            : null;

    // "Addenda to the ABI for the Arm Architecture": Tag_CPU_arch is 6, and Tag_CPU_arch_profile, 7, follows it.
    private static string? FindCore(ELF<uint> elf, byte[] bytes)
    {
        var attributes = TextOf(elf, bytes, ".ARM.attributes");
        bool Has(char architecture) => attributes.Contains($"\u0006{architecture}\u0007M", StringComparison.Ordinal);
        return Has(ArmV7) ? CortexM3 : Has(ArmV7EM) ? CortexM4 : null;
    }

    private static string TextOf(ELF<uint> elf, byte[] bytes, string name) => elf.TryGetSection(name, out var section)
        ? Encoding.Latin1.GetString(Slice(bytes, section.Offset, section.Size))
        : "";

    private static ReadOnlySpan<byte> Slice(byte[] bytes, long offset, long length) =>
        bytes.AsSpan(checked((int)offset), checked((int)length));

    [GeneratedRegex(@"\x00((?:at|avr)[a-z0-9]{2,20})\x00")]
    private static partial Regex AvrName();
}
