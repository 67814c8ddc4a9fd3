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

    private readonly int fixedBits = MaskOf(pattern, '0') | MaskOf(pattern, '1');
    private readonly int fixedValue = MaskOf(pattern, '1');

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

    public bool Matches(ushort opcode) => (opcode & fixedBits) == fixedValue;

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

        int Field(char letter) => Gather(opcode, MaskOf(pattern, letter));

        int SignedField(char letter)
        {
            var unused = 32 - BitOperations.PopCount((uint)MaskOf(pattern, letter));
            return Field(letter) << unused >> unused;
        }
    }

    private static int MaskOf(string pattern, char letter)
    {
        var mask = 0;
        foreach (var symbol in pattern)
        {
            if (symbol != ' ')
            {
                mask = (mask << 1) | (symbol == letter ? 1 : 0);
            }
        }
        return mask;
    }

    private static int Gather(int opcode, int mask)
    {
        var value = 0;
        for (var bit = 15; bit >= 0; bit--)
        {
            if (((mask >> bit) & 1) != 0)
            {
                value = (value << 1) | ((opcode >> bit) & 1);
            }
        }
        return value;
    }
}
