namespace RenodeLcd.Avr;

/// <summary>
/// The one number that compiled code counts with: the cycles that it may still run, above the instructions that it has
/// run. One addition keeps both.
/// </summary>
internal static class Allowance
{
    /// <summary>Few enough that the count of instructions fits, and that another thread's stop is prompt.</summary>
    public const int MostCycles = 1 << (CountBits - 1);

    private const int CountBits = 20;

    public static long Of(long cycles) => cycles << CountBits;

    public static long Spending(int cycles, int instructions) => instructions - Of(cycles);

    public static long CyclesLeft(long allowance) => allowance >> CountBits;

    public static long InstructionsRun(long allowance) => allowance & ((1 << CountBits) - 1);
}
