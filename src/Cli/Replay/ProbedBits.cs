namespace RenodeLcd.Cli;

/// <summary>Up to 64 wires of a capture, as the bits of a number. One at x or z is pulled up.</summary>
internal sealed class ProbedBits(IEnumerable<Probe> probes)
{
    private readonly Probe[] wires = [.. probes];

    public ulong Levels { get; private set; }

    /// <summary>Returns whether the signal is one of these.</summary>
    public bool Apply(ReadOnlySpan<char> identifier, ReadOnlySpan<char> value)
    {
        var isProbed = false;
        for (var bit = 0; bit < wires.Length; bit++)
        {
            if (identifier.SequenceEqual(wires[bit].Signal.Identifier))
            {
                Levels = wires[bit].LevelIn(value) is false ? Levels & ~(1UL << bit) : Levels | 1UL << bit;
                isProbed = true;
            }
        }
        return isProbed;
    }

    /// <summary>The levels after each time at which one was given, in nanoseconds.</summary>
    public IEnumerable<(long Time, ulong Levels)> Follow(CaptureReader capture, CancellationToken interruption)
    {
        var (time, hasChanges) = (0L, false);
        for (var item = CaptureItem.Time; item != CaptureItem.End && !interruption.IsCancellationRequested;)
        {
            item = capture.Next();
            if (item is CaptureItem.Change)
            {
                time = hasChanges ? time : capture.Nanoseconds;
                hasChanges |= Apply(capture.Identifier, capture.Value);
            }
            else if (hasChanges && (item is CaptureItem.End || capture.Nanoseconds != time))
            {
                hasChanges = false;
                yield return (time, Levels);
            }
        }
    }
}
