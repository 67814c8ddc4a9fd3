using RenodeLcd.Lcd.Controller;

namespace RenodeLcd.Cli;

/// <summary>The crystal, from what firmware did in a trial run at some other.</summary>
internal static class ClockGuess
{
    private const double BaudTolerance = 0.023, TickTolerance = 0.002;
    private const int WakeUpBytes = 3;

    // What a driver spends on a wait beyond the time that it asks for.
    private const double OverheadCycles = 300;

    // What each sign adds to the odds of a clock, in bits.
    private const double OwnCrystal = 1.2, CommonestBaudRate = 2, StandardBaudRate = 3, UsualWait = 1.5, ShortWait = -3;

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

    private static readonly Wait AfterPowerOn = new(Shortest: 10, Usual: [15, 16, 20, 30, 35, 40, 50, 100, 500, 1000]);
    private static readonly Wait AfterFirstPulse = new(Shortest: 0, Usual: [0.1, 1, 2, 4.1, 4.5, 5, 10]);
    private static readonly Wait AfterClear = new(Shortest: 1.5, Usual: [1.6, 2, 3, 5, 10]);
    private static readonly Wait AfterByte = new(Shortest: 0.037, Usual: [0.04, 0.05, 0.1, 1, 2]);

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
        var afterClear = gaps.Where(gap => gap.one.Kind is InstructionKind.ClearDisplay).Min(gap => (long?)gap.Length);
        var afterByte = gaps.Skip(WakeUpBytes).Where(gap => gap.one.Kind is null or > InstructionKind.ReturnHome)
            .Min(gap => (long?)gap.Length);
        var polls = header.Rw is not null;

        return AvrClocks.MaxBy(clock =>
        {
            double Odds(Wait wait, long? measured) => measured is { } nanoseconds
                ? wait.Odds((double)nanoseconds / Duration.Millisecond * trialHertz / clock.Hertz, clock.Hertz)
                : 0;

            var baud = baudRate * clock.Hertz / trialHertz ?? 0;
            return clock.Odds + (clock.Hertz == boardHertz ? OwnCrystal : 0)
                + (IsNear(baud, 9600, BaudTolerance) ? CommonestBaudRate : 0)
                + (BaudRates.Any(rate => IsNear(baud, rate, BaudTolerance)) ? StandardBaudRate : 0)
                + Odds(AfterPowerOn, header.WakeUp.First)
                + Odds(AfterFirstPulse, header.WakeUp.Second - header.WakeUp.First)
                + (polls ? 0 : Odds(AfterClear, afterClear) + Odds(AfterByte, afterByte));
        }).Hertz;
    }

    private static bool IsNear(double value, double target, double tolerance) =>
        Math.Abs(value / target - 1) <= tolerance;

    /// <summary>One of a driver's waits, in milliseconds: the least that works, and what people write.</summary>
    private sealed record Wait(double Shortest, double[] Usual)
    {
        public double Odds(double length, long hertz)
        {
            var overhead = OverheadCycles * 1000 / hertz;
            bool CouldBe(double asked) => length >= asked && length <= Math.Min(asked * 1.1 + overhead, asked * 1.5);

            return length < Shortest ? ShortWait
                : Usual.Any(CouldBe) ? UsualWait
                : -Math.Max(0, Math.Log2(length / Usual.Max()));
        }
    }
}
