namespace RenodeLcd.Lcd.Tests;

internal sealed class ReadRulesTests
{
    [TestCase(null, 160)]
    [TestCase("error read-too-early", 159)]
    [TestCase(null, 60, 160)]
    public void The_last_look_must_come_160_ns_after_E_rose(string? finding, params int[] looks)
    {
        var bench = BeginRead(Bench.EightBit());
        Array.ForEach(looks, delay => bench.Display.Sample(bench.Time + delay));
        Assert.That(bench.After(1000, Pins.None, Pins.E).Findings.SingleOrDefault(), Is.EqualTo(finding));
    }

    [TestCase(160, false)]
    [TestCase(159, true)]
    public void Without_a_look_the_pulse_must_last_that_long(long width, bool isEarly) => Assert.That(
        BeginRead(Bench.EightBit().Run("r")).After(width, Pins.None, Pins.E).Findings.Contains("error read-too-early"),
        Is.EqualTo(isEarly));

    [Test]
    public void A_look_gets_the_slack_of_its_own_instruction()
    {
        var source = new StubSource();
        var bench = BeginRead(Bench.Ready(source: source));
        source.Clock = Accuracy.Exact with { Slack = 150 };
        bench.Display.Sample(bench.Time + 10);
        source.Clock = Accuracy.Exact;
        Assert.That(bench.After(1000, Pins.None, Pins.E).Findings, Is.Empty);
    }

    // The status is 0x00, so the display drives every line low.
    [TestCase((uint)Pins.None, (uint)Pins.Data, true, null)]
    [TestCase((uint)Pins.Data, (uint)Pins.None, true, null)]
    [TestCase((uint)Pins.DB5, (uint)Pins.Data, true, "drove D5 to opposite")]
    [TestCase((uint)Pins.DB5, (uint)Pins.Data, false, null)]
    public void Contention_is_a_line_driven_both_ways(uint driven, uint levels, bool knowsDirections, string? problem)
    {
        var bench = Bench.Ready(wires: Bench.EightBitWires, source: new StubSource { HasDirections = knowsDirections });
        BeginRead(bench.After(1000, (Pins)levels, Pins.Data), (Pins)driven).After(1000, Pins.None, Pins.E);
        Assert.That(bench.Display.Findings.All.SingleOrDefault()?.ToString(),
            problem is null ? Is.Null : Does.StartWith("error bus-contention").And.Contain(problem));
    }

    [TestCase((uint)Pins.E2, null)]
    [TestCase((uint)(Pins.E | Pins.E2), "error bus-contention")]
    public void Only_one_controller_of_a_40x4_may_be_read(uint enable, string? finding)
    {
        var bench =
            new Bench(new() { Size = "40x4" }, Bench.FourBitWires | Pins.E2) { Enable = Pins.E | Pins.E2 }.Init();
        bench.Enable = (Pins)enable;
        Assert.That(bench.Run("r r").Findings.SingleOrDefault(), Is.EqualTo(finding));
    }

    private static Bench BeginRead(Bench bench, Pins driven = Pins.None)
    {
        bench.Floating = Pins.Data & ~driven;
        return bench.After(1000, Pins.RW, Pins.Address).After(1000, Pins.E, Pins.E);
    }
}
