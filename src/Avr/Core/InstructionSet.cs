using static RenodeLcd.Avr.OpcodePattern.Form;
using static RenodeLcd.Avr.Operation;

namespace RenodeLcd.Avr;

/// <summary>The instruction set manual's opcodes, and its cycles for a megaAVR with a 16-bit program counter.</summary>
internal static class InstructionSet
{
    /// <summary>The pointers, by their low registers.</summary>
    public const int X = 26, Y = 28, Z = 30;

    private static readonly OpcodePattern[] Patterns =
    [
        new("0000 11rd dddd rrrr", Add, 1),
        new("0001 11rd dddd rrrr", Operation.Adc, 1),
        new("1001 0110 KKdd KKKK", Adiw, 2, UpperPair),
        new("0001 10rd dddd rrrr", Sub, 1),
        new("0101 KKKK dddd KKKK", Subi, 1, Immediate),
        new("0000 10rd dddd rrrr", Sbc, 1),
        new("0100 KKKK dddd KKKK", Sbci, 1, Immediate),
        new("1001 0111 KKdd KKKK", Sbiw, 2, UpperPair),
        new("0010 00rd dddd rrrr", And, 1),
        new("0111 KKKK dddd KKKK", Andi, 1, Immediate),
        new("0010 10rd dddd rrrr", Or, 1),
        new("0110 KKKK dddd KKKK", Ori, 1, Immediate),
        new("0010 01rd dddd rrrr", Eor, 1),
        new("1001 010d dddd 0000", Com, 1),
        new("1001 010d dddd 0001", Neg, 1),
        new("1001 010d dddd 0011", Inc, 1),
        new("1001 010d dddd 1010", Dec, 1),
        new("1001 11rd dddd rrrr", Mul, 2),
        new("0000 0010 dddd rrrr", Muls, 2, UpperRegisters),
        new("0000 0011 0ddd 0rrr", Mulsu, 2, UpperRegisters),
        new("0000 0011 0ddd 1rrr", Fmul, 2, UpperRegisters),
        new("0000 0011 1ddd 0rrr", Fmuls, 2, UpperRegisters),
        new("0000 0011 1ddd 1rrr", Fmulsu, 2, UpperRegisters),

        new("0001 01rd dddd rrrr", Cp, 1),
        new("0000 01rd dddd rrrr", Cpc, 1),
        new("0011 KKKK dddd KKKK", Cpi, 1, Immediate),
        new("0001 00rd dddd rrrr", Cpse, 1),
        new("1111 110d dddd 0bbb", Sbrc, 1, RegisterBit),
        new("1111 111d dddd 0bbb", Sbrs, 1, RegisterBit),
        new("1001 1001 AAAA Abbb", Sbic, 1, IoBit),
        new("1001 1011 AAAA Abbb", Sbis, 1, IoBit),
        new("1111 00kk kkkk kbbb", Brbs, 1, Relative),
        new("1111 01kk kkkk kbbb", Brbc, 1, Relative),
        new("1100 kkkk kkkk kkkk", Rjmp, 2, Relative),
        new("1001 010k kkkk 110k", Jmp, 3, TwoWords),
        new("1001 0100 0000 1001", Ijmp, 2),
        new("1001 0100 0001 1001", Eijmp, 2),
        new("1101 kkkk kkkk kkkk", Rcall, 3, Relative),
        new("1001 010k kkkk 111k", Call, 4, TwoWords),
        new("1001 0101 0000 1001", Icall, 3),
        new("1001 0101 0001 1001", Eicall, 4),
        new("1001 0101 0000 1000", Ret, 4),
        new("1001 0101 0001 1000", Reti, 4),

        new("0010 11rd dddd rrrr", Mov, 1),
        new("0000 0001 dddd rrrr", Movw, 1, Pairs),
        new("1110 KKKK dddd KKKK", Ldi, 1, Immediate),
        new("1001 000d dddd 0000", Lds, 2, TwoWords),
        new("1001 000d dddd 1100", Ldd, 2, Indirect, X),
        new("10q0 qq0d dddd 1qqq", Ldd, 2, Indirect, Y),
        new("10q0 qq0d dddd 0qqq", Ldd, 2, Indirect, Z),
        new("1001 000d dddd 1101", LdIncrement, 2, Indirect, X),
        new("1001 000d dddd 1001", LdIncrement, 2, Indirect, Y),
        new("1001 000d dddd 0001", LdIncrement, 2, Indirect, Z),
        new("1001 000d dddd 1110", LdDecrement, 2, Indirect, X),
        new("1001 000d dddd 1010", LdDecrement, 2, Indirect, Y),
        new("1001 000d dddd 0010", LdDecrement, 2, Indirect, Z),
        new("1001 001d dddd 0000", Sts, 2, TwoWords),
        new("1001 001d dddd 1100", Std, 2, Indirect, X),
        new("10q0 qq1d dddd 1qqq", Std, 2, Indirect, Y),
        new("10q0 qq1d dddd 0qqq", Std, 2, Indirect, Z),
        new("1001 001d dddd 1101", StIncrement, 2, Indirect, X),
        new("1001 001d dddd 1001", StIncrement, 2, Indirect, Y),
        new("1001 001d dddd 0001", StIncrement, 2, Indirect, Z),
        new("1001 001d dddd 1110", StDecrement, 2, Indirect, X),
        new("1001 001d dddd 1010", StDecrement, 2, Indirect, Y),
        new("1001 001d dddd 0010", StDecrement, 2, Indirect, Z),
        new("1001 0101 1100 1000", Lpm, 3),
        new("1001 000d dddd 0100", Lpm, 3),
        new("1001 000d dddd 0101", LpmIncrement, 3),
        new("1001 0101 1101 1000", Elpm, 3),
        new("1001 000d dddd 0110", Elpm, 3),
        new("1001 000d dddd 0111", ElpmIncrement, 3),
        new("1001 0101 1110 1000", Spm, 1),
        new("1011 0AAd dddd AAAA", In, 1, Io),
        new("1011 1AAd dddd AAAA", Out, 1, Io),
        new("1001 001d dddd 1111", Push, 2),
        new("1001 000d dddd 1111", Pop, 2),

        new("1001 1010 AAAA Abbb", Sbi, 2, IoBit),
        new("1001 1000 AAAA Abbb", Cbi, 2, IoBit),
        new("1001 010d dddd 0110", Lsr, 1),
        new("1001 010d dddd 0111", Ror, 1),
        new("1001 010d dddd 0101", Asr, 1),
        new("1001 010d dddd 0010", Swap, 1),
        new("1001 0100 0bbb 1000", Bset, 1, RegisterBit),
        new("1001 0100 1bbb 1000", Bclr, 1, RegisterBit),
        new("1111 101d dddd 0bbb", Bst, 1, RegisterBit),
        new("1111 100d dddd 0bbb", Bld, 1, RegisterBit),

        new("0000 0000 0000 0000", Nop, 1),
        new("1001 0101 1000 1000", Sleep, 1),
        new("1001 0101 1010 1000", Wdr, 1),
        // BREAK, with no on-chip debugger attached.
        new("1001 0101 1001 1000", Nop, 1),
    ];

