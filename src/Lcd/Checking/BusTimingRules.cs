namespace RenodeLcd.Lcd.Checking;

/// <summary>
/// KS0066U, "AC Characteristics" and Figures 6 and 7. All but the hold times are judged as E falls, when the whole
/// store that raised it has arrived, so the order of a store's pins does not matter.
/// </summary>
internal sealed class BusTimingRules(CheckContext context) : IPersistent
{
    private const long SlowPulse = 10 * Duration.Microsecond;

    private readonly BusTiming limits = context.Spec.Bus;
    private ChangeTimes address = new();
    private ChangeTimes data = new();
    private long fellAt = Duration.LongAgo;
    private long roseAt = Duration.LongAgo;
    private long previousRise = Duration.LongAgo;
    private long slackAtRise;
    private Pins heldPins;

    public long RoseAt => roseAt;

    public void LinesChanged(Pins changed, long time)
    {
        if (changed.HasAny(Pins.Address))
        {
            address.Note(time);
        }
        if (changed.HasAny(context.Interface.DataPins))
        {
            data.Note(time);
        }
        if (changed.HasAny(heldPins) && (fellAt > roseAt || time == roseAt))
        {
            CheckHold(changed, time - fellAt);
        }
    }

    public void EnableRose(long time)
    {
        (previousRise, roseAt) = (roseAt, time);
        var isAnythingShort = time - address.Latest < limits.AddressSetup
            || time - previousRise < limits.Cycle || time - fellAt < limits.EnableLow;
        slackAtRise = isAnythingShort ? context.Accuracy.Slack : 0;
    }

    public void EnableFell(in Pulse pulse)
    {
        var previousFall = fellAt;
        fellAt = pulse.FellAt;
        if (context.IsSettling)
        {
            context.IsPulseUnsteady = address.Before(pulse.FellAt) > pulse.RoseAt;
            return;
        }

        Require(Limit.EnableHigh, pulse.FellAt - pulse.RoseAt, limits.EnableHigh);
        Require(Limit.EnableLow, pulse.RoseAt - previousFall, limits.EnableLow, slackAtRise);
        Require(Limit.Cycle, pulse.RoseAt - previousRise, limits.Cycle, slackAtRise);
        CheckAddressSetup(pulse);
        heldPins = Pins.Address;
        if (!pulse.Operation.IsRead())
        {
            Require(Limit.DataSetup, pulse.FellAt - data.Before(pulse.FellAt), limits.DataSetup);
            heldPins |= context.Interface.DataPins;
        }
        CheckHold(context.Wires.SettledLevels ^ context.Wires.Levels, 0);
    }

    /// <summary>Lets the lines change freely until the next pulse.</summary>
    public void Release() => heldPins = Pins.None;

    public void Persist(StateArchive archive)
    {
        archive.Value("addressChangedAt", ref address.Latest);
        archive.Value("addressChangedBefore", ref address.Previous);
        archive.Value("dataChangedAt", ref data.Latest);
        archive.Value("dataChangedBefore", ref data.Previous);
        archive.Value("fellAt", ref fellAt);
        archive.Value("roseAt", ref roseAt);
        archive.Value("previousRise", ref previousRise);
        archive.Value("slackAtRise", ref slackAtRise);
        archive.Value("heldPins", ref heldPins);
    }

    // Most drivers for backpacks change RS in the byte that raises E. A write is latched as E falls, a whole byte of
    // the bus later, and no chip is known to mind. The same goes for drivers from the 8051 whose E rests high.
    private void CheckAddressSetup(in Pulse pulse)
    {
        var setup = pulse.RoseAt - address.Before(pulse.FellAt);
        var isWithSlowRise = setup == 0 && limits.AddressSetup > 0 && pulse.FellAt - pulse.RoseAt >= SlowPulse;
        if ((isWithSlowRise || setup <= -SlowPulse) && !pulse.Operation.IsRead())
        {
            context.Warning(Rule.AddressSetup)?.Explain(
                $"RS or R/W changed {(isWithSlowRise ? "together with" : "long after")} the rise of E; "
                + $"{context.PartAtSupply} needs {Duration.Format(limits.AddressSetup)} "
                + $"{(isWithSlowRise ? "between them" : "before it")}. Known chips forgive that in so long a pulse.",
                Limit.AddressSetup.CureFor(limits.AddressSetup));
            return;
        }
        Require(Limit.AddressSetup, setup, limits.AddressSetup, slackAtRise);
    }

