namespace RenodeLcd.Avr.Tests;

internal sealed class PowerGateTests
{
    private static readonly string[] OneRegisterEach = ["ADMUX", "UBRR0L", "SPCR", "OCR0A", "OCR1AL", "OCR2A", "TWBR"];

    [TestCase("PRADC", "ADMUX")]
    [TestCase("PRUSART0", "UBRR0L")]
    [TestCase("PRSPI", "SPCR")]
    [TestCase("PRTIM0", "OCR0A")]
    [TestCase("PRTIM1", "OCR1AL")]
    [TestCase("PRTIM2", "OCR2A")]
    [TestCase("PRTWI", "TWBR")]
    public void Only_the_peripheral_that_is_off_loses_writes_and_only_until_a_reset(string bit, string register)
    {
        var bench = new Bench();
        bench.Write("PRR", bit);

        Array.ForEach(OneRegisterEach, name => bench[name] = 1);
        Assert.That(OneRegisterEach.Where(name => bench[name] != 1), Is.EqualTo(new[] { register }));

        bench.Chip.Reset();
        bench[register] = 1;
        Assert.That(bench[register], Is.EqualTo(1));
    }

    [TestCase("PRADC", "ADIF", 25 * 2, "ADCSRA", 0xC0, "ADMUX", 0)]
    [TestCase("PRUSART0", "TXC0", 10 * 16, "UCSR0B", 0x08, "UDR0", 0)]
    [TestCase("PRSPI", "SPIF", 8 * 4, "SPCR", 0x50, "SPDR", 0)]
    [TestCase("PRTIM0", "TOV0", 256, "TCCR0A", 0, "TCCR0B", 1)]
    [TestCase("PRTIM1", "TOV1", 65536, "TCCR1A", 0, "TCCR1B", 1)]
    [TestCase("PRTIM2", "TOV2", 256, "TCCR2A", 0, "TCCR2B", 1)]
    [TestCase("PRTWI", "TWINT", 16, "TWBR", 0, "TWCR", 0xA4)]
    public void Work_under_way_stands_still_and_then_goes_on(
        string bit, string done, int cycles, string first, int firstValue, string second, int secondValue)
    {
        var bench = new Bench();
        (bench[first], bench[second]) = (firstValue, secondValue);
        bench.Wait(10);

        bench.Write("PRR", bit);
        bench.Wait(cycles);
        bench = bench.ThroughSnapshot();
        bench.Wait(cycles);
        bench["PRR"] = 0;

        bench.Wait(cycles - 11);
        Assert.That(bench.IsSet(done), Is.False);
        bench.Wait(1);
        Assert.That(bench.IsSet(done), Is.True);
    }

    [Test]
    public void Timer_2_on_its_crystal_is_not_switched_off()
    {
        var bench = new Bench();
        bench.Write("ASSR", "AS2");
        bench.Write("PRR", "PRTIM2");

        bench.Write("TCCR2B", "CS20");
        bench.IdleUntil(1000);

        Assert.That(bench["TCNT2"], Is.EqualTo(32));
    }

    [Test]
    public void A_timer_that_is_off_neither_counts_nor_captures_edges()
    {
        var bench = new Bench();
        bench.Write("TCCR1B", "ICES1", "CS12", "CS11", "CS10");
        bench.Write("PRR", "PRTIM1");

        bench.Drive('D', 5, true);
        bench.Drive('B', 0, true);

        Assert.That((bench["TCNT1L"], bench.IsSet("ICF1")), Is.EqualTo((0, false)));
    }
}
