namespace RenodeLcd.Lcd.Tests;

/// <summary>What follows from an ignored pulse is only as certain as its loss.</summary>
internal sealed class DoubtTests
{
    // The controller is busy for 10 ms, and the nibbles 3, 3, 3, 2 come from 4.0 to 4.6 ms.
    [TestCase(1, "error power-on-wait", "error init-sequence")]
    [TestCase(2.2, "error power-on-wait", "warning init-sequence")]
    [TestCase(25, "warning power-on-wait", "warning init-sequence")]
    public void An_initialisation_lost_at_power_on_leaves_8_bit_mode(double stretch, string cause, string effect)
    {
        var bench = new Bench(new() { ColdStart = true }, source: Stretched(stretch));
        bench.Run("4000us n3 n3 n3 n2 20000us n3").Pulse(Operation.DataWrite, 0x40);
        Assert.That(bench.Findings, Is.EqualTo(new[] { cause, effect }));
    }

    [Test]
    public void A_pulse_that_is_early_after_power_on_but_taken_leaves_no_doubt()
    {
        var bench = new Bench(new() { ColdStart = true }, source: Stretched(25)).Run("11000us n3 5000us");
        Assert.That(
            bench.Pulse(Operation.DataWrite, 0x40).Findings,
            Is.EqualTo(new[] { "warning power-on-wait", "error init-sequence" }));
    }

    [TestCase(1, "error")]
    [TestCase(25, "warning")]
    public void A_lost_address_makes_the_next_read_stale(double stretch, string severity)
    {
        var bench = Bench.Ready(source: Stretched(stretch)).Send(Operation.DataWrite, 'a').Run("C80 R");
        Assert.That(bench.Findings, Is.EqualTo(new[] { $"{severity} write-while-busy", $"{severity} stale-read" }));
    }

    [TestCase(false, "warning stale-read")]
    [TestCase(true, "error stale-read")]
    public void The_doubt_lasts_until_a_reset(bool isReset, string finding)
    {
        var bench = Bench.Ready(source: Stretched(25)).Send(Operation.DataWrite, 'a').Run("C80");
        if (isReset)
        {
            bench.Display.HostWasReset();
        }
        Assert.That(bench.Init().Run("'a' R").Findings, Is.EqualTo(new[] { "warning write-while-busy", finding }));
    }

    [Test]
    public void After_losses_in_doubt_a_write_that_is_far_too_soon_is_a_warning()
    {
        var bench = Bench.Ready(source: Stretched(25)).Send(Operation.DataWrite, 'a').Run("C80");
        bench.Send(Operation.DataWrite, 'b').Run("C80").Send(Operation.InstructionWrite, 0x01).Print("c");
        Assert.That(bench.Display.Findings.All, Has.Count.EqualTo(2));
        Assert.That(bench.Display.Findings.HasErrors, Is.False);
    }

    [Test]
    public void A_lenient_display_loses_nothing_and_is_never_in_doubt()
    {
        var bench = Bench.Ready(new() { Lenient = true }, source: Stretched(25)).Send(Operation.DataWrite, 'a');
        Assert.That(bench.Run("'b' R").Findings, Is.EqualTo(new[] { "warning write-while-busy", "error stale-read" }));
    }

    [Test]
    public void A_lost_repeat_of_function_set_leaves_no_doubt()
    {
        var bench = new Bench(wires: Bench.EightBitWires).Send(Operation.InstructionWrite, 0x38).Run("C38 'a' R");
        Assert.That(bench.Findings, Is.EqualTo(new[] { "warning write-while-busy", "error stale-read" }));
    }

    private static StubSource Stretched(double stretch) => new() { Clock = new Accuracy(0, false, stretch, stretch) };
}
