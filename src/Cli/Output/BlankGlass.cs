namespace RenodeLcd.Cli;

/// <summary>
/// Says what to check when the display never came on, which is nearly always the wiring. The rule display-off needs
/// text that was hidden; this also covers a display that got none, and a run that was too short.
/// </summary>
internal static class BlankGlass
{
    public static string? Explain(RunState state, Circuit circuit)
    {
        // Wrong wires make a few stray transfers, but hardly the one that turns the display on.
        if (state.WasSwitchedOn || state.HasStopped || IsExplainedByFinding(state.Display, circuit.Wiring))
        {
            return null;
        }
        var time = Duration.Format(state.Time);
        var symptom = $"The display {(state.WasDriven ? "was never turned on" : "saw no traffic")} in {time}";
        var advice = circuit.Wiring switch
        {
            _ when HasBeenInitialised(state.Display) =>
                $"The display was initialised, but never switched on in {time}. Send Display On/Off Control with "
                + "D = 1 (0x0C)",
            PlatformWiring own => $"{symptom}. Check its wires or its address in '{own.Path}' against the firmware's",
            var wiring =>
                $"{symptom}, on the {circuit.Board.Name} with {wiring.Flags}. {ToggledPins(state, circuit.Board)} "
                + CureFor(wiring),
        };
        return $"{advice}, or run for longer with --for.";
    }

    public static bool HasBeenInitialised(Display display) =>
        display.Channels.Any(channel => channel.Controller.Function is { TwoLines: true } function
            && (!function.EightBit || display.Spec.Chip.HasI2c));

    private static bool IsExplainedByFinding(Display display, Wiring wiring)
    {
        var error = display.Findings.Mistakes().Find(each => each.Cause.Severity is Severity.Error)?.Cause.Rule;
        return error is Rule.PinTaken or Rule.PinNotDriven
            || error is not null && HasBeenInitialised(display)
            // Renode's own clocks can make the write that switches it on come too early, which is only a warning.
            || wiring is PlatformWiring && display.Findings.Has(Rule.WriteWhileBusy);
    }

    private static string ToggledPins(RunState state, Board board)
    {
        var pins = state.ToggledPins.SelectMany(port => PortPin.In(port.Key, port.Value))
            .Select(board.Pinout.Describe).ToList();
        return pins.Count > 0 ? $"Pins that toggled: {string.Join(", ", pins)}." : "No pin toggled.";
    }

    private static string CureFor(Wiring wiring) => wiring is I2cWiring
        ? "Check the address (0x27 and 0x3F are usual; some drivers write it doubled) and the bus"
        : "Give the firmware's wiring with --pins, --i2c or --spi";
}
