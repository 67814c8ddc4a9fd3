namespace RenodeLcd.Lcd.Tests;

/// <summary>The model against the bus sequence of Zephyr's driver, with its binding's default delays.</summary>
[TestFixture(4, false, false)]
[TestFixture(4, true, false)]
[TestFixture(8, false, false)]
[TestFixture(8, true, false)]
[TestFixture(4, false, true)]
[TestFixture(4, true, true)]
[TestFixture(8, false, true)]
[TestFixture(8, true, true)]
internal sealed class ZephyrTests(int bits, bool hasReadWrite, bool isOlder)
{
    private const long UsualTick = 100 * Microsecond;

    // Kernels that tick at 32768 Hz, 10 kHz and 100 Hz.
    private static readonly long[] Ticks = [30_518, UsualTick, 10 * Millisecond];

    [Test]
    public void It_works_on_a_settled_display_with_no_finding(
        [ValueSource(nameof(Ticks))] long tick, [Values] bool isSlowest)
    {
        var slowest = new DisplayOptions { Controller = "KS0066U", Oscillator = 190_000, Supply = 3.3 };
        AssertWorks(Greet(Wire(isSlowest ? slowest : new()), tick));
    }

    // HD44780U, "Initializing by Internal Reset Circuit": it is busy for 10 ms, and boot-delay-ms is 0 by default.
    [Test]
    public void It_starts_too_early_on_a_display_that_is_powered_with_the_chip() =>
        Assert.That(Greet(Wire(new() { ColdStart = true }), UsualTick).Findings[0], Is.EqualTo("error power-on-wait"));

    [Test]
    public void A_boot_delay_cures_that() =>
        AssertWorks(Greet(Wire(new() { ColdStart = true }).Wait(50 * Millisecond), UsualTick));

    // Return Home is the one slow instruction that the driver has no sleep for, and it never sends it.
    [Test]
    public void Only_a_poll_that_sees_the_flag_would_wait_for_a_slow_instruction([Values] bool keepsFlag)
    {
        var bench = Wire(new() { Oscillator = 190_000 });
        var bus = new ZephyrBus(bench, Ticks[0]) { IsOlder = isOlder, KeepsFlagAfterPulse = keepsFlag };
        bus.Initialise();
        bus.Command(0x02);
        bus.Print("Hello");

        var waits = hasReadWrite && !isOlder && keepsFlag;
        Assert.That(bus.BusyPolls > 0, Is.EqualTo(waits));
        Assert.That(bench.End().Findings.Contains("error write-while-busy"), Is.EqualTo(!waits));
    }

    private static void AssertWorks(Bench bench)
    {
        Assert.That(bench.Lines, Is.EqualTo(new[] { "Hello", "Zephyr" }));
        Assert.That(bench.Findings, Is.Empty);
    }

    private Bench Wire(DisplayOptions options) => new(
        options, (bits == 4 ? Bench.FourBitWires : Bench.EightBitWires) & ~(hasReadWrite ? Pins.None : Pins.RW));

    private Bench Greet(Bench bench, long tick)
    {
        var bus = new ZephyrBus(bench, tick) { IsOlder = isOlder };
        bus.Initialise();
        bus.Print("Hello");
        bus.Command(0xC0);
        bus.Print("Zephyr");
        return bench.End();
    }
}
