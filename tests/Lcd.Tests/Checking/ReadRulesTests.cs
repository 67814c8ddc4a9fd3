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

    [Test]
    public void A_look_in_time_asks_nothing_of_the_source()
    {
        var source = new CountingSource();
        var bench = BeginRead(Bench.Ready(source: source));
        bench.Display.Sample(bench.Time + 160);
        Assert.That((bench.After(1000, Pins.None, Pins.E).Findings.Length, source.Questions), Is.EqualTo((0, 0)));
    }

    [TestCase(true, "The data lines were read 100 ns after E rose; the HD44780U at 5 V needs 160 ns")]
    [TestCase(false, "A read ended 150 ns after E rose; the HD44780U at 5 V needs 160 ns")]
    public void The_message_says_whether_the_look_was_seen(bool looks, string problem)
    {
        var bench = BeginRead(Bench.Ready());
        if (looks)
        {
            bench.Display.Sample(bench.Time + 100);
        }
        var findings = bench.After(150, Pins.None, Pins.E).Display.Findings.All;
        Assert.That(
            findings.Single(each => each.Rule is Rule.ReadTooEarly).Message,
            Does.StartWith(problem).And.Contain("Wait 1 µs"));
    }

    [Test]
    public void Without_a_look_the_end_of_the_pulse_gets_its_own_slack()
    {
        var bench = BeginRead(Bench.Ready(source: new StubSource { Clock = Accuracy.Exact with { Slack = 200 } }));
        Assert.That(bench.After(100, Pins.None, Pins.E).Findings, Is.Empty);
    }

    [Test]
    public void A_driver_that_makes_only_D7_an_input_for_its_poll_is_told_the_other_lines()
    {
        const Pins Others = Pins.DB4 | Pins.DB5 | Pins.DB6;
        var bench = BeginRead(Bench.Ready().After(1000, Others, Pins.Data), Others).After(1000, Pins.None, Pins.E);
        Assert.That(bench.Display.Findings.All.Single().Message, Does.Match("D4, D5, D6 to.*only one.*an input"));
    }

    [TestCase("40x4", "E and E2 were both high.*one controller at a time")]
    [TestCase("40x2", null)]
    public void E2_drives_nothing_where_there_is_no_second_controller(string size, string? message)
    {
        var bench = new Bench(new() { Size = size }, Bench.FourBitWires | Pins.E2) { Enable = Pins.E | Pins.E2 };
        Assert.That(
            bench.Init().Run("r r").Display.Findings.All.SingleOrDefault()?.Message,
            message is null ? Is.Null : Does.Match(message));
    }

    private static Bench BeginRead(Bench bench, Pins driven = Pins.None)
    {
        bench.Floating = Pins.Data & ~driven;
        return bench.After(1000, Pins.RW, Pins.Address).After(1000, Pins.E, Pins.E);
    }
}
