namespace RenodeLcd.Cli;

/// <summary>Whether a wiring carries the traffic that was found. It may have more wires, which made none.</summary>
internal static class WiringFit
{
    /// <param name="outputs">The pins that were driven. An R/W on any other would float high.</param>
    public static bool Fits(this Wiring given, Wiring found, IReadOnlyList<PortPin> outputs) => (given, found) switch
    {
        (GpioWiring a, GpioWiring b) => b.Wires.All(wire => a.Wires.Contains(wire))
            && a.Wires.All(wire => wire.To.Pin != Pins.RW || outputs.Contains(wire.From)),
        (I2cWiring a, I2cWiring b) => a.Address == b.Address && a.Map.Carries(b.Map)
            && (a.ByHand is not null || a.Bus == b.Bus && b.ByHand is null),
        (SpiWiring a, SpiWiring b) => a.Inputs[0] == b.Inputs[0] && a.Map.Carries(b.Map),
        _ => false,
    };
}
