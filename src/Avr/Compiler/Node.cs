using static RenodeLcd.Avr.Operation;

namespace RenodeLcd.Avr;

/// <summary>An instruction in a <see cref="Region"/>, with what is known about it before it runs.</summary>
internal sealed class Node(int address, Instruction instruction, long executions, bool callsOut)
{
    public const int Nowhere = -1;

    public int Address { get; } = address;

    public Instruction Instruction { get; } = instruction;

    public long Executions { get; } = executions;

    /// <summary>It calls the CPU, where a peripheral may look at everything and bring the horizon closer.</summary>
    public bool CallsOut { get; } = callsOut;

    /// <summary>Those in the region. For a return, the places that it is expected to lead to.</summary>
    public List<Node> Successors { get; } = [];

    public int Predecessors { get; set; }

    /// <summary>It can be entered from outside, and takes nothing over in locals from what ran before.</summary>
    public bool IsEntry { get; set; }

    /// <summary>The allowance is tested before it. Every loop has one.</summary>
    public bool IsCheckpoint { get; set; }

    /// <summary>The flags that must be right before it.</summary>
    public int LiveFlags { get; set; }

    /// <summary>The most cycles from here to the next checkpoint or exit.</summary>
    public int Reach { get; set; }

    /// <summary>The allowance, in cycles, without which compiled code must not go on from here.</summary>
    public int Need { get; set; }

    public int Next => NextOf(Address, Instruction);

    public int Target => TargetOf(Instruction);

    public bool IsCall => Instruction.Operation is Rcall or Call or Icall or Eicall;

    public bool IsSkip => Instruction.Operation is Cpse or Sbrc or Sbrs or Sbic or Sbis;

    /// <summary>What a branch or a skip takes in addition when it is taken.</summary>
    public int ExtraCycles => IsSkip ? Instruction.K - Next : Instruction.Operation is Brbs or Brbc ? 1 : 0;

    /// <summary>One that may leave the region or call out uses them all.</summary>
    public int UsedFlags => Instruction.Operation switch
    {
        _ when CallsOut => LooseFlags.All,
        Operation.Adc or Sbc or Sbci or Cpc or Ror => Alu.Carry,
        Brbs or Brbc => (Instruction.R & LooseFlags.Signs) != 0 ? LooseFlags.Signs : Instruction.R & LooseFlags.All,
        Ldd or LdIncrement or LdDecrement or Std or StIncrement or StDecrement or Push or Pop or InStatus
            or Rcall or Call or Icall or Eicall or Ijmp or Eijmp or Ret => LooseFlags.All,
        _ => 0,
    };

    /// <summary>A subtraction with carry can only clear Z, so it passes the old one on.</summary>
    public int OverwrittenFlags => Instruction.Operation switch
    {
        Add or Operation.Adc or Sub or Subi or Cp or Cpi or Neg or OutStatus => LooseFlags.All,
        Sbc or Sbci or Cpc => LooseFlags.All & ~Alu.Zero,
        Adiw or Sbiw or Com or Lsr or Ror or Asr => LooseFlags.All & ~Alu.HalfCarry,
        And or Andi or Or or Ori or Eor or Inc or Dec => LooseFlags.Signs | Alu.Zero,
        Mul or Muls or Mulsu or Fmul or Fmuls or Fmulsu => Alu.Carry | Alu.Zero,
        Bset or Bclr => Instruction.R & LooseFlags.All,
        _ => 0,
    };

    /// <summary>The instruction that follows, which for a call is where it returns to.</summary>
    public static int NextOf(int address, in Instruction instruction) => instruction.Operation switch
    {
        Rjmp or Jmp or Ijmp or Eijmp or Ret or Reti or JumpToSelf => Nowhere,
        Lds or Sts or Call => address + 2,
        _ => address + 1,
    };

    public static int TargetOf(in Instruction instruction) =>
        instruction.Operation is Cpse or Sbrc or Sbrs or Sbic or Sbis or Brbs or Brbc or DelayLoopBranch
            or Rjmp or Jmp or Rcall or Call
            ? instruction.K
            : Nowhere;

    /// <summary>The rest is rare, ends the run, or is a loop that the interpreter takes in one step.</summary>
    public static bool CanBeCompiled(in Instruction instruction, Instruction[] code) => instruction.Operation switch
    {
        Erased or Illegal or Breakpoint or Reti or Sleep or Wdr or Spm or Elpm or ElpmIncrement or WatchedLpm
            or JumpToSelf or DelayLoopBranch => false,
        Bset or Bclr => (instruction.R & LooseFlags.Signs) == 0,
        Rjmp or Jmp or Rcall or Call => instruction.K < code.Length && code[instruction.K].Operation != Erased,
        _ => true,
    };
}
