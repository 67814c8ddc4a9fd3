namespace RenodeLcd.Avr;

/// <summary>
/// The loops behind _delay_ms and delayMicroseconds, which do nothing but count registers down to zero and BRNE back.
/// Their turns can be taken in one subtraction, with the same registers, flags and cycles at the end.
/// </summary>
internal static class DelayLoop
{
    private const int TakenBranchCycles = 2;
    private const int WidestCounter = 4;

    /// <summary>DEC; SBIW 1; or SUBI 1 followed by SBCI 0 for each further byte.</summary>
    public static bool IsCountdown(ReadOnlySpan<Instruction> body)
    {
        if (body is [{ Operation: Operation.Dec } or { Operation: Operation.Sbiw, R: 1 }])
        {
            return true;
        }
        if (body is not [{ Operation: Operation.Subi, R: 1 }, ..] || body.Length > WidestCounter)
        {
            return false;
        }

        var counters = 1u << body[0].D;
        foreach (var instruction in body[1..])
        {
            if (instruction is not { Operation: Operation.Sbci, R: 0 } || ((counters >> instruction.D) & 1) != 0)
            {
                return false;
            }
            counters |= 1u << instruction.D;
        }
        return true;
    }

    /// <summary>Leaves a whole turn to run within the cycles available, which brings the flags up to date.</summary>
    public static (long Cycles, long Instructions) Skip(
        ReadOnlySpan<Instruction> body, byte[] registers, long available)
    {
        // Each byte of the counter costs one cycle a turn, in SBIW too.
        var width = body[0].Operation == Operation.Sbiw ? 2 : body.Length;
        var cyclesPerTurn = width + TakenBranchCycles;

        long counter = 0;
        for (var index = 0; index < width; index++)
        {
            counter |= (long)registers[CounterRegister(body, index)] << (8 * index);
        }
        var turns = Math.Max(0, Math.Min(counter, available / cyclesPerTurn) - 1);
        for (var index = 0; index < width; index++)
        {
            registers[CounterRegister(body, index)] = (byte)((counter - turns) >> (8 * index));
        }
        return (turns * cyclesPerTurn, turns * (body.Length + 1));
    }

    private static int CounterRegister(ReadOnlySpan<Instruction> body, int index) =>
        index < body.Length ? body[index].D : body[0].D + index;
}
