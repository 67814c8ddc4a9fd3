namespace RenodeLcd.Lcd.Tests;

/// <summary>
/// A message says what happened, with the datasheet's figures, and gives the cure. The patterns hold those facts and
/// leave the wording between them free.
/// </summary>
internal sealed class MessageTests
{
    private const string SevenRows = "D1F D1F D1F D1F D1F D1F D1F";
    private const string Erratic = "module=KS0066-2402";

    [TestCase("", "r n4", "half of a status read.*half of an instruction.*needs 2", "two pulses.*3, 3, 3, 2")]
    [TestCase("", "n4 'a'", "half of an instruction.*half of a data write", "two pulses")]
    [TestCase("", "n4 R", "half of an instruction.*half of a data read", "two pulses")]
    [TestCase("", "C85 'a' R", "returned 0x61.* at 0x06.*no address was set", "Set the DDRAM or CGRAM address")]
    [TestCase("", "CA8", "no address 0x28.*0x00 to 0x27 and 0x40 to 0x67.*acts as 0x40", "start at 0x00, 0x40.$")]
    [TestCase("size=20x4", "CE8", "no address 0x68.*acts as 0x00", "start at 0x00, 0x40, 0x14, 0x54.$")]
    [TestCase("size=16x4", "CA0 'a'", "'a' went to .*0x20.*16x4 glass", "start at 0x00, 0x40, 0x10, 0x50.$")]
    [TestCase("size=16x1-split", "C88 'a'", "'a' went to .*0x08", "left half .*0x00.*right half .*0x40")]
    [TestCase("", $"C48 {SevenRows} 'H'", "'H' went into CGRAM at 0x0F.*counter stayed", "Set the DDRAM address")]
    [TestCase("", $"C48 {SevenRows} '_'", "^' ' went into CGRAM", "Set the DDRAM address")]
    [TestCase("", "D0A", "Code 0x0A .*never defined", "Define the glyph.*line ending")]
    [TestCase("", "D80", "ROM A00 has no glyph for code 0x80.*blank here", "UTF-8")]
    [TestCase("", "C90 D80", "^Code 0x80 went to", "Set the address")]
    [TestCase("", "C90 D0F", "^Code 0x0F went to", "Set the address")]
    [TestCase("rom=A02", "C90 D10", "^'.' went to", "Set the address")]
    [TestCase("size=16x1", "'a'", "in 2-line mode.*16x1 glass needs 1-line mode.*faint", "N = 0")]
    [TestCase("", "C20", "Function Set .0x20. changed.*datasheets forbid", "before any other instruction")]
    [TestCase("controller=KS0066U", "C40 R C18", "shifted after a CGRAM read.*KS0066U", "Set the DDRAM address")]
    [TestCase(Erratic, "C18 C01 C80", "^Clear Display on a shifted display.*KS0066-2402", "Return Home again")]
    [TestCase(Erratic, "CE3 C02", "address 0x63 .*0x23, 0x27, 0x63 and 0x67", "another address")]
    public void A_mistake_after_initialisation_is_explained(
        string options, string script, string problem, string cure) =>
        AssertExplains(Bench.Ready(DisplayOptions.Deserialize(options)).Run(script), problem, cure);

    [TestCase("", "n3 n2 C20 C0C 'a'", "in 1-line mode.*needs 2-line mode.*Half of it stays blank", "N = 1")]
    [TestCase("size=16x1", "n3 n2 C20 CD0", "no address 0x50, only 0x00 to 0x4F.*acts as 0x00", "start at 0x00.$")]
    [TestCase("", "n3 'a'", "8-bit mode.*D4 to D7.*each nibble became a character", "3, 3, 3, 2")]
    [TestCase("", "n8 n3", "before the first Function Set.*KS0066", "single nibbles 3, 3, 3, 2")]
    [TestCase("", "n3 n3 n3", "first 0x3 .* 204 µs.*4.100 ms.*after a reset", "4.1 ms.*100 µs")]
    [TestCase("cold-start", "12000us n3", "may be lost.*12.005 ms after power-on.*15.000 ms", "50 ms")]
    public void A_mistake_in_initialisation_is_explained(string options, string script, string problem, string cure) =>
        AssertExplains(new Bench(DisplayOptions.Deserialize(options)).Run(script), problem, cure);

