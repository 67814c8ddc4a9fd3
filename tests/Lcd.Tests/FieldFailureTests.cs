namespace RenodeLcd.Lcd.Tests;

/// <summary>Failures that people met on real displays, as bus sequences, with the glass that they saw.</summary>
internal sealed class FieldFailureTests
{
    [Test]
    public void The_first_character_is_lost_after_a_clear()
    {
        var bench = WrapTest(nibbleGap: Microsecond, characterGap: 500 * Microsecond);
        AssertOutcome(bench, "rapTest", "error write-while-busy");
    }

    [Test]
    public void Busy_ends_between_two_nibbles()
    {
        var bench = WrapTest(nibbleGap: 200 * Microsecond, characterGap: 200 * Microsecond);
        Assert.That(bench.Screen.Codes[0][..7], Is.EqualTo(new[] { 0x77, 0x26, 0x17, 0x05, 0x46, 0x57, 0x37 }));
        Assert.That(bench.Findings, Is.EqualTo(new[] { "error write-while-busy", "error nibble-out-of-step" }));
    }

    [Test]
    public void Garbled_after_the_reset_button([Values] bool isResetKnown)
    {
        var bench = Bench.Ready().Run("'Hi'");
        if (isResetKnown)
        {
            bench.Display.HostWasReset();
        }
        bench.NibbleGap = 100 * Microsecond;
        bench.Run("n2 n2 n8 C0C C01 C06 'Ok'");
        Assert.That(bench.Lines, Is.EqualTo(new[] { "Hi", "" }));
        Assert.That(bench.Findings, Does.Contain("error nibble-out-of-step"));
    }

    [TestCase("")]
    [TestCase("n8")]
    public void The_full_initialisation_cures_that_from_either_phase(string halfByte) =>
        AssertOutcome(Bench.Ready().Run($"'Hi' {halfByte}").Init().Run("'Ok'"), "Ok");

    [Test]
    public void A_busy_poll_reads_one_nibble()
    {
        var bench = Bench.Ready().Run("r 'Hi'");
        Assert.That(bench.Lines[0], Does.Not.StartWith("H"));
        Assert.That(bench.Findings, Does.Contain("error nibble-out-of-step"));
    }

    [Test]
    public void A_busy_poll_reads_both_nibbles() => AssertOutcome(Bench.Ready().Run("r r 'H' r r 'i'"), "Hi");

    [Test]
    public void It_breaks_when_optimised()
    {
        var bench = Bench.Ready().After(1000, Pins.RS | Pins.DB6, Pins.RS | Pins.Data).Wait(1000);
        bench.After(100, Pins.E, Pins.E).After(100, Pins.None, Pins.E)
            .After(100, Pins.E, Pins.E).After(100, Pins.None, Pins.E);
        Assert.That(bench.Findings, Is.EqualTo(new[] { "error enable-pulse-width", "error enable-cycle-time" }));
    }

    [Test]
    public void Print_after_defining_a_glyph()
    {
        var bench = Bench.Ready().Run("C48").Write(0, 10, 31, 31, 14, 4, 0, 0).Run("'Hi'");
        AssertOutcome(bench, "", "warning text-into-cgram");
        Assert.That(
            new[] { bench.Controller.Cgram[0x10], bench.Controller.Cgram[0x11] },
            Is.EqualTo(new[] { 0x48, 0x69 }));
    }

    [Test]
    public void The_offsets_of_a_20x4_on_a_16x4()
    {
        var bench = Bench.Ready(new() { Size = "16x4" }).Run("C94 'X'");
        Assert.That(bench.Lines, Is.EqualTo(new[] { "", "", "    X", "" }));
        Assert.That(bench.Findings, Is.Empty);
    }

    [Test]
    public void The_right_half_of_a_split_16x1_is_blank() =>
        AssertOutcome(
            Bench.Ready(new() { Size = "16x1-split" }).Run("'0123456789ABCDEF'"),
            "01234567",
            "warning text-off-glass");

    [Test]
    public void Blocks_on_a_cold_boot()
    {
        var bench = new Bench(new() { ColdStart = true }).Run("n3 4100us n3 n3 n2 C28 C0C C01 C06");
        Assert.That(bench.Time, Is.LessThan(10 * Millisecond));
        bench.Run("50000us 'Hi'");
        Assert.That(bench.Lines, Is.All.Empty);
        Assert.That(bench.Findings, Does.Contain("error power-on-wait"));

        var picture = new Painter(bench.Display).Paint(Second);
        int Green(int row) => picture.ColourAt(50 + 15 * 36, 50 + row * 62) >> 8 & 0xFF;
        Assert.That(Green(0), Is.LessThan(Green(1) / 2));
    }

    private static Bench WrapTest(long nibbleGap, long characterGap)
    {
        var bench = Bench.Ready(new() { Oscillator = 190_000 }).Send(Operation.InstructionWrite, 1);
        var gap = 2 * Millisecond;
        foreach (var character in "WrapTest")
        {
            bench.PulseAfter(gap, Operation.DataWrite, (byte)character)
                .PulseAfter(nibbleGap, Operation.DataWrite, (byte)(character << 4));
            gap = characterGap;
        }
        return bench;
    }

    private static void AssertOutcome(Bench bench, string line, params string[] findings)
    {
        Assert.That(bench.Lines[0], Is.EqualTo(line));
        Assert.That(bench.Findings, Is.EqualTo(findings));
    }
}
