namespace RenodeLcd.Lcd.Tests;

/// <summary>Each limit of the KS0066U's Tables 12 and 13 is met exactly, then missed by a nanosecond.</summary>
internal sealed class BusTimingRulesTests
{
    private const long Ample = 2000;

    [TestCase("high", 5, 230, "enable-pulse-width")]
    [TestCase("high", 3.3, 450, "enable-pulse-width")]
    [TestCase("low", 5, 230, "enable-pulse-width")]
    [TestCase("cycle", 5, 500, "enable-cycle-time")]
    [TestCase("cycle", 3.3, 1000, "enable-cycle-time")]
    [TestCase("address setup", 5, 40, "address-setup")]
    [TestCase("address setup", 3.3, 60, "address-setup")]
    [TestCase("address hold", 5, 10, "address-hold")]
    [TestCase("address hold", 3.3, 20, "address-hold")]
    [TestCase("data setup", 5, 80, "data-setup")]
    [TestCase("data setup", 3.3, 195, "data-setup")]
    [TestCase("data hold", 5, 10, "data-hold")]
    public void A_limit_just_met_is_clean_and_just_missed_is_an_error_that_loses_nothing(
        string limit, double supply, long time, string rule)
    {
        var options = new DisplayOptions { Controller = "KS0066U", Supply = supply };
        var source = new CountingSource();
        Assert.That(WriteA(Bench.Ready(options, source: source), limit, time).Findings, Is.Empty);
        Assert.That(source.Questions, Is.Zero, "the source's answers may be slow");

        var broken = WriteA(Bench.Ready(options), limit, time - 1);
        Assert.That(broken.Findings, Is.EqualTo(new[] { $"error {rule}" }));
        Assert.That(
            broken.Display.Findings.All[0].Problem,
            Does.Contain($" {time - 1} ns").And.EndWith($"needs {Format(time)}."));
        Assert.That(broken.Lines[0], Is.EqualTo("A"));
    }

    [Test]
    public void Hitachi_does_not_limit_how_long_E_is_low() =>
        Assert.That(WriteA(Bench.Ready(), "low", 20).Findings, Is.Empty);

    [TestCase((uint)Pins.RS, true, "address-setup")]
    [TestCase((uint)Pins.RS, false, "address-hold")]
    [TestCase((uint)Pins.DB5, false, "data-hold")]
    public void An_edge_in_the_same_store_as_E_is_an_error_under_any_clock(uint pin, bool withRise, string rule)
    {
        var source = new StubSource { Clock = new Accuracy(Slack: 5000, false, 25, 25) };
        var bench = Bench.Ready(source: source);
        var other = (Pins)pin;
        bench.After(Ample, ~bench.Levels, Pins.E | (withRise ? other : 0))
            .After(Ample, ~bench.Levels, Pins.E | (withRise ? 0 : other));
        Assert.That(bench.Findings, Is.EqualTo(new[] { $"error {rule}" }));
    }

    [TestCase((uint)Pins.RS, 10_000, "warning address-setup")]
    [TestCase((uint)Pins.RS, 9_999, "error address-setup")]
    [TestCase((uint)Pins.RW, 10_000, "error address-setup")]
    public void RS_raised_with_E_is_only_a_warning_in_a_write_as_slow_as_a_backpacks(
        uint pin, long width, string finding)
    {
        var bench = Bench.Ready();
        bench.Floating = Pins.Data;
        bench.After(Ample, ~Pins.None, Pins.E | (Pins)pin).After(width, Pins.None, Pins.E);
        Assert.That(bench.Findings, Is.EqualTo(new[] { finding }));
    }

    [Test]
    public void RS_that_changes_while_E_is_high_is_an_error()
    {
        var bench = Bench.Ready().After(Ample, Pins.E, Pins.E)
            .After(Ample, Pins.RS, Pins.RS).After(Ample, Pins.None, Pins.E);
        Assert.That(bench.Display.Findings.All.Single().Problem,
            Is.EqualTo("RS or R/W changed while E was high; the HD44780U at 5 V needs 40 ns before E rises."));
    }

