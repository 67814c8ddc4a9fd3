namespace RenodeLcd;

/// <summary>Every time in the model is a count of virtual nanoseconds.</summary>
internal static class Duration
{
    public const long Microsecond = 1_000;
    public const long Millisecond = 1_000_000;
    public const long Second = 1_000_000_000;

    /// <summary>Before anything happened, yet safe to subtract from any time.</summary>
    public const long LongAgo = long.MinValue / 4;

    public static string Format(long nanoseconds) => nanoseconds switch
    {
        < Microsecond => Invariant($"{nanoseconds} ns"),
        < Millisecond => Invariant($"{(double)nanoseconds / Microsecond:0.###} µs"),
        < 10 * Second => Invariant($"{(double)nanoseconds / Millisecond:0.000} ms"),
        _ => Invariant($"{(double)nanoseconds / Second:0.000000} s"),
    };
}
