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

    // The tables "Active Clock Domains and Wake-up Sources", and the sections "Power-save Mode".
    [TestCase("atmega328p", false, new[] { 0, 3, 7 })]
    [TestCase("atmega328p", true, new[] { 0, 1, 3, 7 })]
    [TestCase("atmega16", false, new[] { 0 })]
    [TestCase("atmega16", true, new[] { 0, 1, 3, 7 })]
    public void Timer_2_wakes_the_chip_from_the_modes_that_clock_it(string name, bool hasCrystal, int[] modes)
    {
        Assert.That(new[] { 0, 1, 2, 3, 6, 7 }.Where(Wakes), Is.EqualTo(modes));

        bool Wakes(int mode)
        {
            var bench = new Bench(Chip.Find(name));
            var (control, mask, sleep) =
                name == "atmega16" ? ("TCCR2", "TIMSK", "MCUCR") : ("TCCR2B", "TIMSK2", "SMCR");
            bench.Write("ASSR", hasCrystal ? ["AS2"] : []);
            bench.Write(control, "CS20");
            bench.Write(mask, "TOIE2");
            var modeBits = Enumerable.Range(0, 3).Where(bit => (mode >> bit & 1) != 0).Select(bit => $"SM{bit}");
            bench.Write(sleep, ["SE", .. modeBits]);
            bench.EnableInterrupts();
            bench.Program(Asm.Sleep, Asm.Rjmp(-1));
            bench.Run(Bench.Hertz / 100);
            return bench.Vectors.Contains("TIMER2_OVF");
        }
    }

    [Test]
    public void Power_save_stops_the_other_timers()
    {
        var bench = AsleepWithTimer1("SE", "SM1", "SM0");

        bench.Run(0x20000);

        Assert.That(bench.Interrupts, Is.Empty);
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
