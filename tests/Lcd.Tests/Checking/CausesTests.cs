namespace RenodeLcd.Lcd.Tests;

internal sealed class CausesTests
{
    // A finding is its rule, after ! for an error. Each comes later than the one before.
    [TestCase("!write-while-busy !nibble-out-of-step undefined-glyph",
        "write-while-busy(nibble-out-of-step undefined-glyph)")]
    [TestCase("undefined-glyph !write-while-busy", "undefined-glyph write-while-busy")]
    [TestCase("write-while-busy undefined-glyph", "write-while-busy undefined-glyph")]
    [TestCase("write-while-busy nibble-out-of-step", "write-while-busy(nibble-out-of-step)")]
    [TestCase("write-while-busy !nibble-out-of-step", "write-while-busy nibble-out-of-step")]
    [TestCase("!write-while-busy !enable-pulse-width", "write-while-busy enable-pulse-width")]
    [TestCase("!write-while-busy !write-while-busy", "write-while-busy write-while-busy")]
    [TestCase("!nibble-out-of-step !write-while-busy flicker", "nibble-out-of-step(write-while-busy flicker)")]
    [TestCase("!power-on-wait !init-sequence display-off", "power-on-wait(init-sequence display-off)")]
    [TestCase("!interrupted-write !write-while-busy interrupted-write",
        "interrupted-write(interrupted-write write-while-busy)")]
    [TestCase("interrupted-write text-off-glass utf8-text", "interrupted-write(text-off-glass) utf8-text")]
    [TestCase("!wiring-mismatch !pin-not-driven supply-range", "wiring-mismatch(pin-not-driven) supply-range")]
    [TestCase("!pin-taken !pin-not-driven !data-setup", "pin-taken(data-setup) pin-not-driven")]
    [TestCase("pin-taken text-off-glass", "pin-taken text-off-glass")]
    [TestCase("flicker pin-taken", "flicker pin-taken")]
    [TestCase("!read-while-busy stale-read", "read-while-busy(stale-read)")]
    [TestCase("!data-hold !pin-taken", "pin-taken data-hold")]
    public void What_follows_from_a_mistake_goes_beneath_it(string findings, string mistakes) => Assert.That(
        string.Join(
            ' ', Log(findings).Mistakes().Select(mistake => mistake.Cause.Rule.Name() + (mistake.Effects.Count == 0
            ? "" : $"({string.Join(' ', mistake.Effects.Select(effect => effect.Rule.Name()))})"))),
        Is.EqualTo(mistakes));

    [TestCase("lcd.c", 7, 1)]
    [TestCase("lcd.c", 8, 2)]
    [TestCase(null, 0, 2)]
    public void One_line_that_was_inlined_in_two_places_is_one_mistake(string? file, int line, int mistakes)
    {
        var log = Log("!data-setup !data-setup");
        log.All[0].Functions = new([new("strobe", file is null ? null : new(file, 7))]);
        log.All[1].Functions = new([new("strobe", file is null ? null : new(file, line))]);
        Assert.That(log.Mistakes(), Has.Count.EqualTo(mistakes));
    }

    [Test]
    public void Effects_take_one_line() => Assert.That(
        Reports.BusReport.Findings(Log("!pin-taken !init-sequence undefined-glyph undefined-glyph flicker")),
        Is.EqualTo("error pin-taken at 0 ns\n  Problem.\n  Cure.\n"
            + "  Follows from it: error init-sequence, warning undefined-glyph ×2, warning flicker."));

    [Test]
    public void Json_gives_the_cause_first_and_names_it_in_each_effect() => Assert.That(
        Reports.FindingFields.Of(Log("supply-range !pin-taken flicker"))
            .Select(each => $"{each!["rule"]}<{each["causedBy"]}"),
        Is.EqualTo(["pin-taken<", "flicker<pin-taken", "supply-range<"]));

    [Test]
    public void A_diagnosis_survives_being_written_to_a_trace()
    {
        var diagnosis = new Diagnosis(Rule.PinTaken, Severity.Warning, 12, "1 + 1 µs, 100%", "Cure it.")
        {
            Variant = -2,
            Place = Placement.AsEarlier,
        };
        Assert.That(Diagnosis.Deserialize(diagnosis.Serialize().Split(' ')), Is.EqualTo(diagnosis));
    }

    private static FindingLog Log(string findings)
    {
        var log = new Bench().Display.Findings;
        foreach (var (word, time) in findings.Split(' ').Select((word, index) => (word, index)))
        {
            var severity = word[0] == '!' ? Severity.Error : Severity.Warning;
            log.Add(new(RuleNames.Parse(word.TrimStart('!')), severity, time, "Problem.", "Cure."));
        }
        return log;
    }
}
