using System.Buffers.Binary;
using System.Text;

namespace RenodeLcd.Cli;

/// <summary>The notes that firmware leaves for simavr: each a tag, a length and that many bytes.</summary>
internal static class SimavrSection
{
    public const string Name = ".mmcu";

    /// <summary>Where simavr's makefiles link it. Otherwise it lands between the code and the data.</summary>
    public const uint UsualAddress = 0x91_0000;

    private const byte ChipTag = 1;
    private const byte FrequencyTag = 2;

    /// <summary>The compiler's own note of the chip wins, since the code was built for that one.</summary>
    public static FirmwareImage Apply(ReadOnlySpan<byte> notes, FirmwareImage image)
    {
        while (notes is [var tag, var length, .. var rest] && length <= rest.Length)
        {
            var value = rest[..length];
            if (tag == ChipTag && Encoding.Latin1.GetString(value).Split('\0')[0] is [_, ..] chip
                && chip.All(char.IsAsciiLetterOrDigit))
            {
                image = image with { Processor = image.Processor ?? chip.ToLowerInvariant() };
            }
            else if (tag == FrequencyTag && length == 4
                && BinaryPrimitives.ReadUInt32LittleEndian(value) is > 0 and var hertz)
            {
                image = image with { StatedClock = hertz };
            }
            notes = rest[length..];
        }
        return image;
    }
}