    private void CheckHold(Pins changed, long held)
    {
        // A line that is let go, as at a reset, takes microseconds to drift up.
        changed &= context.Wires.Driven;
        if (changed.HasAny(heldPins & Pins.Address))
        {
            heldPins &= ~Pins.Address;
            RequireHold(Limit.AddressHold, held, limits.AddressHold);
        }
        if (changed.HasAny(heldPins & Pins.Data))
        {
            heldPins &= ~Pins.Data;
            RequireHold(Limit.DataHold, held, limits.DataHold);
        }
    }

    // Drivers that move the other lines in the byte that lowers E are common, and work on real backpacks.
    private void RequireHold(Limit limit, long held, long required)
    {
        if (held == 0 && required > 0 && context.Wires.IsBehindExpander)
        {
            context.Warning(limit.Rule)?.Explain(
                $"{limit.Problem(Duration.Format(held))}, in the same byte to the expander; {context.PartAtSupply} "
                + $"needs {Duration.Format(required)}. Known backpacks get away with that.",
                limit.CureFor(required));
            return;
        }
        Require(limit, held, required);
    }

    private void Require(Limit limit, long measured, long required, long? slack = null)
    {
        if (measured < required)
        {
            Report(limit, measured, required, slack);
        }
    }

    private void Report(Limit limit, long measured, long required, long? slack)
    {
        var accuracy = context.Accuracy;
        accuracy = accuracy with { Slack = slack ?? accuracy.Slack };
        // Only the address setup can be negative. The order of two edges is certain under any clock.
        if (measured < 0)
        {
            context.Error(limit.Rule)?.Explain(
                $"RS or R/W changed while E was high; {context.PartAtSupply} needs {Duration.Format(required)} "
                + "before E rises.",
                limit.CureFor(required));
            return;
        }
        context.TooShort(limit.Rule, measured, required, accuracy, limit.Variant)?.Explain(
            $"{limit.Problem(accuracy.Describe(measured))}; {context.PartAtSupply} needs {Duration.Format(required)}.",
            limit.CureFor(required));
    }

    private sealed record Limit(Rule Rule, Func<string, string> Problem, Func<string, string> Cure, int Variant = 0)
    {
        public static readonly Limit EnableHigh = new(Rule.EnablePulseWidth,
            time => $"E was high for {time}", wait => $"Wait {wait} between raising E and lowering it.");

        public static readonly Limit EnableLow = new(Rule.EnablePulseWidth,
            time => $"E was low for {time}", wait => $"Wait {wait} after lowering E.", Variant: 1);

        public static readonly Limit Cycle = new(Rule.EnableCycleTime,
            time => $"E rose again after {time}",
            wait => $"Wait {wait} after lowering E, between the nibbles of a byte too.");

        public static readonly Limit AddressSetup = new(Rule.AddressSetup,
            time => $"RS or R/W changed {time} before E rose",
            wait => $"Set RS and R/W first, and raise E in a later write, at least {wait} on.");

        public static readonly Limit AddressHold = new(Rule.AddressHold,
            time => $"RS or R/W changed {time} after E fell",
            wait => $"Lower E in a write of its own, and change RS and R/W at least {wait} later.");

        public static readonly Limit DataSetup = new(Rule.DataSetup,
            time => $"The data lines changed {time} before E fell",
            _ => "Put the data on the lines before raising E.");

        public static readonly Limit DataHold = new(Rule.DataHold,
            time => $"The data lines changed {time} after E fell",
            wait => $"Lower E in a write of its own, and change the data at least {wait} later.");

        public string CureFor(long required) => Cure(Cures.RoundUp(Math.Max(required, Duration.Microsecond)));
    }

    /// <summary>When a group of lines last changed, with or without the present store.</summary>
    private struct ChangeTimes()
    {
        public long Latest = Duration.LongAgo;
        public long Previous = Duration.LongAgo;

        public void Note(long time) => (Previous, Latest) = (Before(time), time);

        public readonly long Before(long time) => Latest == time ? Previous : Latest;
    }
}
