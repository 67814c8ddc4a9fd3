namespace RenodeLcd.Lcd.Checking;

/// <summary>KS0066U, Figure 7 and "Read data from RAM".</summary>
internal sealed class ReadRules(CheckContext context) : IPersistent
{
    private const int BothEnablesVariant = 1;
    private const long NoSample = -1;

    // Firmware may read the port early for other pins, or in a loop. Only its last look before E falls counts.
    private long latestSample = NoSample;
    private long slackAtSample;

    public void Sampled(long sinceRise)
    {
        latestSample = sinceRise;
        slackAtSample = sinceRise < context.Spec.Bus.ReadDelay ? context.Accuracy.Slack : 0;
    }

    public void CheckPulse(in Pulse pulse)
    {
        if (!context.IsSettling)
        {
            CheckDelay(pulse);
            CheckContention(pulse);
        }
        latestSample = NoSample;
    }

    public void CheckDataRead()
    {
        if (!context.Controller.IsPrefetched)
        {
            var controller = context.Controller;
            context.ErrorUnlessInDoubt(Rule.StaleRead)?.Explain(
                $"A data read returned 0x{controller.DataRegister:X2}, left in the data register, and not the byte at "
                + $"0x{controller.AddressCounter:X2}: no address was set since the last write, Clear or Home.",
                "Set the DDRAM or CGRAM address just before the first read.");
        }
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("latestSample", ref latestSample);
        archive.Value("slackAtSample", ref slackAtSample);
    }

    // Where the look itself was not seen, it came no later than the end of the pulse.
    private void CheckDelay(in Pulse pulse)
    {
        var required = context.Spec.Bus.ReadDelay;
        var measured = latestSample >= 0 ? latestSample : pulse.FellAt - pulse.RoseAt;
        if (measured < required)
        {
            var accuracy = latestSample >= 0 ? context.Accuracy with { Slack = slackAtSample } : context.Accuracy;
            context.TooShort(Rule.ReadTooEarly, measured, required, accuracy)?.Explain(
                $"{(latestSample >= 0 ? "The data lines were read" : "A read ended")} "
                + $"{accuracy.Describe(measured)} after E rose; "
                + $"{context.PartAtSupply} needs {Duration.Format(required)} to drive them.",
                "Wait 1 µs between raising E and reading the port.");
        }
    }

    private void CheckContention(in Pulse pulse)
    {
        var wires = context.Wires;
        var output = context.Interface.Output(pulse.Operation, pulse.RoseAt);
        var opposed = (output ^ wires.SettledLevels) & wires.SettledDriven & context.Interface.DataPins;
        if (opposed != Pins.None && context.Display.Source.KnowsDirections)
        {
            context.Error(Rule.BusContention)?.Explain(
                $"During a read the microcontroller and the display drove {HeaderPin.NamesOf(opposed)} to opposite "
                + "levels; only one of them may drive a line.",
                "Make every data pin an input, or set it high on a PCF8574, before raising E for a read.");
        }
        if (context.Spec.Layout.Controllers > 1 && (~wires.SettledLevels & Pins.Enables) == Pins.None)
        {
            context.Error(Rule.BusContention, BothEnablesVariant)?.Explain(
                "E and E2 were both high during a read, so 2 controllers drove the data lines; only one may.",
                "Read from one controller at a time.");
        }
    }
}
