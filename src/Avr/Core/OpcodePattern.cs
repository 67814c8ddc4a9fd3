using System.Numerics;

namespace RenodeLcd.Avr;

/// <summary>One opcode pattern as the manual prints it, and how to take the operands out of it.</summary>
internal sealed class OpcodePattern(
    string pattern,
    Operation operation,
    byte cycles,
    OpcodePattern.Form form = OpcodePattern.Form.Registers,
    int pointer = 0)
{
    private const int FirstIoAddress = 0x20;

    // By letter or digit: the bits that it stands for.
    private readonly ushort[] masks = MasksOf(pattern);

    internal enum Form
    {
        Registers,
        UpperRegisters,
        Pairs,
        Immediate,
        UpperPair,
        RegisterBit,
        Io,
        IoBit,
        Indirect,
        Relative,
        TwoWords,
    }

    public int Words => form == Form.TwoWords ? 2 : 1;

    /// <param name="among">The bits of the opcode that are known.</param>
    public bool Matches(int opcode, int among = 0xFFFF) =>
        (((opcode & masks['0']) | (~opcode & masks['1'])) & among) == 0;

    /// <summary>A relative jump's target is not yet wrapped round the flash.</summary>
    public Instruction Decode(ushort opcode, ushort nextWord, int wordAddress)
    {
        var (d, r, k) = form switch
        {
            Form.UpperRegisters => (16 + Field('d'), 16 + Field('r'), 0),
            Form.Pairs => (2 * Field('d'), 2 * Field('r'), 0),
            Form.Immediate => (16 + Field('d'), Field('K'), 0),
            Form.UpperPair => (24 + (2 * Field('d')), Field('K'), 0),
            Form.RegisterBit => (Field('d'), 1 << Field('b'), 0),
            Form.Io => (Field('d'), 0, FirstIoAddress + Field('A')),
            Form.IoBit => (FirstIoAddress + Field('A'), 1 << Field('b'), 0),
            Form.Indirect => (Field('d'), pointer, Field('q')),
            Form.Relative => (0, 1 << Field('b'), wordAddress + 1 + SignedField('k')),
            Form.TwoWords => (Field('d'), 0, (Field('k') << 16) | nextWord),
            _ => (Field('d'), Field('r'), 0),
        };
        return new Instruction(operation, cycles, (byte)d, (byte)r, k);

        int Field(char letter) => Gather(opcode, masks[letter]);

        int SignedField(char letter)
        {
            var unused = 32 - BitOperations.PopCount(masks[letter]);
            return Field(letter) << unused >> unused;
        }
    }

    private static ushort[] MasksOf(string pattern)
    {
        var (masks, bit) = (new ushort['z' + 1], 15);
        foreach (var symbol in pattern)
        {
            if (symbol != ' ')
            {
                masks[symbol] |= (ushort)(1 << bit--);
            }
        }
        return masks;
    }

    private static int Gather(int opcode, int mask)
    {
        var value = 0;
        for (var bit = 1; mask != 0; mask &= mask - 1, bit <<= 1)
        {
            value |= (opcode & mask & -mask) != 0 ? bit : 0;
        }
        return value;
    }
}
