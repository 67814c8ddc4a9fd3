namespace RenodeLcd.Lcd.Checking;

/// <summary>Pins that the firmware's writes do not reach, as they are inputs or a peripheral owns them.</summary>
internal sealed class PinRules(Display display) : IPersistent
{
    private const Pins Enables = Pins.E | Pins.E2;
    private const int ShownFreePins = 8;

    // A driver that only ever pulls low has used every line by the fifth pulse of its initialisation.
    private const int FewestPulses = 8;

    // Setting a pin up can move its output bit up and down once.
    private const int FewestStrobes = 4;

    private PinDriver? driver;
    private Pins blocked;
    private Pins wanted;
    private Pins everOutputs;
    private Pins movedInVain;
    private Pins pulsedByPort;
    private Pins blamed;
    private int pulses;
    private int strobes;
    private long since;

    private enum Variant
    {
        Lines,
        Enable,
        AsShipped,
    }

    /// <summary>The pins that a peripheral has taken from the port.</summary>
    public Pins Taken => driver is null ? Pins.None : TakenOf(blocked);

    private Wires Wires => display.Wires;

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
        strobes = blocked.HasAny(Enables) ? strobes : 0;
        if ((moved & ~levels).HasAny(Enables))
        {
            since = strobes == 0 && blamed == Pins.None ? time : since;
            strobes = Math.Min(strobes + 1, FewestStrobes);
            if (strobes == FewestStrobes)
            {
                Report(blocked & (movedInVain | ~everOutputs & (Pins.Address | Pins.HighData)), Variant.Enable);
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
        if ((blocked & (Pins.Address | data | enable & pulsedByPort)) is not Pins.None and var suspects)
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
        var overruled = taken & (Wires.SettledLevels ^ wanted | Enables);
        var open = suspects & ~taken & ~Wires.SettledDriven & ~Enables & (~everOutputs | movedInVain & ~wanted);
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
            Report(Rule.PinTaken, variant, DescribeOwners(taken), FreeingCure(taken));
        }
        if ((pins & ~taken) is not Pins.None and var inputs && IsNews(Rule.PinNotDriven, variant))
        {
            var cure = inputs is Pins.RW
                ? "Tie R/W to ground, or make its pin an output and keep it low."
                : $"Make every pin of the display an output before the first pulse: {driver!.OutputCure}.";
            Report(Rule.PinNotDriven, variant, DescribeInputs(inputs), cure);
        }
    }

    private void Report(Rule rule, Variant variant, string problem, string cure) => display.Findings.Report(
        new(rule, Severity.Error, since, problem, cure) { Variant = (int)variant, Place = Placement.Present });

    private void ReportFuse(Pins pins)
    {
        if (IsNews(Rule.PinTaken, Variant.AsShipped))
        {
            display.Findings.Report(new(
                Rule.PinTaken, Severity.Warning, display.Now,
                $"This works only with the JTAGEN fuse off: on a chip as shipped, JTAG owns {List(pins)}.",
                Move(driver!.JtagCure))
            { Variant = (int)Variant.AsShipped, Place = Placement.Present });
        }
    }

    private string List(Pins pins) =>
        string.Join(", ", HeaderPin.In(pins).Select(pin => $"{pin.Name} on {driver!.NameOf(pin.Pin)}"));

    private IEnumerable<IGrouping<string, Pins>> ByOwner(Pins pins) =>
        HeaderPin.In(pins).GroupBy(pin => driver!.OwnerOf(pin.Pin)!, pin => pin.Pin);

    private string DescribeOwners(Pins pins) => "What the firmware writes to the port does not reach the display: "
        + string.Join("; ", ByOwner(pins).Select(owner =>
            $"{Article(owner.Key)} owns {List(owner.Aggregate((all, pin) => all | pin))}")) + ".";

    private static string Article(string owner) => owner is "UART" ? "the UART" : owner;

    private string FreeingCure(Pins pins) => Move(string.Join(", and ", ByOwner(pins).Select(owner =>
        owner.Key is "JTAG" ? driver!.JtagCure : $"switch {Article(owner.Key)} off while you write to the display")));

    private string Move(string otherwise) => driver!.FreePins.Take(ShownFreePins).ToList() is [_, ..] free
        ? $"Use pins that are free of it, such as {string.Join(", ", free)}; or {otherwise}."
        : $"Use other pins, or {otherwise}.";

    private string DescribeInputs(Pins pins)
    {
        var (isOne, wasOutput) = (HeaderPin.In(pins).Count() == 1, everOutputs.HasAny(pins));
        var effect = pins.HasAny(Enables) ? "the display gets no pulses"
            : pins.HasAny(Pins.RW) ? "the display's pull-up turns every write into a read"
            : "the display's pull-ups turn every 0 into a 1";
        return $"{List(pins)} {(isOne ? "was" : "were")} {(wasOutput ? "not made" : "never made")} "
            + $"{(isOne ? "an output" : "outputs")}{(wasOutput ? " again" : "")}"
            + (movedInVain.HasAny(pins) ? ". Writing to an input switches its pull-up at most" : "")
                + $", so {effect}.";
    }
}
