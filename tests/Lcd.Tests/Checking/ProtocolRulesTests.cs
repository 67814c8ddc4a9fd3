namespace RenodeLcd.Lcd.Tests;

/// <summary>The rules that look at the order and the contents of transfers: each just kept, and just broken.</summary>
internal sealed class ProtocolRulesTests
{
    private const string SevenRows = "D1F D1F D00 DFF D1F D1F D1F";

    [TestCase("", "r r 'a'", "r n4", "error nibble-out-of-step")]
    [TestCase("", "C80 r r", "n8 r r", "error nibble-out-of-step")]
    [TestCase("", "'a' C80 R", "'a' R", "error stale-read")]
    [TestCase("", "'a' C10 R R", "C80 C02 R R", "error stale-read")]
    [TestCase("", "C40 R", "C40 C14 R", "error stale-read")]
    [TestCase("", "CA7", "CA8", "warning address-out-of-range")]
    [TestCase("", "CC0", "CBF", "warning address-out-of-range")]
    [TestCase("", "CE7", "CE8", "warning address-out-of-range")]
    [TestCase("", $"C40 {SevenRows} C80 'a'", $"C40 {SevenRows} 'a'", "warning text-into-cgram")]
    [TestCase("", $"C40 {SevenRows} D7F D1F", $"C40 {SevenRows} D1F '~'", "warning text-into-cgram")]
    [TestCase("", $"C40 'a' {SevenRows} D00 'a'", $"C40 'a' C40 {SevenRows} '_'", "warning text-into-cgram")]
    [TestCase("", "C40 D1F D1F D1F D1F D1F D1F 'a'", null, null)]
    [TestCase("", "C8F 'a_'", "C90 'a'", "warning text-off-glass")]
    [TestCase("size=20x4", "CE7 'a'", null, null)]
    [TestCase("size=16x4", "CDF 'a'", "CE0 'a'", "warning text-off-glass")]
    [TestCase("", "C90 'a' C18 'b'", "C90 'a' C10", "warning text-off-glass")]
    [TestCase("", "C07 C90 'a'", "C06 C90 'a'", "warning text-off-glass")]
    [TestCase("", "C48 D00 C80 D01 D09", "C48 D00 C80 D02", "warning undefined-glyph")]
    [TestCase("", "C48 D00 C48 D1F C80 D01", null, null)]
    [TestCase("", "D20 DA0 DFE DA1", "D10", "warning undefined-glyph")]
    [TestCase("rom=A02", "D10 D80", "D0A", "warning undefined-glyph")]
    [TestCase("size=16x1", "C80", "'a'", "warning line-mode-mismatch")]
    [TestCase("controller=KS0066U", "C40 R C80 C18", "C40 R C18", "warning shift-after-cgram-read")]
    [TestCase("controller=KS0066U", "C40 R C02 C18 C80 R C18 C40 D00 C18", "C40 R C0C C48 C1C",
        "warning shift-after-cgram-read")]
    [TestCase("controller=KS0066U", "C40 R D18", null, null)]
    [TestCase("controller=HD44780U", "C40 R C18", null, null)]
    [TestCase("module=KS0066-2402", "C18 C01 C02 'a'", "C18 C01 'a'", "warning home-erratum")]
    [TestCase("module=KS0066-2402", "C18 C1C C02 C80", "C1C C02 C80", "warning home-erratum")]
    [TestCase("module=KS0066-2402", "CA2 C02 CA3 C01 C63 C02", "CA3 C02", "warning home-erratum")]
    [TestCase("module=KS0066-2402", "CA6 C02", "CA7 C02", "warning home-erratum")]
    [TestCase("module=L4044", "CE4 C02", "CE3 C02", "warning home-erratum")]
    [TestCase("module=L4044", "CE6 C02", "CE7 C02", "warning home-erratum")]
    [TestCase("controller=KS0066U", "C18 C01 'a' CA3 C02", null, null)]
    public void A_rule_is_kept_and_broken(string options, string kept, string? broken, string? finding)
    {
        Assert.That(Bench.Ready(DisplayOptions.Deserialize(options)).Run(kept).Findings, Is.Empty);
        if (broken is not null)
        {
            Assert.That(
                Bench.Ready(DisplayOptions.Deserialize(options)).Run(broken).Findings,
                Is.EqualTo(new[] { finding }));
        }
    }

    [TestCase("16x1", "'a' C8F 'b'", "")]
    [TestCase("16x1", "CCF", "")]
    [TestCase("16x1", "CD0", "warning address-out-of-range")]
    [TestCase("16x1", "CC0 'a'", "warning text-off-glass")]
    [TestCase("16x2", "'a'", "warning line-mode-mismatch")]
    [TestCase("16x2", "CC0 'a'", "warning line-mode-mismatch warning text-off-glass")]
    [TestCase("16x1-split", "'a'", "warning line-mode-mismatch")]
    public void One_line_mode_has_its_own_addresses_and_glasses(string size, string script, string findings) =>
        Assert.That(
            string.Join(' ', new Bench(new() { Size = size }).Init(function: "0").Run(script).Findings),
            Is.EqualTo(findings));

