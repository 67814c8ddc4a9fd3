namespace RenodeLcd.Cli;

/// <summary>How coarsely a capture was sampled, from the grid on which its time stamps lie.</summary>
internal static class SamplePeriod
{
    // Rounding moves a gap by up to a tick, so a finer grid would fit stamps that lie anywhere.
    private const double FinestRoundedGrid = 8;

    // Rates of the usual analysers whose period is no whole number of ticks in any timescale.
    private static readonly double[] RoundedMegahertz = [1.5, 3, 6, 12, 16, 24, 32, 48, 96];

    /// <summary>In nanoseconds. Without a stated rate, this reads the capture to its end.</summary>
    public static double Of(CaptureReader body)
    {
        var nanosecondsPerTick = (double)body.NanosecondsPerTick;
        if (body.SampleRate is { } hertz)
        {
            return Math.Max(nanosecondsPerTick, Duration.Second / hertz);
        }

        var grids = RoundedMegahertz.Select(megahertz => 1000 / megahertz / nanosecondsPerTick)
            .Select(ticks => ticks >= FinestRoundedGrid ? ticks : 0)
            .ToArray();
        var (divisor, latestChange, hasGap) = (0L, (long?)null, false);
        for (var item = body.Next(); item != CaptureItem.End; item = body.Next())
        {
            if (item is not CaptureItem.Change)
            {
                continue;
            }
            if (body.Ticks - latestChange is > 0 and var gap)
            {
                (divisor, hasGap) = (GreatestCommonDivisor(divisor, gap), true);
                foreach (ref var grid in grids.AsSpan())
                {
                    grid = grid > 0 && Math.Abs(Math.IEEERemainder(gap, grid)) <= 1 ? grid : 0;
                }
            }
            latestChange = body.Ticks;
        }
        return nanosecondsPerTick * (hasGap ? Math.Max(divisor, grids.Max()) : 1);
    }

    private static long GreatestCommonDivisor(long first, long second) =>
        second == 0 ? first : GreatestCommonDivisor(second, first % second);
}
