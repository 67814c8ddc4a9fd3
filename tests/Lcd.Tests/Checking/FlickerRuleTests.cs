using RenodeLcd.State;

namespace RenodeLcd.Lcd.Tests;

/// <summary>On the bench a Clear takes 3.5 ms, and a character 0.1 ms.</summary>
internal sealed class FlickerRuleTests
{
    [TestCase("C01 'Hello'", 40, true)]
    [TestCase("C01 C01 'Hello'", 40, true)]
    [TestCase("C01 'Hello'", 20, false)]
    [TestCase("C01 'a' 3000us", 40, true)]
    [TestCase("C01 'a' 4000us", 40, false)]
    [TestCase("C01 'Hello' 500000us", 40, false)]
    [TestCase("C01 'Temp' 60000us CE7 '1' 20000us C18", 10, true)]
    [TestCase("C01 390000us 'a'", 6, true)]
    [TestCase("C01 390000us 'a'", 5, false)]
    [TestCase("C01 400000us 'a'", 10, false)]
    [TestCase("C01 'a' 9000us C80 'b'", 40, false)]
    [TestCase("C01 'a' C01 'b'", 40, true)]
    [TestCase("C01 'a' 9000us C01 '_b' 9000us", 40, false)]
    [TestCase("C01 'a' C01 'a' C01 'a' 9000us", 40, false)]
    [TestCase("C01 '___'", 40, false)]
    [TestCase("C08 C01 'Hello'", 40, false)]
    [TestCase("C02 'Hello'", 40, false)]
    [TestCase("C80 'Hello___' 3000us", 40, false)]
    [TestCase("C80 'Hello' C40 D20 D20 D20 D20 9000us", 40, false)]
    [TestCase("C80 '_____' 9000us C80 'abc'", 40, true)]
    [TestCase("C80 '_____' 9000us C80 'ab'", 40, false)]
    [TestCase("C80 '_____' C80 'abc' 9000us", 40, false)]
    [TestCase("C80 '___' 9000us C80 'abc' C80 '___' 9000us C80 'bcd'", 40, false)]
    public void Text_flickers_when_it_is_wiped_often_and_mostly_missing(string turn, int turns, bool flickers) =>
        Assert.That(Loop(Bench.Ready(), turn, turns).Findings, Is.EqualTo(flickers ? new[] { "warning flicker" } : []));

    // A turn is 20 ms: the Clear's 3.508, two characters of 0.108, and the waits.
    [Test]
    public void The_finding_gives_the_rate_and_the_share_of_the_worst_cell()
    {
        var finding = Loop(Bench.Ready(), "C01 8000us 'a' 6384us 'b' 1892us", 10).Display.Findings.All.Single();
        Assert.That(finding.Problem, Is.EqualTo(
            "Clear Display wipes the text 50 times a second, and part of it stands for only 10% of the time, "
            + "so it flickers or looks faint."));
        Assert.That(finding.Count, Is.EqualTo(4));
    }

    [Test]
    public void Spaces_are_named_where_they_wipe() => Assert.That(
        Loop(Bench.Ready(), "C80 '____' 48920us C80 'abcd'", 8).Display.Findings.All.Single().Problem,
        Does.StartWith("Spaces wipe the text 20 times a second"));

    [Test]
    public void It_is_found_behind_a_backpack()
    {
        var driver = new Driver("common").Run("3 3 3 2 28 0C 06");
        Assert.That(
            driver.Run(string.Concat(Enumerable.Repeat("01 'Code' ", 8))).Bench.Findings,
            Is.EqualTo(new[] { "warning flicker" }));
    }

    [Test]
    public void A_snapshot_may_fall_anywhere_in_a_turn(
        [Values("C01 30000us 'a'", "C80 '_' '_' '_' 30000us C80 'abc'", "C01 'a' 30000us")] string turn)
    {
        var bench = Bench.Ready();
        foreach (var word in Enumerable.Repeat(turn, 8).SelectMany(each => each.Split(' ')))
        {
            bench.Display = bench.Run(word).Display.Revive(StateArchive.Save(bench.Display));
        }
        Assert.That(
            bench.Display.Findings.All.Select(each => $"{each}"),
            Is.EqualTo(Loop(Bench.Ready(), turn, 8).Display.Findings.All.Select(each => $"{each}")));
    }

    private static Bench Loop(Bench bench, string turn, int turns) =>
        bench.Run(string.Join(' ', Enumerable.Repeat(turn, turns)));
}
