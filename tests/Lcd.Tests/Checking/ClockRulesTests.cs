namespace RenodeLcd.Lcd.Tests;

internal sealed class ClockRulesTests
{
    // The driver waits 5 ms where 4.1 ms are needed.
    [TestCase(2, "at least 1.6, as with an F_CPU of 8 MHz on this 16 MHz clock, which is 2 times as fast: 2.503 ms "
        + "after the first pulse, for 4.100 ms; 1.253 ms after Clear Display, for 1.520 ms.")]
    [TestCase(4, "at least 3.2, as with an F_CPU of 4 MHz")]
    [TestCase(16, "at least 12.9, as with an F_CPU of 1 MHz on this 16 MHz clock, which is 16 times")]
    public void Waits_that_are_all_short_are_one_mistake(int speedUp, string problem)
    {
        var bench = Run(new PortBench { SpeedUp = speedUp }, new Clocked(16e6));
        var mistake = bench.End().End().Display.Findings.Mistakes().Single();
        Assert.That(mistake.Cause.Problem, Does.StartWith("Every wait is short alike").And.Contain(problem));
        Assert.That((mistake.Cause.Rule, mistake.Cause.Count), Is.EqualTo((Rule.WriteWhileBusy, 1)));
        Assert.That(bench.Display.Findings.All.Count(each => each.Variant == ClockRules.Variant), Is.EqualTo(1));
        Assert.That(mistake.Effects.Select(effect => effect.Problem), Is.Not.Empty.And.None.Contains("Every wait"));
    }

    [Test]
    public void An_unknown_clock_is_not_named() => Assert.That(
        Run(new PortBench { SpeedUp = 4 }, new SignalSource()).End().Display.Findings.Mistakes()[0].Cause.Problem,
        Does.Contain("at least 3.2: "));

    [TestCase("n3 4100us n3 n3 n2 C28 C0C", 700, Description = "One short wait is not the clock")]
    [TestCase("n3 800us n3 n3 n2 C28 C0C", 1000, Description = "Nor are two where the rest are long")]
    [TestCase("n3 n3 n3 n2 C28 C0C", 0, Description = "Nor is a wait that is missing")]
    public void Other_short_waits_keep_their_own_cure(string opening, int afterClear)
    {
        var bench = new Bench().Wait(50 * Millisecond).Run(opening).Send(Operation.InstructionWrite, 0x01)
            .Wait(afterClear * Microsecond).Run("'some_text'").End();
        Assert.That(bench.Findings, Has.Some.Contains("write-while-busy"));
        Assert.That(bench.Display.Findings.All.Select(each => each.Problem), Has.None.Contains("Every wait"));
    }

    // In microseconds: before the first pulse, after it, after each byte and after Clear Display.
    [TestCase(3000, 300, 5, 150, "296 µs after the first pulse")]
    [TestCase(1500, 5, 5, 150, "before the first pulse, for 15.000 ms")]
    [TestCase(3000, 5000, 5, 150, null)]
    [TestCase(3000, 300, 5, 1400, null)]
    [TestCase(3000, 3600, 5, 1400, null)]
    [TestCase(3000, 300, 100, 110, null)]
    [TestCase(50_000, 300, 50, 150, null)]
    [TestCase(30_000, 300, 50, 150, "after the first pulse")]
    public void On_eight_wires_too_it_takes_two_waits_that_are_short_alike(
        int start, int first, int afterByte, int afterClear, string? problem)
    {
        var bench = new Bench(wires: Bench.EightBitWires).Wait(Second);
        bench.Set(Pins.None, Pins.None).Display.HostWasReset();
        (Operation, int Code, int Before)[] writes =
        [
            (Operation.InstructionWrite, 0x38, start), (Operation.InstructionWrite, 0x38, first - 4),
            .. Enumerable.Repeat((Operation.InstructionWrite, 0x0C, 5000), 2), (Operation.InstructionWrite, 0x01, 5000),
            (Operation.DataWrite, 'a', afterClear), (Operation.DataWrite, 'b', afterByte),
        ];
        Array.ForEach(writes, each => bench.PulseAfter(each.Before * Microsecond, each.Item1, (byte)each.Code));
        var blamed = bench.End().Display.Findings.All.Where(each => each.Variant == ClockRules.Variant);
        Assert.That(blamed.Select(each => each.Problem), problem is null ? Is.Empty : Has.One.Contains(problem));
    }

    [TestCase(1, 0)]
    [TestCase(4, 1)]
    public void A_platform_that_doubts_its_clock_says_so_of_short_waits(int speedUp, int mistakes) => Assert.That(
        Run(new PortBench { SpeedUp = speedUp }, new Doubtful()).End().Display.Findings.Mistakes()
            .Select(mistake => mistake.Cause.Message),
        Is.EqualTo(Enumerable.Repeat("No clocks. Set them.", mistakes)));

    [TestCase("01 'a'! 'bc'", false)]
    [TestCase("01! 'abc'", true)]
    public void Behind_a_backpack_it_is_not_blamed_for_the_pace_of_the_bus(string script, bool isBlamed)
    {
        var driver = new Driver("common") { NibbleGap = 0 };
        driver.Bench.Display.Source = new Doubtful();
        var findings = driver.Run($"3 3 3 2 28 0C 06 {script}").Bench.End().Display.Findings;
        Assert.That(findings.HasErrors);
        Assert.That(findings.Has(Rule.WriteWhileBusy, ClockRules.Variant), Is.EqualTo(isBlamed));
    }

    private static Bench Run(PortBench board, SignalSource source)
    {
        board.Bench.Display.Source = source;
        return board.Drive().Init().Print("some text").Bench;
    }

    private sealed class Clocked(double hertz) : SignalSource
    {
        public override double? ClockHertz => hertz;
    }

    private sealed class Doubtful : SignalSource
    {
        public override (string Problem, string Cure)? ClockDoubt => ("No clocks.", "Set them.");
    }
}
