using System.Buffers.Binary;
using System.Numerics;

namespace RenodeLcd.Cli;

/// <summary>
/// What one pass over a Cortex-M's program shows, without running it. Data is swept as if it were code, so each finding
/// is only evidence. The encodings are those of the ARMv7-M Architecture Reference Manual, chapter A5.
/// </summary>
internal sealed class ThumbSurvey
{
    private const int LargestFlash = (int)BareImage.LargestStm32Flash;
    private const int FirstInterrupt = 16;
    private const int MostInterrupts = 128;
    private const int FirstWideCode = 0xE800;
    private const int Pc = 15;
    private const uint FirstPeripheral = 0x4000_0000, PeripheralsEnd = 0x6000_0000;

    private readonly byte[] flash;
    private readonly uint?[] registers = new uint?[16];
    private readonly HashSet<int> literalWords = [];
    private int calls;
    private int wideInstructions;

    public ThumbSurvey(FirmwareImage firmware)
    {
        flash = ImageContents.Flash(firmware, firmware.Segments.Min(segment => segment.Address), LargestFlash);
        for (var at = 4 * ReadVectors(); at + 2 <= flash.Length; at += 2)
        {
            if (literalWords.Contains(at / 4))
            {
                continue;
            }
            if (Half(at) < FirstWideCode)
            {
                ReadNarrow(Half(at), at);
                continue;
            }
            ReadWide(Half(at), Half(at + 2), at);
            at += 2;
        }
    }

    public uint StackPointer => Word(0);

    /// <summary>A bit for each interrupt that has a handler. Start-up files leave the reserved ones 0.</summary>
    public UInt128 Interrupts { get; private set; }

    /// <summary>The peripheral addresses that the code loads into a register, reads or writes.</summary>
    public HashSet<uint> Addresses { get; } = [];

    /// <summary>Whether it has instructions that a Cortex-M0 lacks, and more than data would mimic.</summary>
    public bool NeedsThumb2 => wideInstructions >= 2 && wideInstructions * 8 > calls;

    /// <summary>Returns the table's length in words.</summary>
    private int ReadVectors()
    {
        bool IsVector(uint word) => word == 0 || (word % 2 == 1 && word / LargestFlash == Word(4) / LargestFlash);
        var index = 1;
        for (; index < FirstInterrupt + MostInterrupts && IsVector(Word(4 * index)); index++)
        {
            if (index >= FirstInterrupt && Word(4 * index) != 0)
            {
                Interrupts |= UInt128.One << (index - FirstInterrupt);
            }
        }
        return index;
    }

    private void ReadNarrow(int code, int at)
    {
        var (low, middle, high, five) = (code & 7, (code >> 3) & 7, (code >> 8) & 7, (code >> 6) & 31);
        switch (code >> 11)
        {
            case 0b00000: // LSL, which is how a Cortex-M0 makes a round address
                Set(low, registers[middle] << five);
                break;
            case 0b00100: // MOV
                Set(high, (byte)code);
                break;
            case 0b00110: // ADD
                Set(high, registers[high] + (byte)code);
                break;
            case 0b01001: // LDR from a literal pool
                LoadLiteral(high, at, 4 * (byte)code);
                break;
            case 0b01100: // STR
                Note(registers[middle] + (uint)(4 * five));
                break;
            case 0b01101: // LDR
                Note(registers[middle] + (uint)(4 * five));
                registers[low] = null;
                break;
            case 0b00001 or 0b00010 or 0b00011 or 0b01011 or 0b01111 or 0b10001: // Shifts, sums and other loads
                registers[low] = null;
                break;
            case 0b10011 or 0b10100 or 0b10101: // From the stack, and addresses on it
                registers[high] = null;
                break;
            case 0b10111 or 0b01000 when code >> 8 is 0xBD or 0x47: // Returns
                Array.Clear(registers);
                break;
        }
    }

    private void ReadWide(int first, int second, int at)
    {
        if (first >> 11 == 0b11110 && second >= 0x8000) // BL, and the other long branches
        {
            calls++;
            return;
        }
        var (source, target) = (first & 15, (second >> 8) & 15);
        var twelve = (uint)(((first & 0x400) << 1) | ((second & 0x7000) >> 4) | (second & 0xFF));
        var sixteen = (uint)(source << 12) | twelve;
        switch (first & 0xFFF0)
        {
            case 0xF8D0 when source == Pc: // LDR from a literal pool
                LoadLiteral(second >> 12, at, second & 0xFFF);
                break;
            case 0xF8D0 or 0xF8C0: // LDR, STR
                Note(registers[source] + (uint)(second & 0xFFF));
                break;
            case 0xF240 or 0xF640: // MOVW
                Set(target, sixteen);
                break;
            case 0xF2C0 or 0xF6C0: // MOVT
                Set(target, (sixteen << 16) | (ushort)(registers[target] ?? 0));
                break;
            case 0xF040 or 0xF440: // MOV, ORR
                Set(target, source == Pc ? Expand(twelve) : null);
                break;
            case 0xF100 or 0xF500: // ADD
                Set(target, registers[source] + Expand(twelve));
                break;
            case 0xF1A0 or 0xF5A0: // SUB
                Set(target, registers[source] - Expand(twelve));
                break;
            case 0xF000 or 0xF400 or 0xF020 or 0xF420: // AND, BIC
                registers[target] = null;
                break;
            default:
                return;
        }
        wideInstructions++;
    }

    // The forms that repeat a byte give no address.
    private static uint? Expand(uint twelve) => twelve switch
    {
        < 0x100 => twelve,
        < 0x400 => null,
        _ => BitOperations.RotateRight(0x80 | (twelve & 0x7F), (int)twelve >> 7),
    };

    private void LoadLiteral(int register, int at, int offset)
    {
        var literal = ((at + 4) & ~3) + offset;
        literalWords.Add(literal / 4);
        Set(register, Word(literal));
    }

    private void Set(int register, uint? value) => Note(registers[register] = value);

    private void Note(uint? value)
    {
        if (value is >= FirstPeripheral and < PeripheralsEnd)
        {
            Addresses.Add(value.Value);
        }
    }

    private int Half(int at) => at + 2 <= flash.Length ? BinaryPrimitives.ReadUInt16LittleEndian(flash.AsSpan(at)) : 0;

    // Past the end is a word that no vector can be.
    private uint Word(int at) =>
        at + 4 <= flash.Length ? BinaryPrimitives.ReadUInt32LittleEndian(flash.AsSpan(at)) : uint.MaxValue - 1;
}
