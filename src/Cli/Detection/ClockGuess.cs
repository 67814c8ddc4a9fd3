namespace RenodeLcd.Cli;

/// <summary>The crystal, from what firmware did in a trial run at some other.</summary>
internal static class ClockGuess
{
    private const double BaudTolerance = 0.023, TickTolerance = 0.002;
    private const int WakeUpBytes = 3;

    // With how usual each is, in bits.
    private static readonly (long Hertz, double Odds)[] AvrClocks =
    [
        (16_000_000, 2), (8_000_000, 3), (1_000_000, 2.5), (4_000_000, 0), (12_000_000, -0.5), (20_000_000, -1),
        (2_000_000, -1.5), (11_059_200, -1), (14_745_600, -1), (7_372_800, -1), (3_686_400, -1.5), (10_000_000, -1.5),
    ];

    private static readonly long[] Stm32Crystals =
        [8_000_000, 25_000_000, 12_000_000, 16_000_000, 24_000_000, 4_000_000];
    private static readonly double[] RoundTicks = [1, 10, 100, 1e3, 2e3, 1e4, 1e5, 1e6];
    private static readonly int[] BaudRates = [2400, 4800, 9600, 19200, 38400, 57600, 115200];

    /// <summary>The crystal that makes SysTick tick each millisecond, unless it has a round rate as it is.</summary>
    public static long? OfStm32(long trialHertz, double? tickHertz) =>
        tickHertz is not { } tick || RoundTicks.Any(round => IsNear(tick, round, TickTolerance))
            ? null
            : Stm32Crystals.Cast<long?>()
                .FirstOrDefault(crystal => IsNear(tick * crystal!.Value / trialHertz, 1000, TickTolerance));

    /// <summary>
    /// The clock at which the driver's waits and the baud rate are most like those that people write.
    /// </summary>
    /// <param name="boardHertz">A board's crystal, which it takes good evidence to overrule.</param>
    public static long OfAvr(long trialHertz, double? baudRate, Header header, long? boardHertz)
    {
        var bytes = header.Bytes;
        var gaps = bytes.Zip(bytes.Skip(1), (one, next) => (one, Length: next.Start - one.End)).ToList();
        var afterClear = gaps.Where(gap => gap.one is { IsData: false, Value: 1 }).Min(gap => (long?)gap.Length);
        var afterByte = gaps.Skip(WakeUpBytes).Where(gap => gap.one is { IsData: true } or { Value: > 3 })
            .Min(gap => (long?)gap.Length);
        return AvrClocks.MaxBy(clock =>
        {
            // The shortest that works, and the usual ones, in milliseconds.
            double Odds(long? wait, double shortest, params double[] usual)
            {
                var length = (double)(wait ?? 0) / Duration.Millisecond * trialHertz / clock.Hertz;
                var overhead = 300.0 * 1000 / clock.Hertz;
                return wait is null ? 0
                    : length < shortest ? -3
                    : usual.Any(each => length >= each && length <= Math.Min(each * 1.1 + overhead, each * 1.5)) ? 1.5
                    : -Math.Max(0, Math.Log2(length / usual.Max()));
            }

            var baud = baudRate * clock.Hertz / trialHertz ?? 0;
            var polls = header.Rw is not null;
            return clock.Odds + (clock.Hertz == boardHertz ? 1.2 : 0)
                + (IsNear(baud, 9600, BaudTolerance) ? 2 : 0)
                + (BaudRates.Any(rate => IsNear(baud, rate, BaudTolerance)) ? 3 : 0)
                + Odds(header.WakeUp.First, 10, 15, 16, 20, 30, 35, 40, 50, 100, 500, 1000)
                + Odds(header.WakeUp.Second - header.WakeUp.First, 0, 0.1, 1, 2, 4.1, 4.5, 5, 10)
                + (polls ? 0 : Odds(afterClear, 1.5, 1.6, 2, 3, 5, 10) + Odds(afterByte, 0.037, 0.04, 0.05, 0.1, 1, 2));
        }).Hertz;
    }

    private static bool IsNear(double value, double target, double tolerance) =>
        Math.Abs(value / target - 1) <= tolerance;
}
