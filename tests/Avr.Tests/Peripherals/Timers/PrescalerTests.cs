namespace RenodeLcd.Avr.Tests;

internal sealed class PrescalerTests
{
    [TestCase(0, 2, 8)]
    [TestCase(0, 3, 64)]
    [TestCase(0, 5, 1024)]
    [TestCase(2, 3, 32)]
    [TestCase(2, 5, 128)]
    [TestCase(2, 7, 1024)]
    public void The_clock_select_bits_choose_the_divisor(int timer, int select, int divisor)
    {
        var bench = new Bench();
        bench[$"TCCR{timer}B"] = select;

        bench.Wait((100 * divisor) - 1);

        Assert.That(bench[$"TCNT{timer}"], Is.EqualTo(99));
    }

    [TestCase(0, 1)]
    [TestCase(1, 0)]
    public void It_runs_on_while_the_timer_is_stopped_unless_it_is_reset(int reset, int count)
    {
        var bench = new Bench();
        bench.Wait(60);

        (bench["GTCCR"], bench["TCCR0B"]) = (reset, 3);
        bench.Wait(10);

        Assert.That(bench["TCNT0"], Is.EqualTo(count));
    }

    [TestCase(6, 1)]
    [TestCase(7, 2)]
    public void An_external_clock_counts_the_chosen_edge(int select, int count)
    {
        var bench = new Bench();
        bench["TCCR0B"] = select;

        Array.ForEach([true, false, true], level => bench.Drive('D', 4, level));

        Assert.That(bench["TCNT0"], Is.EqualTo(count));
    }

    [Test]
    public void A_watch_crystal_divided_by_128_wakes_the_chip_from_power_save_after_a_second()
    {
        var bench = new Bench();
        bench.Write("ASSR", "AS2");
        (bench["TCCR2B"], bench["TIMSK2"]) = (5, 1);
        bench.Write("SMCR", "SE", "SM1", "SM0");
        bench.EnableInterrupts();
        bench.Program(Asm.Sleep);

        bench.Run(Bench.Hertz + 10);

        Assert.That(bench.Interrupts, Is.EqualTo(new[] { ("TIMER2_OVF", Bench.Hertz + 8L) }));
    }
}
