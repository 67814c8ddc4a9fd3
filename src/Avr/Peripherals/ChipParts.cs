namespace RenodeLcd.Avr;

/// <summary>What every peripheral of one chip is wired to.</summary>
internal sealed record ChipParts(
    Clock Clock,
    IoSpace Io,
    InterruptController Interrupts,
    SleepController Sleep,
    IReadOnlyDictionary<char, Port> Ports)
{
    public Wire WireOf(Pin pin) => Ports[pin.Port].Wires[pin.Number];

    public void OverrideLevel(Pin pin, bool? level) => Ports[pin.Port].OverrideLevel(pin.Mask, level);

    public void OverrideDirection(Pin pin, bool? isOutput) => Ports[pin.Port].OverrideDirection(pin.Mask, isOutput);

    public void OnEdge(Pin pin, Action<bool> action) => Ports[pin.Port].OnEdge(pin.Mask, action);
}
