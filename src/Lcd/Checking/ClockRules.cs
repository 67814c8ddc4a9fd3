using RenodeLcd.Lcd.Decoding;

namespace RenodeLcd.Lcd.Checking;

/// <summary>Blames the clock, and not each wait, where that explains all that are too short.</summary>
internal sealed class ClockRules(Display display)
{
    /// <summary>The finding takes the rule of the worst wait, so only this tells it from those it explains.</summary>
    public const int Variant = -2;

    // The first three bytes may be the single nibbles of a wake-up, read in pairs.
    private const int WakeUpBytes = 3;

    // Drivers round their waits up by different amounts, and a long pulse adds to each.
    private const double WidestSpread = 5;
    private const double LeastFactor = 1.3;

    private const long UsualWaitAtStart = 40 * Duration.Millisecond;

    private static readonly double[] UsualClocks = [20e6, 16e6, 12e6, 8e6, 4e6, 2e6, 1e6];

    public void Review()
    {
        var findings = display.Findings;
        var worst = findings.All.Where(each => each.Rule.IsAboutWaits())
            .MaxBy(each => (each.Severity, each.Rule is Rule.WriteWhileBusy));
        if (worst is null || findings.All.Any(each => each.Variant == Variant))
        {
            return;
        }
        // Behind a backpack it is the bus that spaces ordinary bytes, whatever the CPU's clock is.
        var isPacedByBus = display.Wires.IsBehindExpander
            && worst is { Rule: Rule.WriteWhileBusy, Variant: EarlyTransfer.OrdinaryVariant };
        var doubt = isPacedByBus ? null : display.Source.ClockDoubt;
        if ((doubt ?? CommonFactor()) is var (problem, cure))
        {
            var time = findings.All.First(each => each.Rule.IsAboutWaits() || each.Rule is Rule.InitSequence).Time;
            var diagnosis = new Diagnosis(worst.Rule, worst.Severity, time, problem, cure);
            findings.Report(diagnosis with { Variant = Variant, Place = Placement.AsEarlier });
        }
    }

    private (string, string)? CommonFactor()
    {
        if (display.Opening.Read(display.Wires.HasEightDataLines ? 8 : 4) is not { } header
            || Waits(header) is not [_, _, ..] waits)
        {
            return null;
        }
        var factor = waits.Max(wait => wait.Factor);
        if (factor < LeastFactor || waits.Exists(wait => wait.Factor <= Math.Max(1, factor / WidestSpread)))
        {
            return null;
        }
        return (
            Invariant($"Every wait is short alike, so the clock or F_CPU is wrong by a factor of at least ")
            + Invariant($"{Math.Floor(factor * 10) / 10}{GuessClock(factor)}: {string.Join("; ", waits)}."),
            "Work the delays out for the clock that the CPU runs at: correct F_CPU or SystemCoreClock, or else the "
            + "crystal, fuses or prescaler.");
    }

    private string GuessClock(double factor) => display.Source.ClockHertz is { } hertz
        && Array.Find(UsualClocks, usual => usual <= hertz / factor) is > 0 and var meant
        ? Invariant($", as with an F_CPU of {meant / 1e6} MHz on this {hertz / 1e6} MHz clock, ")
            + Invariant($"which is {hertz / meant:0.#} times as fast")
        : "";

    // None where the firmware does not wait on purpose, since no clock would mend that.
    private List<Wait> Waits(Header header)
    {
        var bytes = header.Bytes;
        var gaps = bytes.Zip(bytes.Skip(1), (one, next) => (After: one, Length: next.Start - one.End)).ToList();
        var afterByte = gaps.Skip(WakeUpBytes).Where(gap => gap.After.Kind is null or > InstructionKind.ReturnHome)
            .Min(gap => (long?)gap.Length);
        var afterClear = gaps.Where(gap => gap.After.Kind is InstructionKind.ClearDisplay)
            .Min(gap => (long?)gap.Length);
        var (first, second) = header.WakeUp;
        if (afterByte is not { } usual || afterClear is not { } clear || clear < usual * LeastFactor)
        {
            return [];
        }
        var times = display.Spec.Times;
        var atStart = new Wait("before the first pulse", first - display.Opening.BeganAt, display.Spec.PowerOnWait);
        var wakeUp = new Wait("after the first pulse", second - first, Cures.FirstWait);
        var afterData = new Wait("after a byte", usual, times.Instruction);
        var afterClearing = new Wait("after Clear Display", clear, times.ClearOrHome);
        // Waits at the start can be of any length, but the usual one would have shrunk too.
        if (atStart.Measured >= UsualWaitAtStart && afterData.Factor <= 1)
        {
            return [];
        }
        var waitsInWakeUp = wakeUp.Measured > 2 * usual;
        return [waitsInWakeUp ? wakeUp : atStart, afterClearing];
    }

    private readonly record struct Wait(string Where, long Measured, long Required)
    {
        public double Factor => (double)Required / Math.Max(Measured, 1);

        public override string ToString() => $"{Duration.Format(Measured)} {Where}, for {Duration.Format(Required)}";
    }
}
