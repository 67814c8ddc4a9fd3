namespace RenodeLcd.Lcd.Checking;

/// <summary>Pins that the firmware's writes do not reach, as they are inputs or a peripheral owns them.</summary>
internal sealed class PinRules(Display display) : IPersistent
{
    // A driver that only ever pulls low has used every line by the fifth pulse of its initialisation.
    private const int FewestPulses = 8;

    // Setting a pin up can move its output bit up and down once.
    private const int FewestStrobes = 4;

    private PinDriver? driver;

    // The pins that the output register does not reach, and what it holds for them.
    private Pins blocked;
    private Pins wanted;
    private Pins everOutputs;

    // Blocked pins whose bit in that register has changed.
    private Pins movedInVain;

    // The enables that have made a pulse as outputs.
    private Pins pulsedByPort;

    // Blocked pins that may have had the wrong level in a pulse, how many such pulses there were, and since when.
    private Pins blamed;
    private int pulses;
    private long since;

    // Pulses that the firmware tried to make on a blocked enable.
    private int strobes;

    private enum Variant
    {
        Lines,
        Enable,
        AsShipped,
    }

    /// <summary>The pins that a peripheral has taken from the port.</summary>
    public Pins Taken => driver is null ? Pins.None : TakenOf(blocked);

    private Wires Wires => display.Wires;

    private PinReport Words => new(driver!);

    /// <param name="outputs">The pins that the port's output register reaches.</param>
    /// <param name="levels">What that register holds for the others.</param>
    public void Follow(PinDriver source, Pins outputs, Pins levels, long time)
    {
        var present = Wires.Wired & ~outputs;
        var moved = (wanted ^ levels) & blocked & present;
        (driver, blocked, wanted) = (source, present, levels);
        display.Tape?.Control(outputs, levels, time);
        everOutputs |= outputs;
        movedInVain = (movedInVain | moved) & blocked;
        blamed &= blocked;
        strobes = blocked.HasAny(Pins.Enables) ? strobes : 0;
        if ((moved & ~levels).HasAny(Pins.Enables))
        {
            since = strobes == 0 && blamed == Pins.None ? time : since;
            strobes = Math.Min(strobes + 1, FewestStrobes);
            if (strobes == FewestStrobes)
            {
                var neverSetUp = ~everOutputs & (Pins.Address | Pins.HighData);
                Report(blocked & (movedInVain | neverSetUp), Variant.Enable);
            }
        }
    }

    public void HostWasReset() =>
        (everOutputs, movedInVain, pulsedByPort, blamed) = (Pins.None, Pins.None, Pins.None, Pins.None);

    public void CheckPulse(CheckContext context, Pins enable)
    {
        if (driver is null)
        {
            return;
        }
        pulsedByPort |= enable & ~blocked;
        if (!context.IsSettling && (driver.TakenAsShipped & Wires.Wired) is not Pins.None and var fused)
        {
            ReportFuse(fused);
        }
        // The data lines are rightly inputs during a read, and D0 to D3 until the width is settled.
        var isRead = Wires.SettledLevels.HasAny(Pins.RW) && !blocked.HasAny(Pins.RW);
        var data = isRead ? Pins.None : context.IsSettling ? Pins.HighData : context.Interface.DataPins;
        if ((blocked & (Pins.Address | data | (enable & pulsedByPort))) is not Pins.None and var suspects)
        {
            Judge(suspects, context.IsSettling);
        }
    }

    public void Persist(StateArchive archive)
    {
        // A snapshot that lacks them is of a display that may have been running for long.
        everOutputs = archive.Value("everOutputs", archive.IsRestoring ? ~Pins.None : everOutputs);
        archive.Value("blocked", ref blocked);
        archive.Value("wanted", ref wanted);
        archive.Value("movedInVain", ref movedInVain);
        archive.Value("pulsedByPort", ref pulsedByPort);
        archive.Value("blamed", ref blamed);
        archive.Value("pulses", ref pulses);
        archive.Value("strobes", ref strobes);
        archive.Value("since", ref since);
    }

    private void Judge(Pins suspects, bool isSettling)
    {
        var taken = TakenOf(suspects);
        var overruled = taken & ((Wires.SettledLevels ^ wanted) | Pins.Enables);
        var undriven = suspects & ~taken & ~Wires.SettledDriven & ~Pins.Enables;
        // One that has been an output may be let go on purpose, unless the firmware writes a 0 to it.
        var open = undriven & (~everOutputs | (movedInVain & ~wanted));
        // Pulses alone may be those of a boot loader's LED.
        var isDriverAtWork = movedInVain.HasAny(suspects) || (Wires.Wired & ~blocked).HasAny(Pins.Address | Pins.Data);
        if ((overruled | open) == Pins.None || !isDriverAtWork)
        {
            return;
        }
        (pulses, since) = blamed == Pins.None ? (1, display.Now) : (Math.Min(pulses + 1, FewestPulses), since);
        blamed |= overruled | open;
        if (overruled != Pins.None && !isSettling)
        {
            Report(TakenOf(blocked & (Pins.Address | Pins.HighData | suspects)), Variant.Lines);
        }
        if (pulses == FewestPulses)
        {
            Report(blamed, Variant.Lines);
        }
    }

    private Pins TakenOf(Pins pins)
    {
        var taken = Pins.None;
        for (var rest = (uint)pins; rest != 0; rest &= rest - 1)
        {
            var pin = (Pins)(rest & ~(rest - 1));
            taken |= driver!.OwnerOf(pin) is null ? Pins.None : pin;
        }
        return taken;
    }

    private bool IsNews(Rule rule, Variant variant) =>
        display.Findings.IsEnabled(rule) && !display.Findings.Has(rule, (int)variant);

    private void Report(Pins pins, Variant variant)
    {
        var taken = TakenOf(pins);
        if (taken != Pins.None && IsNews(Rule.PinTaken, variant))
        {
            Report(Rule.PinTaken, Severity.Error, variant, since, Words.Taken(taken));
        }
        if ((pins & ~taken) is not Pins.None and var inputs && IsNews(Rule.PinNotDriven, variant))
        {
            var words = Words.Inputs(inputs, everOutputs.HasAny(inputs), movedInVain.HasAny(inputs));
            Report(Rule.PinNotDriven, Severity.Error, variant, since, words);
        }
    }

    private void ReportFuse(Pins pins)
    {
        if (IsNews(Rule.PinTaken, Variant.AsShipped))
        {
            Report(Rule.PinTaken, Severity.Warning, Variant.AsShipped, display.Now, Words.TakenAsShipped(pins));
        }
    }

    private void Report(
        Rule rule, Severity severity, Variant variant, long time, (string Problem, string Cure) words) =>
        display.Findings.Report(
            new(rule, severity, time, words.Problem, words.Cure) { Variant = (int)variant, Place = Placement.Present });
}