    [Test]
    public void A_one_line_glass_does_not_show_the_second_line() =>
        Assert.That(
            Bench.Ready(new() { Size = "8x1" }).Run("CC0 'a'").Findings,
            Does.Contain("warning text-off-glass"));

    // 400 clocks are 1.6 ms at 250 kHz, and one is 4 µs.
    [TestCase(3_195_999, null)]
    [TestCase(3_196_000, "warning home-erratum")]
    [TestCase(3_203_999, "warning home-erratum")]
    [TestCase(3_204_000, null)]
    public void The_second_home_must_avoid_multiples_of_400_clocks(long interval, string? finding)
    {
        var bench = Bench.EightBit(new() { Module = "KS0066-2402", Oscillator = 250_000 })
            .Run("C18").Send(Operation.InstructionWrite, 2);
        Assert.That(
            bench.PulseAfter(interval, Operation.InstructionWrite, 2).Findings.SingleOrDefault(),
            Is.EqualTo(finding));
    }

    // Half a clock is 2 µs at 250 kHz, where an instruction takes 42.12 µs.
    [TestCase("KS0066U", true, 44_120, null)]
    [TestCase("KS0066U", true, 44_119, "error busy-flag-recovery")]
    [TestCase("KS0066U", true, 42_120, "error busy-flag-recovery")]
    [TestCase("KS0066U", false, 42_120, null)]
    [TestCase("KS0070B", true, 42_120, null)]
    public void The_ks0066u_needs_half_a_clock_after_a_poll(string chip, bool polls, long gap, string? finding)
    {
        var bench = Bench.EightBit(new() { Controller = chip, Oscillator = 250_000 })
            .Run("r").Send(Operation.InstructionWrite, 0x80);
        var fall = bench.Time + gap;
        bench.Run(polls ? "r" : "").PulseAfter(fall - bench.Time, Operation.DataWrite, 0x41);
        Assert.That((bench.Lines[0], bench.Findings.SingleOrDefault()), Is.EqualTo(("A", finding)));
    }

    [TestCase(1, "error")]
    [TestCase(25, "warning")]
    public void A_lost_first_nibble_puts_the_bus_out_of_step_as_certainly_as_it_was_lost(
        double stretch, string severity)
    {
        var bench = Bench.Ready(source: new StubSource { Clock = new Accuracy(0, false, stretch, stretch) });
        bench.NibbleGap = 50 * Microsecond;
        bench.Send(Operation.InstructionWrite, 0x80).Print("ab");
        Assert.That(
            bench.Findings,
            Is.EqualTo(new[] { $"{severity} write-while-busy", $"{severity} nibble-out-of-step" }));
    }

    [Test]
    public void Text_after_a_reset_in_mid_character_is_out_of_step_without_an_initialisation()
    {
        var bench = Bench.Ready().Pulse(Operation.DataWrite, 0x40);
        bench.Display.HostWasReset();
        bench.NibbleGap = 100 * Microsecond;
        Assert.That(bench.Run("'text'").Findings, Does.Contain("error nibble-out-of-step"));
    }

    [Test]
    public void A_byte_made_of_two_halves_is_not_judged_for_its_contents() => Assert.That(
        Bench.Ready().Pulse(Operation.DataWrite, 0xA0).Run("n8").Findings,
        Is.EqualTo(new[] { "error nibble-out-of-step" }));

    [Test]
    public void A_display_shifted_all_the_way_round_needs_no_second_home()
    {
        var bench = Bench.Ready(new() { Module = "KS0066-2402" }).Run(string.Concat(Enumerable.Repeat("C18 ", 40)));
        Assert.That(bench.Run("C02 'a'").Findings, Is.Empty);
    }

    // A capture warns of every interval that it is asked to judge, so one that is just long enough must not get there.
    [TestCase(44_120, null)]
    [TestCase(44_119, "error busy-flag-recovery")]
    public void On_a_4_bit_bus_the_half_clock_runs_to_the_second_nibble(long gap, string? finding)
    {
        var source = new StubSource { Clock = Accuracy.Sampled(period: 1) };
        var bench = Bench.Ready(new() { Controller = "KS0066U", Oscillator = 250_000 }, source: source);
        var fall = bench.Send(Operation.InstructionWrite, 0x80).Time + gap;
        bench.Run("r r").PulseAfter(fall - bench.Time - 1500, Operation.DataWrite, 0x40);
        bench.After(500, Pins.E | Pins.DB4, Pins.E | Pins.Data).After(1000, Pins.None, Pins.E);
        Assert.That((bench.Lines[0], bench.Findings.SingleOrDefault()), Is.EqualTo(("A", finding)));
    }
}
