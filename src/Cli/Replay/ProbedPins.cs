namespace RenodeLcd.Cli;

/// <summary>The display's pins as a capture's changes leave them. A pin at x or z counts as not driven.</summary>
internal sealed class ProbedPins(Dictionary<HeaderPin, Probe> probes)
{
    private readonly (Probe Probe, Pins Pin)[] wires = [.. probes.Select(probe => (probe.Value, probe.Key.Pin))];

    public Pins Levels { get; private set; }

    public Pins Driven { get; private set; }

    /// <summary>Returns whether the signal is one of the display's.</summary>
    public bool Apply(ReadOnlySpan<char> identifier, ReadOnlySpan<char> value)
    {
        var isProbed = false;
        foreach (var (probe, pin) in wires)
        {
            if (identifier.SequenceEqual(probe.Signal.Identifier))
            {
                var level = probe.LevelIn(value);
                Levels = level is true ? Levels | pin : Levels & ~pin;
                Driven = level is null ? Driven & ~pin : Driven | pin;
                isProbed = true;
            }
        }
        return isProbed;
    }
}