    [TestCase((uint)Pins.RS, 9_999, "error address-setup")]
    [TestCase((uint)Pins.RS, 10_000, "warning address-setup")]
    [TestCase((uint)Pins.RW, 10_000, "error address-setup")]
    public void In_a_write_whose_E_rests_high_it_is_a_warning(uint pin, long rest, string finding)
    {
        var bench = Bench.Ready();
        bench.Floating = Pins.Data;
        bench.After(Ample, Pins.E, Pins.E).After(rest, (Pins)pin, (Pins)pin).After(Ample, Pins.None, Pins.E);
        Assert.That(bench.Findings, Is.EqualTo(new[] { finding }));
    }

    [Test]
    public void Lines_that_do_not_count_may_change_at_any_time()
    {
        var bench = new Bench(wires: Bench.EightBitWires) { IsFourBit = true }.Init();
        bench.After(Ample, Pins.E, Pins.E).After(Ample, Pins.DB0, Pins.DB0)
            .After(1, Pins.DB1, Pins.E | Pins.DB1).Run("n0");
        bench.Floating = Pins.Data;
        bench.After(Ample, Pins.RW, Pins.RW).After(Ample, Pins.E, Pins.E)
            .After(Ample, Pins.None, Pins.E).Floating = Pins.None;
        Assert.That(bench.After(1, Pins.None, Pins.Data).Findings, Is.Empty);
    }

    // "high" measures 100 ns where the HD44780U needs 230.
    [TestCase(129, false, 1, "error enable-pulse-width")]
    [TestCase(130, false, 1, null)]
    [TestCase(130, true, 1, "warning enable-pulse-width")]
    [TestCase(14, false, 2, "error enable-pulse-width")]
    [TestCase(15, false, 2, "warning enable-pulse-width")]
    public void Only_what_the_clock_can_prove_is_an_error(long slack, bool isSampled, double stretch, string? finding)
    {
        var bench = Bench.Ready(source: new StubSource { Clock = new Accuracy(slack, isSampled, stretch, 1) });
        Assert.That(WriteA(bench, "high", 100).Findings.SingleOrDefault(), Is.EqualTo(finding));
    }

    [Test]
    public void Edges_in_one_sample_of_a_capture_are_a_warning()
    {
        var bench = Bench.Ready(source: new StubSource { Clock = Accuracy.Sampled(period: 5000) });
        bench.After(5000, Pins.E | Pins.RS, Pins.E | Pins.RS).After(5000, Pins.None, Pins.E);
        Assert.That(
            bench.Display.Findings.All.Single().ToString(),
            Does.StartWith("warning address-setup").And.Contain("0 ns (sampled every 5 µs)"));
    }

    [Test]
    public void The_slack_of_the_rising_edge_is_what_counts_for_what_came_before_it(
        [Values("address setup", "cycle", "low")] string limit)
    {
        var source = new SlackOnRise();
        var bench = Bench.Ready(new() { Controller = "KS0066U" }, source: source);
        source.Wires = bench.Display.Wires;
        Assert.That(WriteA(bench, limit, limit == "cycle" ? 480 : 20).Findings, Is.Empty);
    }

    [TestCase("high", "E was high", "1 µs between raising E and lowering")]
    [TestCase("low", "E was low", "1 µs after lowering E")]
    [TestCase("address setup", "before E rose", "raise E in a later write")]
    [TestCase("address hold", "RS or R/W changed 5 ns after", "Lower E in a write of its own")]
    [TestCase("data setup", "before E fell", "before raising E")]
    [TestCase("data hold", "data lines changed 5 ns after", "Lower E in a write of its own")]
    public void Each_limit_has_its_own_cure(string limit, string problem, string cure)
    {
        var finding = WriteA(Bench.Ready(new() { Controller = "KS0066U" }), limit, 5).Display.Findings.All.Single();
        Assert.That(finding.Problem, Does.Contain(problem));
        Assert.That(finding.Cure, Does.Contain(cure));
    }

