namespace RenodeLcd.Lcd.Checking;

/// <summary>Advice that several rules give, with waits that hold on a slow module too.</summary>
internal static class Cures
{
    /// <summary>Hitachi's wait after the first of its three Function Sets.</summary>
    public const long FirstWait = 4100 * Duration.Microsecond;

    public static string WakeUp(CheckContext context)
    {
        var wait = RoundUp(Math.Max(FirstWait, Slowest(context.Spec).ClearOrHome));
        return context.Wires.HasEightDataLines && !context.Interface.IsFourBit
            ? $"Begin with 0x30 three times, wait {wait} after each, then send Function Set."
            : $"Send the first four as the single nibbles 3, 3, 3, 2, not as whole bytes, wait {wait} after each, "
                + "then send Function Set.";
    }

    public static string SafeWait(DisplaySpec spec, bool isClearOrHome) =>
        RoundUp(isClearOrHome ? Slowest(spec).ClearOrHome : Slowest(spec).Data);

    public static string SafeHalfClock(DisplaySpec spec) =>
        RoundUp((long)Math.Ceiling(0.5 * Duration.Second / SlowestOscillator(spec)));

    public static string RoundUp(long wait) => wait >= Duration.Millisecond
        ? Invariant($"{Math.Ceiling(10.0 * wait / Duration.Millisecond) / 10} ms")
        : Invariant($"{Math.Ceiling((double)wait / Duration.Microsecond)} µs");

    private static int SlowestOscillator(DisplaySpec spec) =>
        Math.Min(spec.Oscillator, DisplaySpec.SlowModuleOscillator);

    // The KS0066U is the slowest of the chips.
    private static ExecutionTimes Slowest(DisplaySpec spec) => ControllerChip.Ks0066U.Times.At(SlowestOscillator(spec));
}
