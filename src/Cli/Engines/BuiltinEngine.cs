using RenodeLcd.Avr;
using RenodeLcd.Lcd.Listening;
using RenodeLcd.Lcd.Stalls;

namespace RenodeLcd.Cli;

/// <summary>The AVR core and the display in this process, joined as they are in Renode.</summary>
internal sealed class BuiltinEngine : IEngine
{
    private Microcontroller chip = null!;
    private FirmwareImage firmware = null!;
    private AvrSource source = null!;
    private Breadboard breadboard = null!;
    private Display display = null!;
    private ScreenLog? screens;
    private Action<long> cyclePower = null!;
    private RunState? state;

    private RunState State => state ?? throw new InvalidOperationException("No experiment has been started.");

    /// <summary>A chip with the firmware in it. Refuses one that does not fit.</summary>
    public static Microcontroller Flash(FirmwareImage firmware, Avr.Chip model, long clock)
    {
        var chip = new Microcontroller(model, clock);
        try
        {
            foreach (var segment in firmware.Segments)
            {
                chip.Load(segment.Address, segment.Bytes);
            }
            return chip;
        }
        catch (InvalidDataException cause)
        {
            throw new InputException($"'{firmware.Path}' does not fit. {cause.Message}", cause);
        }
    }

    public static Func<long, Traffic> ListenToAvr(Experiment experiment)
    {
        var avr = Program(experiment);
        var board = new AvrBoard(avr, experiment.Circuit.Board);
        var eavesdropper = new Eavesdropper(new Breadboard(board).PlugIn(experiment.Circuit.Parts));
        return time =>
        {
            avr.RunUntilTime(time);
            return eavesdropper.Take() with { Rate = avr.Usarts.FirstOrDefault(usart => usart.IsEnabled)?.BaudRate };
        };
    }

    public Func<long, Traffic> Listen(Experiment experiment) => ListenToAvr(experiment);

    public RunState Start(Experiment experiment)
    {
        var (board, _, wiring, options) = experiment.Circuit;
        firmware = experiment.Firmware;
        chip = Program(experiment);
        source = new AvrSource(chip, firmware) { IsBehindBus = wiring is I2cWiring };
        display = new Display(new DisplaySpec(options), wiring.Wired, source);
        state = new RunState(display);
        screens = experiment.NeedsScreens ? new ScreenLog(display) : null;
        breadboard = new Breadboard(new AvrBoard(chip, board));
        cyclePower = Connect(wiring);
        breadboard.PlugIn(experiment.Circuit.Parts);
        Observe(state);

        foreach (var rule in experiment.IgnoredRules)
        {
            display.Findings.SetEnabled(rule, isEnabled: false);
        }
        if (experiment.TracePath is { } path)
        {
            display.StartTrace(path);
        }
        experiment.Trigger.Arm(display, () =>
        {
            (state.HasTriggered, state.Time) = (true, display.Now);
            chip.Stop();
        });
        return state;
    }

    public void RunUntil(long time)
    {
        chip.RunUntilTime(time);
        if (chip.Fault is { } fault)
        {
            (State.Fault, State.Time) = (fault.Describe(source.Describe(fault.Address)), chip.Nanoseconds);
        }
        else if (!State.HasTriggered)
        {
            State.Time = time;
            display.Drawing.CatchUp(time);
        }
        Array.ForEach(screens?.Take() ?? [], State.AddScreen);
        foreach (var port in chip.Ports.Values)
        {
            State.ToggledPins[port.Letter] = port.Wires.Toggled;
        }
    }

    public void Reset(bool cyclesDisplayPower)
    {
        display.HostWasReset();
        chip.Reset();
        if (cyclesDisplayPower)
        {
            cyclePower(chip.Nanoseconds);
        }
        (State.HasTriggered, State.Fault) = (false, null);
        State.Time = State.ResetAt = chip.Nanoseconds;
    }

    public long Operate(PartAction action) => action.Apply(breadboard.FindPart(action.Part));

    public string? Send(byte[] bytes)
    {
        var number = chip.Usarts.ToList().FindIndex(each => each.IsReceiverEnabled);
        if (number < 0)
        {
            return null;
        }
        Array.ForEach(bytes, chip.Usarts[number].Receive);
        return number == 0 ? "uart" : $"uart{number}";
    }

    public void KeepScreenStates() => screens!.KeepsState = true;

    public void Finish()
    {
        if (!State.HasTriggered)
        {
            display.Findings.Conclude(State.Time);
        }
        display.StopTrace(State.Time);
    }

    public string? ExplainStall(StallQuestion question)
    {
        var time = State.Time;
        var probed = new ProbedAvr(chip, duration => chip.RunUntilTime(time += duration));
        return new StallProbe(probed, breadboard, display, question).Explain();
    }

    public void Dispose() => display?.Trace?.Dispose();

    private static Microcontroller Program(Experiment experiment)
    {
        var avr = Flash(experiment.Firmware, experiment.Circuit.Board.Avr!, experiment.Circuit.Clock);
        if (experiment.Circuit.Fuses is { } fuses)
        {
            avr.Fuses.Fix(fuses);
        }
        foreach (var segment in experiment.Eeprom ?? [])
        {
            avr.Load(segment.Address, segment.Bytes);
        }
        return avr;
    }

    /// <summary>Returns the power switch of the display and its backpack.</summary>
    private Action<long> Connect(Wiring wiring)
    {
        switch (wiring)
        {
            case I2cWiring i2c:
                var backpack = (I2cBackpack)Backpack.Create(display, i2c.Map);
                var bus = i2c.BusOn(breadboard);
                bus.Attach(i2c.Address, backpack.AsDevice(chip.Timeline));
                backpack.Rules.Place = (bus, i2c.Address);
                backpack.AddKeys(breadboard);
                return backpack.PowerCycle;
            case SpiWiring spi:
                var register = new ShiftRegister(display, spi.Map);
                register.ConnectLatch(breadboard[spi.Inputs[0]]);
                if (spi.Inputs is [_, var data, var clock])
                {
                    register.ConnectShifting(breadboard[data], breadboard[clock]);
                }
                else
                {
                    chip.Spi.Device = register.AsDevice();
                }
                return register.PowerCycle;
            default:
                var header = new HeaderWiring(display, chip.Timeline, breadboard.Board);
                header.Connect(((GpioWiring)wiring).Wires.Select(wire => (wire.To.Pin, breadboard[wire.From])));
                return time =>
                {
                    display.PowerCycle(time);
                    header.Answer();
                };
        }
    }

    private void Observe(RunState observed)
    {
        chip.Warning += (message, address) =>
            observed.Warnings.Add($"At 0x{address:X4} in {firmware.FunctionAt(address) ?? "?"}: {message}");
        foreach (var usart in chip.Usarts)
        {
            usart.Transmitted += observed.AddSerial;
        }
    }
}
