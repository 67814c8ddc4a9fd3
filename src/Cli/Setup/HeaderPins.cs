namespace RenodeLcd.Cli;

/// <summary>The display's pins, as flags name them.</summary>
internal static class HeaderPins
{
    public static Dictionary<HeaderPin, string> ByPin(IEnumerable<(string Name, string Value)> items, string flag)
    {
        var values = new Dictionary<HeaderPin, string>();
        foreach (var (name, value) in items)
        {
            var pin = HeaderPin.Find(name) ?? throw new InputException(
                $"A display has no pin '{name}'. In {flag}, choose from rs, rw, e, e2, d0 to d7 and bl.");
            if (!values.TryAdd(pin, value))
            {
                throw new InputException($"{flag} gives {pin.Name} twice. Give each pin once.");
            }
        }
        return values;
    }

    public static Pins Union(this IEnumerable<HeaderPin> pins) =>
        pins.Aggregate(Pins.None, (all, pin) => all | pin.Pin);

    /// <summary>
    /// What a glass needs beyond these. One of D0 to D3 makes a bus of eight bits, which needs all four.
    /// </summary>
    public static Pins Missing(this Pins wired, GlassLayout layout) =>
        (HeaderPin.RequiredFor(layout) | (wired.HasAny(Pins.LowData) ? Pins.LowData : Pins.None)) & ~wired;
}
