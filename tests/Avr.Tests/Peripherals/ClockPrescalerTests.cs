using static RenodeLcd.Avr.Tests.Asm;

namespace RenodeLcd.Avr.Tests;

internal sealed class ClockPrescalerTests
{
    [Test]
    public void Cycles_after_the_change_take_longer([Values(1, 2, 8, 256)] int divisor)
    {
        var bench = new Bench();
        bench.Wait(16);

        bench.DivideClock(divisor);
        bench = bench.ThroughSnapshot();
        bench.Wait(16);

        Assert.That(bench.Chip.Nanoseconds, Is.EqualTo(1000 + (1000 * divisor)));
        Assert.That(1 << bench["CLKPR"], Is.EqualTo(divisor));
    }

    [TestCase(0x80, 4, 3, 3)]
    [TestCase(0x80, 5, 3, 0, Description = "too late")]
    [TestCase(0x00, 0, 3, 0, Description = "not unlocked")]
    [TestCase(0x83, 0, 3, 0, Description = "unlocked with other bits set")]
    [TestCase(0x80, 0, 9, 0, Description = "reserved")]
    public void Only_the_timed_sequence_changes_it(int first, int cyclesBetween, int second, int expected)
    {
        var bench = new Bench();

        bench["CLKPR"] = first;
        bench.Wait(cyclesBetween);
        bench["CLKPR"] = second;

        Assert.That(bench["CLKPR"], Is.EqualTo(expected));
    }

    [TestCase(1, 8)]
    [TestCase(8, 1)]
    public void A_run_ends_at_its_time_though_the_rate_changes_on_the_way(int before, int after)
    {
        var bench = new Bench();
        var control = bench.AddressOf("CLKPR");
        bench.DivideClock(before);
        bench.Program(Ldi(16, 0x80), Ldi(17, int.Log2(after)), Sts(16), control, Sts(17), control, Rjmp(-1));

        bench.Chip.RunUntilTime(1_000_000);

        Assert.That(bench.Chip.Nanoseconds, Is.InRange(1_000_000, 1_001_000));
        Assert.That(bench.Chip.Cycle, Is.EqualTo(6 + ((16_000 - (6 * before)) / after)).Within(2));
    }

    [TestCase("WDRF", true, 16_000, Description = "2K cycles of 128 kHz")]
    [TestCase("EEPE", false, 3400)]
    [TestCase("TOV2", true, 7812, Description = "256 cycles of 32768 Hz")]
    public void What_has_its_own_oscillator_keeps_its_time(string bit, bool isSetAfter, int microseconds)
    {
        var bench = new Bench();
        bench.DivideClock(4);
        bench.Write("WDTCSR", "WDE");
        bench.Write("ASSR", "AS2");
        bench.Write("TCCR2B", "CS20");
        bench.Write("EECR", "EEMPE");
        bench.Write("EECR", "EEMPE", "EEPE");
        for (var change = 1; change <= 100; change++)
        {
            bench.IdleUntil(30 * change);
            bench.DivideClock(change % 2 == 0 ? 8 : 64);
        }
        bench = bench.ThroughSnapshot();

        bench.IdleUntil(microseconds - 2);
        Assert.That(bench.IsSet(bit), Is.Not.EqualTo(isSetAfter));
        bench.IdleUntil(microseconds + 2);
        Assert.That(bench.IsSet(bit), Is.EqualTo(isSetAfter));
    }

    [Test]
    public void A_timer_on_the_system_clock_and_the_baud_rate_slow_down_with_it()
    {
        var bench = new Bench();
        (bench["TCCR0B"], bench["UBRR0L"]) = (1, 12);
        bench.IdleUntil(5);

        bench.DivideClock(8);
        bench.IdleUntil(15);

        Assert.That((bench["TCNT0"], bench.Chip.Usarts[0].BaudRate), Is.EqualTo((80 + 20, 9615)));
    }

    [Test]
    public void A_reset_brings_back_the_full_rate()
    {
        var bench = new Bench();
        bench.DivideClock(8);
        bench.Wait(16);

        bench.Chip.Reset();
        bench.Wait(16);

        Assert.That((bench["CLKPR"], bench.Chip.Nanoseconds), Is.EqualTo((0, 9000)));
    }
}
