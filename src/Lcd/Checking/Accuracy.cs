namespace RenodeLcd.Lcd.Checking;

/// <summary>How far the real length of an interval that ends at the present edge may exceed its measured one.</summary>
/// <param name="Slack">How much later than its stamp the edge may have come.</param>
/// <param name="IsSampled">Whether edges with one stamp may have come apart, as in a capture.</param>
/// <param name="ShortStretch">How many times slower than the model a real CPU may run a few instructions.</param>
/// <param name="LongStretch">The same for the rest of a longer wait, where differences average out.</param>
internal readonly record struct Accuracy(long Slack, bool IsSampled, double ShortStretch, double LongStretch)
{
    private const long ShortInterval = 50 * Duration.Microsecond;

    public static Accuracy Exact => new(Slack: 0, IsSampled: false, ShortStretch: 1, LongStretch: 1);

    public static Accuracy Sampled(long period) => Exact with { Slack = Math.Max(0, period - 1), IsSampled = true };

    /// <summary>Judges an interval that measured too short. Null when there is nothing to hold against it.</summary>
    public Severity? Judge(long measured, long required)
    {
        var longest = Longest(measured);
        if (longest >= required)
        {
            // Under a CPU's coarse clock most correct drivers end up here, but a capture did see the edges this close.
            return IsSampled ? Severity.Warning : null;
        }
        var generous =
            Math.Min(longest, ShortInterval) * ShortStretch + Math.Max(0, longest - ShortInterval) * LongStretch;
        return generous < required ? Severity.Error : Severity.Warning;
    }

    /// <summary>The measured value as a message should give it.</summary>
    public string Describe(long measured) => Longest(measured) == measured ? Duration.Format(measured)
        : IsSampled ? $"{Duration.Format(measured)} (sampled every {Duration.Format(Slack + 1)})"
        : $"about {Duration.Format(Longest(measured))}";

    // Only the edges of a single store share a stamp, and those are simultaneous however coarse the clock is.
    private long Longest(long measured) => measured == 0 && !IsSampled ? 0 : measured + Slack;
}
