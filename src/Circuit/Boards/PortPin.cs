namespace RenodeLcd.Circuit;

/// <summary>A pin of a microcontroller.</summary>
internal readonly record struct PortPin(char Port, int Number)
{
    /// <summary>
    /// In place of a port's letter, for a pin that leads to the ADC alone. Its number is the channel.
    /// </summary>
    public const char AdcOnly = '~';

    /// <summary>Its bit in its port.</summary>
    public int Mask => 1 << Number;

    /// <summary>The first pins of a port.</summary>
    public static PortPin[] Range(char port, int count) =>
        [.. Enumerable.Range(0, count).Select(number => new PortPin(port, number))];

    public static IEnumerable<PortPin> In(char port, uint mask) =>
        Enumerable.Range(0, 32).Where(bit => (mask >> bit & 1) != 0).Select(bit => new PortPin(port, bit));

    public override string ToString() => Port == AdcOnly ? $"ADC{Number}" : $"P{Port}{Number}";
}
