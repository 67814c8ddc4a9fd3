using System.Buffers.Binary;

namespace RenodeLcd.Cli;

/// <summary>Tells from its vector table what an image that names no chip is for, and where it belongs.</summary>
internal static class BareImage
{
    public const uint Stm32Flash = 0x0800_0000;
    public const uint LargestStm32Flash = 2 << 20;

    // No STM32 that is modelled has more than 128 vectors.
    private const int LongestVectorTable = 0x200;

    // An AVR's instructions. The far jump leads into the second 128 KiB.
    private const ushort Jmp = 0x940C, FarJmp = 0x940D, Reti = 0x9518, Nop = 0x0000, Erased = 0xFFFF;

    /// <param name="loadCommand">Renode's, if it can read the file.</param>
    public static FirmwareImage Of(IReadOnlyList<Segment> segments, string path, string? loadCommand)
    {
        var first = segments.MinBy(segment => segment.Address);
        var resetAt = first is null ? null : CortexResetVector(first.Bytes);
        if (first is { Address: 0 } && resetAt is not null)
        {
            var moved = segments.Select(each =>
                each.Address < LargestStm32Flash ? each with { Address = each.Address + Stm32Flash } : each);
            return new(path, Architecture.Arm, [.. moved]);
        }
        if (first is { Address: >= Stm32Flash + LongestVectorTable and < Stm32Flash + LargestStm32Flash }
            && resetAt > first.Address)
        {
            // The bootloader is not in the file. A copy of the vector table starts the firmware as that would.
            var table = new Segment(Stm32Flash, [.. first.Bytes.Take(LongestVectorTable)]);
            return new(path, Architecture.Arm, [table, .. segments]);
        }
        if (segments.Any(segment => segment.Address >= Stm32Flash))
        {
            return new(path, Architecture.Arm, segments) { LoadCommand = loadCommand };
        }

        var image = new FirmwareImage(path, Architecture.Avr, segments) { LoadCommand = loadCommand };
        return segments.FirstOrDefault(segment => segment.Address == SimavrSection.UsualAddress) is { } notes
            ? SimavrSection.Apply(
                notes.Bytes, image with { Segments = [.. segments.Where(each => each != notes)], LoadCommand = null })
            : image;
    }

    /// <summary>Null for bytes that begin with neither architecture's vector table.</summary>
    public static FirmwareImage? OfRaw(byte[] bytes, string path)
    {
        var (architecture, address) = (Architecture.Avr, 0u);
        if (CortexResetVector(bytes) is { } resetAt)
        {
            (architecture, address) = (Architecture.Arm, Stm32Flash);
            if ((resetAt & ~Stm32Flash) >= bytes.Length)
            {
                throw new InputException(
                    $"'{path}' starts at 0x{resetAt - 1:X8}, past its own end, so it is truncated or linked to follow "
                    + "a bootloader. Give the .elf or .hex of your build, which says where it belongs.");
            }
        }
        else if (!BeginsWithAvrVectors(bytes))
        {
            return null;
        }
        return new(path, architecture, [new Segment(address, bytes)])
        {
            LoadCommand = "sysbus LoadBinary",
            LoadAddress = address,
        };
    }

    // A stack pointer in SRAM or core-coupled memory, and a Thumb address in flash or its alias at 0.
    private static uint? CortexResetVector(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < 8)
        {
            return null;
        }
        var stack = BinaryPrimitives.ReadUInt32LittleEndian(bytes);
        var reset = BinaryPrimitives.ReadUInt32LittleEndian(bytes[4..]);
        return stack is > 0x2000_0000 and <= 0x2010_0000 or > 0x1000_0000 and <= 0x1001_0000
            && reset % 2 == 1 && (reset & ~Stm32Flash) < LargestStm32Flash
            ? reset
            : null;
    }

    // A JMP, or an RJMP before a second vector that jumps, returns or is left empty.
    private static bool BeginsWithAvrVectors(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < 2 * sizeof(ushort))
        {
            return false;
        }
        var first = BinaryPrimitives.ReadUInt16LittleEndian(bytes);
        var second = BinaryPrimitives.ReadUInt16LittleEndian(bytes[sizeof(ushort)..]);
        return first is Jmp or FarJmp || IsRjmp(first) && (IsRjmp(second) || second is Reti or Nop or Erased);
    }

    private static bool IsRjmp(ushort word) => word >> 12 == 0xC;
}