    private static readonly OpcodePattern[]?[] PatternsByHighByte = new OpcodePattern[256][];

    /// <summary>Null for an opcode that no megaAVR has.</summary>
    public static OpcodePattern? Find(ushort opcode)
    {
        foreach (var pattern in PatternsByHighByte[opcode >> 8] ??= PatternsLike(opcode))
        {
            if (pattern.Matches(opcode))
            {
                return pattern;
            }
        }
        return null;
    }

    /// <summary>An instruction as a chip of some size has it, or lacks it.</summary>
    public static Instruction On(Chip chip, Instruction instruction) => instruction.Operation switch
    {
        Jmp or Call when !chip.HasLongJumps => new(Illegal, Cycles: 0),
        Elpm or ElpmIncrement when !chip.HasElpm => new(Illegal, Cycles: 0),
        Eijmp or Eicall when chip.ReturnAddressBytes == 2 => new(Illegal, Cycles: 0),
        Rcall or Call or Icall or Ret or Reti =>
            instruction with { Cycles = (byte)(instruction.Cycles + chip.ReturnAddressBytes - 2) },
        _ => instruction,
    };

    private static OpcodePattern[] PatternsLike(ushort opcode) =>
        Array.FindAll(Patterns, pattern => pattern.Matches(opcode, among: 0xFF00));
}