    [Test]
    public void A_read_while_busy_names_the_read_before_it()
    {
        var bench = Bench.EightBit().Run("C80");
        bench.ReadPulse(Operation.DataRead);
        AssertExplains(bench.Run("R"), "^A data read was ignored.* 2 µs after a data read.* 37 µs", "62 µs");
    }

    [TestCase(false, "^The nibble 0x8 of an instruction was ignored")]
    [TestCase(true, "^Set DDRAM Address .0x85. was ignored")]
    public void A_lost_pulse_is_named_as_far_as_the_wires_show_it(bool hasEightWires, string problem)
    {
        var bench = new Bench(wires: hasEightWires ? Bench.EightBitWires : Bench.FourBitWires);
        bench.Pulse(Operation.InstructionWrite, 0x38).Pulse(Operation.InstructionWrite, 0x85);
        AssertExplains(bench, problem, hasEightWires ? "poll the busy flag" : "single nibbles");
    }

    // KS0066U, Table 7.
    [TestCase(0x00, "Instruction 0x00")]
    [TestCase(0x06, "Entry Mode Set")]
    [TestCase(0x14, "Cursor Shift")]
    [TestCase(0x18, "Display Shift")]
    [TestCase(0x38, "Function Set")]
    public void The_instruction_that_kept_the_controller_busy_is_named(int code, string name) => AssertExplains(
        Bench.EightBit().Send(Operation.InstructionWrite, code).Print("a"), $"after {name}, which", $"after {name}");

    // The KS0066U's 1.53 ms and 43 µs at 270 kHz are 3.305 ms and 92.9 µs at 125 kHz.
    [TestCase(0x01, "Wait 3.4 ms")]
    [TestCase(0x80, "Wait 93 µs")]
    public void The_cure_covers_an_oscillator_slower_than_any_modules_own(int instruction, string cure) =>
        AssertExplains(
            Bench.EightBit(new() { Oscillator = 125_000 }).Send(Operation.InstructionWrite, instruction).Print("a"),
            "at 125 kHz",
            cure);

    [Test]
    public void A_bus_that_is_one_nibble_out_says_so()
    {
        var bench = Bench.Ready().Send(Operation.InstructionWrite, 0x80).Pulse(Operation.DataWrite, 0x40);
        bench.Display.Findings.SetEnabled(Rule.WriteWhileBusy, isEnabled: false);
        bench.PulseAfter(Millisecond, Operation.DataWrite, 0x10);
        AssertExplains(bench, "second nibble of a byte for the first.*needs 2", "3, 3, 3, 2");
    }

    // At 250 kHz an instruction takes 42.12 µs, and half a clock is 2 µs.
    [Test]
    public void Too_short_a_recovery_gives_both_times()
    {
        var bench = Bench.EightBit(new() { Controller = "KS0066U", Oscillator = 250_000 });
        var fall = bench.Send(Operation.InstructionWrite, 0x80).Time + 43_120;
        bench.Run("r").PulseAfter(fall - bench.Time, Operation.DataWrite, 0x41);
        AssertExplains(bench, "1 µs after the busy flag.*250 kHz.*half a clock, 2 µs", "3 µs");
    }

    [Test]
    public void A_home_on_the_beat_gives_the_interval_and_the_beat()
    {
        var bench = Bench.EightBit(new() { Module = "KS0066-2402", Oscillator = 250_000 }).Run("C18");
        bench.Send(Operation.InstructionWrite, 2).PulseAfter(3_200_000, Operation.InstructionWrite, 2);
        AssertExplains(bench, "3.200 ms after.*400 clocks, 1.600 ms.*250 kHz", "Return Home again.*busy flag");
    }

    private static void AssertExplains(Bench bench, string problem, string cure)
    {
        var first = bench.Display.Findings.All[0];
        Assert.That(first.Problem, Does.Match(problem));
        Assert.That(first.Cure, Does.Match(cure));
    }
}
