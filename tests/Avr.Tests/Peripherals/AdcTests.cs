namespace RenodeLcd.Avr.Tests;

internal sealed class AdcTests
{
    [TestCase(0x43, 2.5, 512, Description = "AVCC")]
    [TestCase(0x43, 6, 1023, Description = "above the reference")]
    [TestCase(0x43, -1, 0, Description = "below ground")]
    [TestCase(0xC3, 0.275, 256, Description = "the 1.1 V reference")]
    [TestCase(0x4E, 0, 225, Description = "the bandgap")]
    [TestCase(0x63, 2.5, 0x8000, Description = "left adjusted")]
    public void The_result_is_1024_times_the_input_over_the_reference(int multiplexer, double volts, int expected)
    {
        var bench = new Bench();
        bench.Chip.Adc.SetInput(3, volts);
        bench["ADMUX"] = multiplexer;

        Convert(bench);

        Assert.That(bench.Read("ADCL") | (bench.Read("ADCH") << 8), Is.EqualTo(expected));
    }

    [Test]
    public void The_first_conversion_takes_25_clocks_and_the_next_13()
    {
        var bench = new Bench();

        Assert.That(new[] { Convert(bench), Convert(bench) }, Is.EqualTo(new[] { 25 * 8, 13 * 8 }));
    }

    [Test]
    public void A_result_that_comes_between_the_reads_of_ADCL_and_ADCH_is_lost()
    {
        var bench = new Bench();
        bench.Read("ADCL");
        bench.Chip.Adc.SetInput(0, 5);

        Convert(bench);

        Assert.That(bench.Read("ADCH"), Is.Zero);
    }

    [TestCase(0, 50, 76, Description = "free running")]
    [TestCase(4, 50, 256 + 26, Description = "timer 0 overflow")]
    public void A_trigger_starts_the_next_conversion(int source, int first, int second)
    {
        var bench = new Bench();
        (bench["ADCSRB"], bench["TCCR0B"]) = (source, 1);
        bench.Write("ADCSRA", "ADEN", "ADSC", "ADATE", "ADIE");
        bench.EnableInterrupts();

        bench.Run(300);

        Assert.That(bench.Interrupts.Take(2), Is.EqualTo(new[] { ("ADC", first + 4L), ("ADC", second + 4L) }));
    }

    private static long Convert(Bench bench)
    {
        var start = bench.Chip.Cycle;
        bench.Write("ADCSRA", "ADEN", "ADSC", "ADPS1", "ADPS0");
        while (bench.IsSet("ADSC") && bench.Chip.Cycle < start + 1000)
        {
            bench.Wait(1);
        }
        return bench.Chip.Cycle - start;
    }
}
