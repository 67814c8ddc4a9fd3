namespace RenodeLcd.Cli;

/// <summary>The display's pins as a capture's changes leave them. A pin at x or z counts as not driven.</summary>
internal sealed class ProbedPins(Dictionary<HeaderPin, Probe> probes)
{
    private readonly (string Identifier, int Position, Pins Pin)[] wires =
        [.. probes.Select(probe => (probe.Value.Signal.Identifier, probe.Value.Position, probe.Key.Pin))];

    public Pins Wired { get; } = probes.Keys.Union();

    public Pins Levels { get; private set; }

    public Pins Driven { get; private set; }

    /// <summary>Returns whether the signal is one of the display's.</summary>
    public bool Apply(ReadOnlySpan<char> identifier, ReadOnlySpan<char> value)
    {
        var isProbed = false;
        foreach (var (own, position, pin) in wires)
        {
            if (identifier.SequenceEqual(own))
            {
                // IEEE 1364, 18.2.1: a short value is extended with its first bit, or with 0 if that is 1.
                var level = position < value.Length ? value[^(position + 1)] : value[0] == '1' ? '0' : value[0];
                var isHigh = level is '1' or 'h' or 'H';
                Levels = isHigh ? Levels | pin : Levels & ~pin;
                Driven = isHigh || level is '0' or 'l' or 'L' ? Driven | pin : Driven & ~pin;
                isProbed = true;
            }
        }
        return isProbed;
    }
}
