namespace RenodeLcd.Circuit.Tests.Parts;

internal sealed class SensorTests
{
    [TestCase("dht11", 18_000, true)]
    [TestCase("dht11", 16_900, false)]
    [TestCase("dht22", 800, true)]
    [TestCase("dht22", 790, false)]
    public void A_dht_answers_only_a_start_that_is_long_enough(string kind, int microseconds, bool answers)
    {
        var bench = new PartBench($"{kind},pin=0");
        bench.Pulse(0, Signal.Low, microseconds * Microsecond);
        Assert.That(bench.Time(0, true), answers ? Is.InRange(20, 40) : Is.Null);
    }

    // Humidity, temperature and their sum, as the datasheets lay them out.
    [TestCase("dht11,humidity=53,temperature=24", 0x35_00_18_00_4D)]
    [TestCase("dht11,humidity=53,temperature=24.4", 0x35_00_18_04_51)]
    [TestCase("dht22,humidity=65.2,temperature=35.1", 0x02_8C_01_5F_EE)]
    [TestCase("dht22,humidity=65.2,temperature=-10.1", 0x02_8C_80_65_73)]
    [TestCase("dht22,humidity=+65.2%,temperature=-10.1°C", 0x02_8C_80_65_73)]
    public void A_dht_sends_its_frame_through_snapshots(string description, long expected)
    {
        var bench = new PartBench($"{description},pin=0");
        bench.Put(Signal.Low, 0);
        bench.Wait(18 * Millisecond);
        bench.SaveAndLoad();
        bench.Put(Signal.Open, 0);
        bench.Time(0, true);
        Assert.That((bench.Time(0, false), bench.Time(0, true)), Is.EqualTo((80, 80)));
        for (var bit = 39; bit >= 0; bit--)
        {
            bench.SaveAndLoad();
            Assert.That(bench.Time(0, false), Is.EqualTo(50));
            Assert.That(bench.Time(0, true), (expected >> bit & 1) != 0 ? Is.EqualTo(70) : Is.InRange(26, 28));
        }
        Assert.That((bench.Time(0, false), bench.Time(0, true)), Is.EqualTo((50, (int?)null)));
    }

    [TestCase(10, true)]
    [TestCase(8, false)]
    public void An_hc_sr04_answers_only_a_trigger_that_is_long_enough(int microseconds, bool answers)
    {
        var bench = new PartBench("hc-sr04,trigger=0,echo=1");
        bench.Pulse(0, Signal.High, microseconds * Microsecond);
        Assert.That(bench.Time(1, false), answers ? Is.InRange(200, 500) : Is.Null);
    }

    [TestCase("2", 2 * 58)]
    [TestCase("400", 400 * 58)]
    [TestCase("401", 38_000)]
    public void An_echo_lasts_58_us_for_each_centimetre_whatever_the_trigger_does(string distance, int microseconds)
    {
        var bench = new PartBench("hc-sr04,trigger=0,echo=1");
        bench.Part.Set("distance", distance);
        bench.Pulse(0, Signal.High, 10 * Microsecond);
        bench.SaveAndLoad();
        bench.Time(1, false);
        bench.Pulse(0, Signal.High, 10 * Microsecond);
        bench.SaveAndLoad();
        Assert.That(10 + bench.Time(1, true), Is.EqualTo(microseconds).Within(1).Percent);
    }
}
