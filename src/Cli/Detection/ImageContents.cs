using System.Buffers.Binary;
using System.Text;

namespace RenodeLcd.Cli;

/// <summary>The two places where clues are: what is flashed, and what an ELF holds besides.</summary>
internal static class ImageContents
{
    private const int SectionTableField = 0x20;
    private const int SectionCountField = 0x30;
    private const int SectionHeaderBytes = 40;
    private const int FlagsField = 8, OffsetField = 16, SizeField = 20;
    private const uint Allocated = 2;

    /// <summary>The flash from this address to its last programmed byte, erased in any gaps.</summary>
    public static byte[] Flash(FirmwareImage firmware, uint start, int mostBytes)
    {
        var inside = firmware.Segments.Where(each => each.Address >= start && each.Address - start < mostBytes)
            .Select(each => (At: (int)(each.Address - start), each.Bytes)).ToList();
        var flash = new byte[Math.Min(mostBytes, inside.Select(each => each.At + each.Bytes.Length).Append(0).Max())];
        Array.Fill(flash, byte.MaxValue);
        foreach (var (at, bytes) in inside)
        {
            bytes.AsSpan(0, Math.Min(bytes.Length, flash.Length - at)).CopyTo(flash.AsSpan(at));
        }
        return flash;
    }

    /// <summary>
    /// Symbols and debug data, a character for each byte. What is flashed is left out, since the chip that a program
    /// mentions on its display need not be its own.
    /// </summary>
    public static string BuildText(FirmwareImage firmware)
    {
        var elf = firmware.Elf;
        long Word(long at) => at + 4 <= elf.Length ? BinaryPrimitives.ReadUInt32LittleEndian(elf.AsSpan((int)at)) : 0;

        var text = new StringBuilder("\0");
        for (var index = 0; index < (ushort)Word(SectionCountField); index++)
        {
            var header = Word(SectionTableField) + (index * SectionHeaderBytes);
            var flags = Word(header + FlagsField);
            var (offset, size) = (Word(header + OffsetField), Word(header + SizeField));
            // Sections that overlap must not add up to more than the file.
            if ((flags & Allocated) == 0 && size > 0 && Math.Max(offset, text.Length) + size <= elf.Length)
            {
                text.Append(Encoding.Latin1.GetString(elf, (int)offset, (int)size)).Append('\0');
            }
        }
        return text.ToString();
    }
}
