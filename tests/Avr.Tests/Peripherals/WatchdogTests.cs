namespace RenodeLcd.Avr.Tests;

internal sealed class WatchdogTests
{
    // 2K cycles of 128 kHz.
    private const int ShortestTimeout = Bench.Hertz / 1000 * 16;

    [TestCase("atmega328p", "WDTCSR", ShortestTimeout, true)]
    [TestCase("atmega16", "WDTCR", 16 * 16384, false)]
    public void It_resets_the_chip_a_timeout_after_the_last_WDR(string name, string control, int timeout, bool staysOn)
    {
        var bench = new Bench(Chip.Find(name));
        bench.Write(control, "WDE");
        bench["DDRB"] = 0xFF;
        bench.Wait(1000);
        bench.Execute(Asm.Wdr);

        bench.Wait(timeout - 1);
        Assert.That(bench["DDRB"], Is.EqualTo(0xFF));
        bench.Wait(1);

        Assert.That((bench["DDRB"], bench.Cpu.ProgramCounter), Is.EqualTo((0, 0)));
        Assert.That((bench.IsSet("WDRF"), bench.IsSet("WDE")), Is.EqualTo((true, staysOn)));
    }

    [TestCase(4, false)]
    [TestCase(5, true)]
    public void Only_the_timed_sequence_turns_it_off(int cyclesBetween, bool staysOn)
    {
        var bench = new Bench();

        bench.Write("WDTCSR", "WDCE", "WDE");
        bench.Wait(cyclesBetween);
        bench["WDTCSR"] = 0;

        Assert.That(bench.IsSet("WDE"), Is.EqualTo(staysOn));
    }

    [Test]
    public void In_interrupt_mode_it_wakes_the_chip_from_power_down_again_and_again()
    {
        var bench = AsleepWith("WDIE", "WDP3", "WDP0");

        bench.Run(1025L * ShortestTimeout);

        Assert.That(
            bench.Interrupts,
            Is.EqualTo(new[] { ("WDT", (512L * ShortestTimeout) + 8), ("WDT", (1024L * ShortestTimeout) + 8) }));
    }

    [Test]
    public void With_both_modes_it_interrupts_first_and_resets_next()
    {
        var bench = AsleepWith("WDIE", "WDE");

        bench.Run(2 * ShortestTimeout);

        Assert.That((bench.Interrupts.Count, bench.IsSet("WDRF")), Is.EqualTo((1, true)));
    }

    private static Bench AsleepWith(params string[] bits)
    {
        var bench = new Bench();
        bench.Write("WDTCSR", "WDCE", "WDE");
        bench.Write("WDTCSR", bits);
        bench.Write("SMCR", "SE", "SM1");
        bench.EnableInterrupts();
        bench.Program(Asm.Sleep, Asm.Rjmp(-2));
        return bench;
    }
}
