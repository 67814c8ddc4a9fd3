namespace RenodeLcd.Avr;

/// <summary>A decoded instruction. The operands keep the letters of the instruction set manual.</summary>
/// <param name="Cycles">The least it takes; a branch or a skip adds the rest.</param>
/// <param name="D">The register that is written, stored or tested, or the I/O register of a bit instruction.</param>
/// <param name="R">The second register, the pointer register, a constant, or a bit as a mask.</param>
/// <param name="K">A data address, a displacement, or the word address that a jump, branch or skip leads to.</param>
internal readonly record struct Instruction(Operation Operation, byte Cycles, byte D = 0, byte R = 0, int K = 0);

/// <summary>The manual's mnemonics, with aliases such as CLR and BREQ folded into what they stand for.</summary>
internal enum Operation : byte
{
    // Not instructions: each of these stops the CPU.
    Erased, Illegal, Breakpoint,

    Add, Adc, Adiw, Sub, Subi, Sbc, Sbci, Sbiw, And, Andi, Or, Ori, Eor, Com, Neg, Inc, Dec,
    Mul, Muls, Mulsu, Fmul, Fmuls, Fmulsu,
    Cp, Cpc, Cpi, Cpse, Sbrc, Sbrs, Sbic, Sbis, Brbs, Brbc,
    Rjmp, Jmp, Ijmp, Eijmp, Rcall, Call, Icall, Eicall, Ret, Reti,
    Mov, Movw, Ldi, Lds, Ldd, LdIncrement, LdDecrement, Sts, Std, StIncrement, StDecrement,
    Lpm, LpmIncrement, Elpm, ElpmIncrement, Spm, In, Out, Push, Pop,
    Sbi, Cbi, Lsr, Ror, Asr, Swap, Bset, Bclr, Bst, Bld,
    Nop, Sleep, Wdr,

    // Special cases of the above, told apart because they can be run faster.
    InStatus, OutStatus, JumpToSelf, DelayLoopBranch,

    // LPM while a debugger watches, so that it costs nothing otherwise. R is what is added to Z.
    WatchedLpm,
}
