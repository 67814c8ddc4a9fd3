using RenodeLcd.Avr;

namespace RenodeLcd.Cli;

/// <summary>The AVR core and the display in this process, joined as they are in Renode.</summary>
internal sealed class BuiltinEngine : IEngine
{
    private Microcontroller chip = null!;
    private FirmwareImage firmware = null!;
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

    public RunState Start(Experiment experiment)
    {
        var (board, clock, wiring, options) = experiment.Circuit;
        firmware = experiment.Firmware;
        chip = Flash(firmware, board.Avr!, clock);
        var source = new AvrSource(chip, firmware) { IsBehindBus = wiring is I2cWiring };
        var display = new Display(new DisplaySpec(options), wiring.Wired, source);
        state = new RunState(display);
        cyclePower = AvrHarness.Connect(chip, display, wiring);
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
            (State.Fault, State.Time) = (fault.Describe(firmware.FunctionAt(fault.Address)), chip.Nanoseconds);
        }
        else if (!State.HasTriggered)
        {
            State.Time = time;
        }
    }

    public void Reset(bool cyclesDisplayPower)
    {
        State.Display.HostWasReset();
        chip.Reset();
        if (cyclesDisplayPower)
        {
            cyclePower(chip.Nanoseconds);
        }
        (State.HasTriggered, State.Time) = (false, chip.Nanoseconds);
    }

    public void FinishTrace() => State.Display.StopTrace(State.Time);

    public void Dispose() => state?.Display.Trace?.Dispose();

    private void Observe(RunState observed)
    {
        chip.Warning += (message, address) =>
            observed.Warnings.Add($"At 0x{address:X4} in {firmware.FunctionAt(address) ?? "?"}: {message}");
        foreach (var usart in chip.Usarts)
        {
            usart.Transmitted += observed.AddSerial;
        }
        foreach (var port in chip.Ports.Values)
        {
            // Outputs start low, so one that is ever high has toggled. So has one that lets go, as open drain does.
            var (toggled, everDriven) = (0u, 0u);
            port.OutputsChanged += () =>
            {
                var moved = port.OutputLevels | (everDriven |= port.DrivenPins) & ~(uint)port.DrivenPins;
                if ((moved & ~toggled) != 0)
                {
                    observed.ToggledPins[port.Letter] = toggled |= moved;
                }
            };
        }
    }

    private sealed class AvrSource(Microcontroller chip, FirmwareImage firmware) : FirmwareSource
    {
        protected override int GetCallStack(Span<uint> addresses) => chip.GetCallStack(addresses);

        protected override uint? CalleeOf(uint callSite) => chip.Cpu.CalleeOf(callSite);

        protected override string? FindSymbol(uint address) => firmware.FunctionAt(address);
    }
}
