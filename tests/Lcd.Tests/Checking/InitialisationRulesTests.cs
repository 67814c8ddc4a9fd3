namespace RenodeLcd.Lcd.Tests;

internal sealed class InitialisationRulesTests
{
    [TestCase("", 15)]
    [TestCase("supply=3.3", 40)]
    [TestCase("controller=KS0066U", 30)]
    public void The_power_on_wait_is_the_chips(string options, long milliseconds)
    {
        Bench FirstPulseAt(long time)
        {
            var bench = new Bench(DisplayOptions.Deserialize($"{options} cold-start"));
            return bench.PulseAfter(time - bench.Time, Operation.InstructionWrite, 0x30);
        }
        Assert.That(FirstPulseAt(milliseconds * Millisecond).Findings, Is.Empty);
        Assert.That(FirstPulseAt(milliseconds * Millisecond - 1).Findings, Is.EqualTo(new[] { "error power-on-wait" }));
    }

    [TestCase("9000us r 2000us C38", "error power-on-wait")]
    [TestCase("10000us r C38", null)]
    [TestCase("CFF C00 DFF 20000us C38", null)]
    public void Polling_the_flag_is_as_good_as_waiting_and_stray_pulses_do_not_count(
        string script, string? finding) => Assert.That(
        new Bench(new() { ColdStart = true }, Bench.EightBitWires).Run(script).Findings.SingleOrDefault(),
        Is.EqualTo(finding));

    [Test]
    public void A_capture_that_waits_exactly_long_enough_raises_no_warning()
    {
        var bench = new Bench(new() { ColdStart = true }, source: new StubSource { Clock = Accuracy.Sampled(1) });
        Assert.That(
            bench.PulseAfter(15 * Millisecond - bench.Time, Operation.InstructionWrite, 0x30).Findings,
            Is.Empty);
    }

    [Test]
    public void A_power_cycle_starts_the_wait_again()
    {
        var bench = Bench.Ready();
        bench.Display.PowerCycle(bench.Time);
        Assert.That(bench.Run("2000us n3").Display.Findings.All.Single().Problem,
            Is.EqualTo(
                "A transfer was ignored: it came 2.004 ms after power-on, and the HD44780U at 5 V needs 15.000 ms."));
    }

    [TestCase(4_100_000, 100_000, null)]
    [TestCase(4_099_999, 100_000, "first")]
    [TestCase(4_100_000, 99_999, "second")]
    public void Hitachis_sequence_has_two_waits(long first, long second, string? which)
    {
        const Operation Write = Operation.InstructionWrite;
        var bench = new Bench().Pulse(Write, 0x30).PulseAfter(first, Write, 0x30)
            .PulseAfter(second, Write, 0x30).Run("100us n3 n2 C28");
        Assert.That(bench.Display.Findings.All.SingleOrDefault()?.ToString(),
            which is null ? Is.Null : Does.StartWith("warning init-sequence at").And.Contain($"after the {which} 0x3"));
    }

    [TestCase("C38 C38 C0C C01 'a'", null)]
    [TestCase("CFF C38 C0C 'a'", null)]
    [TestCase("C01 C38 C0C 'a'", "Another instruction came before the first Function Set")]
    [TestCase("C01 C06 C38", "Another instruction came before the first Function Set")]
    [TestCase("C38 C0C C38 'a'", null)]
    [TestCase("C30 C38 C0C", null)]
    [TestCase("C30 C0C C38", "changed the number of lines or the font")]
    [TestCase("C38 C0C C34", "changed the number of lines or the font")]
    [TestCase("C38 C0C C30 4100us C30 C30 C38 C0C", null)]
    [TestCase("C0C C01 C06 C80 'a'", "before any Function Set")]
    public void Function_set_comes_first(string script, string? problem)
    {
        var findings = new Bench(wires: Bench.EightBitWires).Run(script)
            .Display.Findings.All.Where(each => each.Rule is Rule.InitSequence);
        Assert.That(
            findings.SingleOrDefault()?.ToString(),
            problem is null ? Is.Null : Does.StartWith("warning").And.Contain(problem));
    }

    [TestCase("n0 n2 C28 C0C 'a'", null)]
    [TestCase("n3 n2 C28 C0C C20", "warning init-sequence")]
    [TestCase("n3 n0 nC", null)]
    [TestCase("n3 n3 n2 C28", null)]
    public void On_four_wires_the_pull_ups_are_no_choice_of_the_firmware(string script, string? finding) =>
        Assert.That(new Bench().Run(script).Findings.SingleOrDefault(), Is.EqualTo(finding));

    [Test]
    public void Data_in_8_bit_mode_over_four_wires_is_an_error() =>
        Assert.That(
            new Bench().Run("n3").Pulse(Operation.DataWrite, 0x40).Findings,
            Is.EqualTo(new[] { "error init-sequence" }));

    [Test]
    public void After_a_reset_the_function_may_be_chosen_anew()
    {
        var bench = Bench.Ready();
        bench.Display.HostWasReset();
        Assert.That(bench.Run("C0C C20 C28 C0C").Findings, Is.Empty);
    }

    [Test]
    public void Pins_that_settle_one_by_one_are_no_fault()
    {
        var bench = new Bench().After(10, ~Pins.None, Bench.FourBitWires);
        foreach (var pin in new[] { Pins.RS, Pins.RW, Pins.DB4, Pins.E, Pins.DB5 })
        {
            bench.After(20, Pins.None, pin);
        }
        Assert.That(bench.Init().Run("'a'").Findings, Is.Empty);
    }

    [TestCase("r r r r r DFF DFF DFF DFF", null)]
    [TestCase("DFF DFF DFF DFF DFF", "Data was written before any Function Set")]
    public void Settling_lasts_for_four_writes_and_any_number_of_reads(string script, string? problem) => Assert.That(
        new Bench(new() { Size = "16x1" }, Bench.EightBitWires).Run(script).Display.Findings.All
            .SingleOrDefault()?.Problem,
        problem is null ? Is.Null : Does.StartWith(problem));

    [TestCase(0, "error power-on-wait")]
    [TestCase(1, null)]
    public void A_pulse_is_stray_if_RS_found_its_level_only_after_E_rose(long delay, string? finding)
    {
        var bench = new Bench(new() { ColdStart = true }).After(1000, Pins.RS | Pins.DB5, Pins.RS | Pins.DB5);
        bench.After(1000, Pins.E, delay == 0 ? Pins.E | Pins.RS : Pins.E).After(delay, Pins.None, Pins.RS);
        Assert.That(bench.After(1000, Pins.None, Pins.E).Findings.SingleOrDefault(), Is.EqualTo(finding));
    }

    [Test]
    public void A_power_cycle_starts_the_settling_again()
    {
        var bench = Bench.Ready();
        bench.Display.PowerCycle(bench.Time);
        Assert.That(bench.Pulse(Operation.DataWrite, 0xFF).Findings, Is.Empty);
    }
}
