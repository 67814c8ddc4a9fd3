namespace RenodeLcd.Avr.Tests;

internal sealed class SleepControllerTests
{
    [Test]
    public void Sleep_lasts_until_an_interrupt_whose_response_is_four_cycles_longer()
    {
        var bench = AsleepWithTimer1("SE");

        bench.Run(0x10000 + 8);

        Assert.That(bench.Interrupts, Is.EqualTo(new[] { ("TIMER1_OVF", 0x10000L + 4 + 4) }));
        Assert.That(bench.Cpu.ExecutedInstructions, Is.EqualTo(1));
    }

    [Test]
    public void Power_down_stops_the_timers_until_a_pin_wakes_the_chip()
    {
        var bench = AsleepWithTimer1("SE", "SM1");
        bench["PCICR"] = bench["PCMSK0"] = 1;
        bench.Run(3600L * Bench.Hertz);

        bench.Drive('B', 0, true);
        bench.Run(10);

        Assert.That(bench.Vectors, Is.EqualTo(new[] { "PCINT0" }));
        Assert.That(bench.Read("TCNT1L"), Is.InRange(10, 20));
    }

    [Test]
    public void SLEEP_does_nothing_without_SE()
    {
        var bench = AsleepWithTimer1();

        bench.Run(10);

        Assert.That(bench.Cpu.ExecutedInstructions, Is.EqualTo(10));
    }

    private static Bench AsleepWithTimer1(params string[] sleepBits)
    {
        var bench = new Bench();
        bench["TCCR1B"] = bench["TIMSK1"] = 1;
        bench.Write("SMCR", sleepBits);
        bench.EnableInterrupts();
        bench.Program(Asm.Sleep);
        return bench;
    }
}
