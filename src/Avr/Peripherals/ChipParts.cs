namespace RenodeLcd.Avr;

/// <summary>What every peripheral of one chip is wired to.</summary>
internal sealed record ChipParts(
    Clock Clock,
    IoSpace Io,
    InterruptController Interrupts,
    SleepController Sleep,
    IReadOnlyDictionary<char, Port> Ports)
{
    public Wire WireOf(PortPin pin) => Ports[pin.Port].Wires[pin.Number];

    /// <inheritdoc cref="Port.Claim"/>
    public void Claim(PortPin pin, string owner, bool? level = null, bool? isOutput = null, bool yields = false) =>
        Ports[pin.Port].Claim(pin.Number, owner, level, isOutput, yields);

    public void OnEdge(PortPin pin, Action<bool> action) => Ports[pin.Port].OnEdge(pin.Mask, action);
}
