namespace RenodeLcd.Avr.Tests;

[TestFixture("atmega328p", 'C')]
[TestFixture("atmega16", 'A')]
internal sealed class AnalogInputsTests(string name, char port)
{
    private const int Channel = 2;

    [TestCase(0, 0, null, null, 0, Description = "floating")]
    [TestCase(0, 1, null, null, 1023, Description = "pulled up")]
    [TestCase(0, 1, 2.5, null, 512, Description = "a voltage beats the pull-up")]
    [TestCase(0, 1, 0.0, null, 0, Description = "even one of 0")]
    [TestCase(1, 1, 2.5, false, 1023, Description = "a high output beats all")]
    [TestCase(1, 0, 2.5, true, 0, Description = "and a low one")]
    [TestCase(0, 1, null, false, 0, Description = "held low against the pull-up")]
    [TestCase(0, 0, null, true, 1023, Description = "held high")]
    [TestCase(0, 0, 2.5, true, 512, Description = "a voltage beats a level from outside")]
    public void A_pin_converts_to_what_is_strongest_on_it(int ddr, int level, double? volts, bool? held, int expected)
    {
        var bench = new Bench(Chip.Find(name));
        (bench[$"DDR{port}"], bench[$"PORT{port}"]) = (ddr << Channel, level << Channel);
        if (volts is not null)
        {
            bench.Chip.Adc.SetInput(Channel, volts.Value);
        }
        if (held is not null)
        {
            bench.Drive(port, Channel, held.Value);
        }

        Assert.That(Convert(bench.ThroughSnapshot()), Is.EqualTo(expected));
    }

    [Test]
    public void Taps_come_in_turn_each_100_ms_down_and_100_ms_up()
    {
        var bench = Tapped();

        var readings = new List<int>();
        foreach (var milliseconds in new[] { 0, 99, 101, 200, 202, 301, 303, 500 })
        {
            bench = bench.ThroughSnapshot();
            bench.IdleUntil(1000 * milliseconds);
            readings.Add(Convert(bench));
        }

        Assert.That(readings, Is.EqualTo(new[] { 0, 0, 1023, 1023, 512, 512, 1023, 1023 }));
    }

    [Test]
    public void Firmware_that_looks_once_a_second_sees_every_tap_and_release()
    {
        var bench = Tapped();

        var readings = Enumerable.Range(1, 5).Select(second =>
        {
            bench.IdleUntil(second * 1_000_000L);
            return Convert(bench);
        });

        Assert.That(readings.ToList(), Is.EqualTo(new[] { 0, 1023, 512, 1023, 1023 }));
    }

    private static int Convert(Bench bench)
    {
        bench["ADMUX"] = 0x40 | Channel;
        bench.Write("ADCSRA", "ADEN", "ADSC");
        bench.Wait(50);
        return bench["ADCL"] | (bench["ADCH"] << 8);
    }

    private Bench Tapped()
    {
        var bench = new Bench(Chip.Find(name));
        bench.Chip.Adc.SetInput(Channel, 5);
        bench.Chip.Adc.TapInput(Channel, 0);
        bench.Chip.Adc.TapInput(Channel, 2.5);
        return bench;
    }
}