    [Test]
    public void Too_short_a_high_and_too_short_a_low_are_two_findings()
    {
        var bench = WriteA(Bench.Ready(new() { Controller = "KS0066U" }), "cycle", 200);
        Assert.That(
            bench.Display.Findings.All.Select(each => each.Problem.Split(';')[0]),
            Is.EqualTo(new[] { "E was high for 100 ns", "E was low for 100 ns", "E rose again after 200 ns" }));
    }

    [Test]
    public void Each_hold_time_is_broken_once_a_pulse_however_many_lines_change([Values] bool isDataFirst)
    {
        var bench = Bench.Ready().Pulse(Operation.InstructionWrite, 0);
        Pins[] pins = [Pins.RS, Pins.RW, Pins.DB4, Pins.DB5];
        foreach (var pin in isDataFirst ? Enumerable.Reverse(pins) : pins)
        {
            bench.After(2, pin, pin);
        }
        Assert.That(
            bench.Display.Findings.All.Select(each => (each.Rule, each.Count)),
            Is.EquivalentTo(new[] { (Rule.AddressHold, 1L), (Rule.DataHold, 1L) }));
    }

    [Test]
    public void A_port_that_a_reset_drives_low_breaks_no_hold_time()
    {
        var bench = Bench.Ready().Send(Operation.DataWrite, 'a');
        bench.Display.HostWasReset();
        Assert.That(bench.After(1, Pins.None, Pins.Address | Pins.Data).Findings, Is.Empty);
    }

    [TestCase("ST7066U", 10_000, null)]
    [TestCase("HD44780U", 10_000, "together with the rise of E.* 40 ns")]
    [TestCase("HD44780U", 1000, "changed 0 ns before E rose.* 40 ns.$")]
    public void RS_may_change_with_the_rise_of_E_only_on_the_st7066u(string chip, long width, string? problem)
    {
        var bench = Bench.Ready(new() { Controller = chip }).After(Ample, ~Pins.None, Pins.E | Pins.RS);
        Assert.That(
            bench.After(width, Pins.None, Pins.E).Display.Findings.All.SingleOrDefault()?.Problem,
            problem is null ? Is.Null : Does.Match(problem));
    }

    [Test]
    public void RS_that_changes_while_E_is_high_is_an_error_under_any_clock()
    {
        var bench = Bench.Ready(source: new StubSource { Clock = new Accuracy(Slack: 5000, false, 25, 25) });
        bench.After(Ample, Pins.RS, Pins.RS).After(1, Pins.E, Pins.E).After(1, Pins.None, Pins.RS);
        bench.After(Ample, Pins.None, Pins.E);
        Assert.That(bench.Findings, Is.EqualTo(new[] { "error address-setup" }));
    }

    [Test]
    public void A_time_that_includes_the_clocks_slack_is_given_as_approximate()
    {
        var bench = Bench.Ready(source: new StubSource { Clock = Accuracy.Exact with { Slack = 50 } });
        Assert.That(WriteA(bench, "high", 100).Display.Findings.All[0].Problem, Does.Contain("for about 150 ns;"));
    }

    // Writes 0x41, with one interval as given and the others ample.
    private static Bench WriteA(Bench bench, string limit, long time)
    {
        long Of(string name) => name == limit ? time : Ample;
        var (firstHigh, low) = limit == "cycle" ? (time / 2, time - time / 2) : (Of("high"), Of("low"));
        var (hold, heldPins) = limit == "data hold" ? (limit, Pins.Data) : ("address hold", Pins.RS);
        return bench.After(Ample, Pins.DB6, Pins.Data).After(Ample, Pins.RS, Pins.RS)
            .After(Of("address setup"), Pins.E, Pins.E).After(firstHigh, Pins.None, Pins.E)
            .After(low, Pins.E, Pins.E).After(Ample, Pins.DB4, Pins.Data).After(Of("data setup"), Pins.None, Pins.E)
            .After(Of(hold), Pins.None, heldPins);
    }

    private sealed class SlackOnRise : SignalSource
    {
        public Wires? Wires { get; set; }

        public override Accuracy Accuracy => Accuracy.Exact with { Slack = Wires!.Levels.HasAny(Pins.E) ? 300 : 0 };
    }
}
