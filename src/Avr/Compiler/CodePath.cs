namespace RenodeLcd.Avr;

/// <summary>What is known at a place in compiled code, from the one way that leads there from an entry.</summary>
internal sealed class CodePath
{
    /// <summary>It is kept as one more register.</summary>
    public const int StackPointer = AvrCpu.RegisterCount;

    /// <summary>Those that are at hand in a local or as a constant. Memory has them too.</summary>
    public Term?[] Registers { get; private set; } = new Term?[StackPointer + 1];

    // In the forms of LooseFlags.
    public required Term Carry { get; set; }

    public required Term Zero { get; set; }

    public required Term Negative { get; set; }

    public required Term Overflow { get; set; }

    public required Term HalfCarry { get; set; }

    /// <summary>Those that <see cref="LooseFlags"/> does not have yet.</summary>
    public int UnsavedFlags { get; set; }

    /// <summary>Not yet taken from the allowance.</summary>
    public int Cycles { get; set; }

    /// <summary>Not yet counted.</summary>
    public int Instructions { get; set; }

    public int UsedLocals { get; set; }

    public CodePath Fork()
    {
        var fork = (CodePath)MemberwiseClone();
        fork.Registers = (Term?[])Registers.Clone();
        return fork;
    }
}
