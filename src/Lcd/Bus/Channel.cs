namespace RenodeLcd.Lcd.Bus;

/// <summary>One enable pin and the controller behind it. A 40x4 has two; they share every other pin.</summary>
internal sealed class Channel : IPersistent
{
    private readonly Display display;
    private readonly Wires wires;
    private readonly CheckContext context;
    private readonly Checker checker;
    private readonly int index;

    public Channel(Display display, int index)
    {
        this.display = display;
        this.index = index;
        wires = display.Wires;
        Enable = index == 0 ? Pins.E : Pins.E2;
        Controller = new LcdController(display.Spec.Times);
        Interface = new MpuInterface(Controller);
        context = new CheckContext(display, Controller, Interface);
        checker = new Checker(context);
    }

    public Pins Enable { get; }

    public LcdController Controller { get; }

    public MpuInterface Interface { get; }

    public bool IsDriving => wires.Levels.HasAny(Enable) && IsAnswering(wires.Levels.ToOperation());

    private long RoseAt => checker.Timing.RoseAt;

    public void PowerOn(long time)
    {
        Controller.PowerOn(time);
        Interface.PowerOn();
        checker.PowerOn(time);
    }

    public void HostWasReset() => checker.HostWasReset();

    public void PinsChanged(Pins changed, long time)
    {
        if (changed.HasAny(Pins.Address | Pins.Data))
        {
            checker.Timing.LinesChanged(changed, time);
        }
        if (!changed.HasAny(Enable))
        {
            return;
        }
        if (wires.Levels.HasAny(Enable))
        {
            checker.Timing.EnableRose(time);
            checker.Interruptions.EnableRose(time);
        }
        else
        {
            EnableFell(new Pulse(RoseAt, time, wires.SettledLevels.ToOperation(), wires.SettledLevels.ToByte()));
        }
    }

    /// <summary>The microcontroller reads its input pins.</summary>
    public void Sampled(long time)
    {
        if (IsDriving)
        {
            checker.Reads.Sampled(time - RoseAt);
        }
    }

    public Pins Output(long time) => Interface.Output(wires.Levels.ToOperation(), time);

    public void Persist(StateArchive archive)
    {
        archive.Child("controller", Controller);
        archive.Child("interface", Interface);
        archive.Child("checker", checker);
    }

    private bool IsAnswering(Operation operation) =>
        operation is Operation.StatusRead || operation is Operation.DataRead && IsReady(RoseAt);

    // A stamp may be early by the clock's slack, and firmware gets the benefit of that doubt.
    private bool IsReady(long time) => !Controller.Busy.IsSetAt(time)
        || display.Spec.Options.Lenient
        || !Controller.Busy.IsSetAt(time + display.Source.Accuracy.Slack);

    private void EnableFell(in Pulse pulse)
    {
        var isAccepted = pulse.Operation.IsRead() ? IsAnswering(pulse.Operation) : IsReady(pulse.FellAt);
        display.PinRules.CheckPulse(context, Enable);
        checker.CheckPulse(pulse, isAccepted);
        if (!isAccepted)
        {
            var outcome = Interface.IsFourBit ? Outcome.NibbleIgnored : Outcome.Ignored;
            Record(pulse, outcome, pulse.Lines, Controller.AddressCounter);
        }
        else if (Interface.TryComplete(pulse, out var value))
        {
            checker.CheckTransfer(pulse.Operation, value, pulse.FellAt);
            Perform(pulse, value);
        }
    }

    private void Perform(in Pulse pulse, byte value)
    {
        var address = Controller.AddressCounter;
        if (pulse.Operation is Operation.StatusRead)
        {
            Record(pulse, Outcome.Performed, Controller.ReadBusyFlagAndAddress(pulse.RoseAt), address);
            return;
        }

        display.WillChange();
        switch (pulse.Operation)
        {
            case Operation.InstructionWrite:
                display.Drawing.WillExecute(index, Controller, new Instruction(value), pulse.FellAt);
                Controller.Execute(new Instruction(value), pulse.FellAt);
                break;
            case Operation.DataWrite:
                display.Drawing.WillWrite(index, Controller, value, pulse.FellAt);
                Controller.WriteDataToRam(value, pulse.FellAt);
                break;
            default:
                value = Controller.ReadDataFromRam(pulse.FellAt);
                break;
        }
        Record(pulse, Outcome.Performed, value, address);
        display.Opening.Performed(pulse.Operation, value);
        display.Glass.LatestController = index;
    }

    private void Record(in Pulse pulse, Outcome outcome, byte value, byte address) => display.History.Add(new(
        pulse.FellAt, Repeats: 1, (byte)index, pulse.Operation, outcome, value, address, Controller.AddressesCgram));
}
