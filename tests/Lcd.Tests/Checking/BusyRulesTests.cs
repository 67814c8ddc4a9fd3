namespace RenodeLcd.Lcd.Tests;

internal sealed class BusyRulesTests
{
    [TestCase(0x01, 1_520_000)]
    [TestCase(0x80, 37_000)]
    public void A_write_just_in_time_is_taken_and_one_a_nanosecond_sooner_is_lost(int instruction, long time)
    {
        Bench WriteAfter(long gap) =>
            Bench.EightBit().Send(Operation.InstructionWrite, instruction).PulseAfter(gap, Operation.DataWrite, 0x57);
        Assert.That((WriteAfter(time).Lines[0], WriteAfter(time).Findings.Length), Is.EqualTo(("W", 0)));
        Assert.That(
            (WriteAfter(time - 1).Lines[0], WriteAfter(time - 1).Findings.Single()),
            Is.EqualTo(("", "error write-while-busy")));
    }

    [TestCase(37_000, null)]
    [TestCase(36_999, "error read-while-busy")]
    public void A_read_must_not_begin_while_busy(long rise, string? finding)
    {
        var bench = Bench.Ready().Send(Operation.InstructionWrite, 0x80).Wait(rise - 2 * Microsecond);
        bench.ReadPulse(Operation.DataRead);
        Assert.That(bench.Findings.SingleOrDefault(), Is.EqualTo(finding));
    }

    [Test]
    public void A_finding_gives_time_place_values_and_cure_and_counts_bytes()
    {
        var source = new StubSource("digitalWrite", "lcd_print", "main") { Stack = [0, 1, 2] };
        var bench = Bench.Ready(source: source);
        bench.Time = 60_176_000;
        bench.Send(Operation.InstructionWrite, 1).Wait(1016 * Microsecond).Print("Wra");
        Assert.That(bench.Display.Findings.All.Single().ToString(), Is.EqualTo("""
            error write-while-busy ×3, first at 61.204 ms in lcd_print (0x00000001)
              'W' was ignored: it came 1.020 ms after Clear Display, which takes 1.520 ms on the HD44780U at 270 kHz.
              Wait 2.2 ms after Clear Display to cover slow modules, or poll the busy flag.
              Called from main.
            """));
    }

    [Test]
    public void Different_causes_at_one_place_are_different_findings()
    {
        var bench = Bench.Ready().Send(Operation.InstructionWrite, 2).Run("C0E 3000us")
            .Send(Operation.DataWrite, 'a').Pulse(Operation.DataWrite, 0x60)
            .PulseAfter(Millisecond, Operation.DataWrite, 0x20);
        Assert.That(bench.Display.Findings.All.Take(2).Select(finding => finding.Message), Is.EqualTo(new[]
        {
            "Display On/Off Control (0x0E) was ignored: it came 4 µs after Return Home, "
                + "which takes 1.520 ms on the HD44780U at 270 kHz. "
                + "Wait 2.2 ms after Return Home to cover slow modules, or poll the busy flag.",
            "The nibble 0x6 of a character was ignored: it came 4 µs after a data write, "
                + "which takes 37 µs on the HD44780U at 270 kHz. "
                + "Wait 62 µs after a data write to cover slow modules, or poll the busy flag.",
        }));
    }

    [TestCase(1_519_000, 1000, 1, "W", null)]
    [TestCase(1_519_000, 999, 1, "", "error write-while-busy")]
    [TestCase(1_226_000, 0, 1.25, "", "warning write-while-busy")]
    [TestCase(1_225_999, 0, 1.25, "", "error write-while-busy")]
    public void A_coarse_clock_gives_firmware_the_benefit_of_the_doubt(
        long gap, long slack, double stretch, string line, string? finding)
    {
        var source = new StubSource { Clock = new Accuracy(slack, false, 1, stretch) };
        var bench = Bench.Ready(wires: Bench.EightBitWires, source: source);
        bench.Send(Operation.InstructionWrite, 1).PulseAfter(gap, Operation.DataWrite, 0x57);
        Assert.That((bench.Lines[0], bench.Findings.SingleOrDefault()), Is.EqualTo((line, finding)));
    }

    // The first two nibbles make 0x33 for one line; the third would make 0x3F, by the pull-ups alone.
    [Test]
    public void On_four_wires_a_lost_0x3_loses_nothing_once_the_bus_is_8_bits_wide()
    {
        var bench = Bench.Ready().Send(Operation.InstructionWrite, 0x33).Run("n3 n2 C28 'a'");
        Assert.That((bench.Lines[0], bench.Findings.Single()), Is.EqualTo(("a", "warning write-while-busy")));
    }

    [TestCase(0x38, 0x38, "warning write-while-busy")]
    [TestCase(0x30, 0x38, "error write-while-busy")]
    [TestCase(0x38, 0x28, "error write-while-busy")]
    [TestCase(0xFF, 0x30, "warning write-while-busy")]
    [TestCase(0xFF, 0xFF, null)]
    public void Losing_a_repeat_of_function_set_loses_nothing(int first, int second, string? finding) => Assert.That(
        new Bench(wires: Bench.EightBitWires).Send(Operation.InstructionWrite, first)
            .Command(second).End().Findings.SingleOrDefault(),
        Is.EqualTo(finding));

    // Each has the bits of the Function Set in force, 0x38, where DL, N and F would be.
    [TestCase(true, false, 0x98)]
    [TestCase(true, true, 0x38)]
    [TestCase(false, false, 0x38)]
    public void A_lost_pulse_that_only_looks_like_that_repeat_is_an_error(bool isEightBit, bool isData, byte lines)
    {
        var bench = (isEightBit ? Bench.EightBit() : Bench.Ready()).Send(Operation.InstructionWrite, 0x80);
        bench.Pulse(isData ? Operation.DataWrite : Operation.InstructionWrite, lines);
        bench = isEightBit ? bench.Run("100us 'a'") : bench.End();
        Assert.That(bench.Findings, Is.EqualTo(new[] { "error write-while-busy" }));
    }

    [Test]
    public void Losses_after_different_short_instructions_have_one_cure_and_fold()
    {
        var bench = Bench.Ready().Send(Operation.InstructionWrite, 0x80).Print("a");
        bench.Send(Operation.InstructionWrite, 0x0C).Print("b");
        Assert.That(bench.Display.Findings.All.Single().Count, Is.EqualTo(2));
    }

    [Test]
    public void The_lost_character_is_named_though_another_finding_comes_between_its_nibbles()
    {
        var bench = Bench.Ready().Send(Operation.InstructionWrite, 0x01).Pulse(Operation.DataWrite, 0x50);
        bench.PulseAfter(600, Operation.DataWrite, 0x70);
        Assert.That(bench.Findings, Is.EqualTo(new[] { "error write-while-busy", "error enable-pulse-width" }));
        Assert.That(bench.Display.Findings.All[0].Problem, Does.StartWith("'W' was ignored"));
    }

    [TestCase(false, (byte)Outcome.NibbleIgnored)]
    [TestCase(true, (byte)Outcome.Ignored)]
    public void The_history_tells_a_lost_nibble_from_a_lost_byte(bool isEightBit, byte outcome)
    {
        var bench = (isEightBit ? Bench.EightBit() : Bench.Ready()).Send(Operation.InstructionWrite, 0x80).Print("a");
        Assert.That(bench.Display.History.Latest(1).Single().Outcome, Is.EqualTo((Outcome)outcome));
    }
}
