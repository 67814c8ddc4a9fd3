namespace RenodeLcd.Cli;

/// <summary>Says what to check when a run shows nothing, which is nearly always the wiring.</summary>
internal static class BlankGlass
{
    public static string? Explain(RunState state, Circuit circuit)
    {
        var (board, _, wiring, _) = circuit;
        // Wrong wires make a few stray transfers, but hardly the one that turns the display on.
        if (state.WasSwitchedOn || state.HasStopped)
        {
            return null;
        }
        var error = state.Display.Findings.Mistakes().Find(each => each.Cause.Severity is Severity.Error)?.Cause.Rule;
        if (error is Rule.PinTaken or Rule.PinNotDriven || error is not null && HasBeenInitialised(state.Display))
        {
            return null;
        }
        // Renode's own clocks can make the write that switches it on come too early, which is only a warning.
        if (wiring is PlatformWiring && state.Display.Findings.Has(Rule.WriteWhileBusy))
        {
            return null;
        }
        if (HasBeenInitialised(state.Display))
        {
            return $"The display was initialised, but never switched on in {Duration.Format(state.Time)}. Send "
                + "Display On/Off Control with D = 1 (0x0C), or run for longer with --for.";
        }

        if (wiring is PlatformWiring own)
        {
            return $"The display {(state.WasDriven ? "was never turned on" : "saw no traffic")} in "
                + $"{Duration.Format(state.Time)}. Check its wires or its address in '{own.Path}' against the "
                + "firmware's, or run for longer with --for.";
        }

        var toggled = state.ToggledPins.SelectMany(port => PortPin.In(port.Key, port.Value))
            .Select(board.Pinout.Describe);
        var pins = state.ToggledPins.Values.Any(mask => mask != 0)
            ? $"Pins that toggled: {string.Join(", ", toggled)}."
            : "No pin toggled.";
        var cure = wiring is I2cWiring
            ? "Check the address (0x27 and 0x3F are usual; some drivers write it doubled) and the bus"
            : "Give the firmware's wiring with --pins, --i2c or --spi";
        return $"The display {(state.WasDriven ? "was never turned on" : "saw no traffic")} in "
            + $"{Duration.Format(state.Time)}, on the {board.Name} with {wiring.Flags}. {pins} {cure}, or run for "
            + "longer with --for.";
    }

    public static bool HasBeenInitialised(Display display) =>
        display.Channels.Any(channel => channel.Controller.Function is { TwoLines: true } function
            && (!function.EightBit || display.Spec.Chip.HasI2c));
}
