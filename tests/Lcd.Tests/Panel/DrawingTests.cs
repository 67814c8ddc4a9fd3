using RenodeLcd.State;

namespace RenodeLcd.Lcd.Tests;

internal sealed class DrawingTests
{
    private static readonly int[] Paces = [0, 400, 3000, 20_000];

    [Test]
    public void Only_the_whole_screen_is_finished_at_any_pace([ValueSource(nameof(Paces))] int pace) =>
        Assert.That(Finished(Paced("Pot_2048 CC0 Next", pace)), Is.EqualTo(new[] { "Pot 2048|Next" }));

    [Test]
    public void A_number_that_comes_more_slowly_than_its_label_is_not_cut([ValueSource(nameof(Paces))] int pace) =>
        Assert.That(Finished($"'Pot_' {Paced("2048", pace)}"), Is.EqualTo(new[] { "Pot 2048|" }));

    [Test]
    public void A_slow_driver_that_pads_a_row_with_spaces_is_still_drawing() =>
        Assert.That(Finished(Paced("A_______________ CC0 B", 20_000)), Is.EqualTo(new[] { "A|B" }));

    [Test]
    public void A_driver_that_waits_before_each_instruction_is_still_drawing() =>
        Assert.That(Finished("C06 10000us C80 'A1' 10000us CC0 'B1'"), Is.EqualTo(new[] { "A1|B1" }));

    [Test]
    public void A_driver_that_addresses_every_character_is_still_drawing() =>
        Assert.That(Finished("C80 'A' 8000us C81 'B' 8000us C82 'C'"), Is.EqualTo(new[] { "ABC|" }));

    [TestCase("C01 'A1' CC0 'B1' C01 'A2' CC0 'B2'", TestName = "Clear Display")]
    [TestCase("'A1' CC0 'B1' C80 'A2' CC0 'B2'", TestName = "Set DDRAM Address")]
    [TestCase("'A1' CC0 'B1' C02 'A2' CC0 'B2'", TestName = "Return Home")]
    [TestCase("CC0 'B1' C80 'A1' CC0 'B2' C80 'A2'", TestName = "Bottom row first")]
    [TestCase("'A1' CC0 '__' CC0 'B1' C80 'A2' CC0 '__' CC0 'B2'", TestName = "Blanking a row first")]
    public void Firmware_that_never_pauses_has_finished_when_it_begins_again(string script) =>
        Assert.That(Finished(script), Is.EqualTo(new[] { "A1|B1", "A2|B2" }));

    [Test]
    public void A_redrawn_number_that_grows_to_the_left_is_never_torn() =>
        Assert.That(Finished("'__99' C80 '1000'"), Is.EqualTo(new[] { "  99|", "1000|" }));

    [Test]
    public void Firmware_that_streams_all_of_DDRAM_has_finished_when_it_comes_round() =>
        Assert.That(
            Finished($"'{new string('a', 80)}{new string('b', 80)}'"),
            Is.EqualTo(new[] { $"{new string('a', 16)}|{new string('a', 16)}",
                $"{new string('b', 16)}|{new string('b', 16)}" }));

    [Test]
    public void A_quick_driver_has_finished_when_it_rests_and_goes_elsewhere() =>
        Assert.That(Finished("'AB' 8000us CC0 'CD'"), Is.EqualTo(new[] { "AB|", "AB|CD" }));

    [Test]
    public void Each_step_of_an_animation_is_finished() => Assert.That(
        Finished("'Wait' 100000us '.' 100000us '.' 100000us C18"),
        Is.EqualTo(new[] { "Wait|", "Wait.|", "Wait..|", "ait..|" }));

    [Test]
    public void Defining_glyphs_slowly_in_the_middle_of_a_screen_is_drawing() => Assert.That(
        Finished($"'AB' C40 {string.Concat(Enumerable.Repeat("D1F 2000us ", 64))} CC0 'C'"),
        Is.EqualTo(new[] { "AB|C" }));

    [Test]
    public void Firmware_that_only_repeats_an_instruction_has_finished()
    {
        var bench = Bench.Ready().Run($"'A' {string.Concat(Enumerable.Repeat("C0C 1000us ", 50))}");
        Assert.That(bench.Display.Drawing.IsSettled);
    }

    [TestCase("C08 'Hi' 100000us", false)]
    [TestCase("100000us C08", true)]
    [TestCase("'Hi' C08", true)]
    [TestCase("", true)]
    public void A_display_has_been_on_if_it_is_or_was_for_a_finished_screen(string script, bool hasBeenOn) =>
        Assert.That(Bench.Ready().Run(script).Display.Drawing.HasBeenOn, Is.EqualTo(hasBeenOn));

    [Test]
    public void A_half_drawn_screen_is_still_half_drawn_in_a_snapshot()
    {
        var display = Bench.Ready().Run("'Pot_20'").Display;
        Assert.That(display.Revive(StateArchive.Save(display)).Drawing.IsSettled, Is.False);
    }

    private static string Paced(string words, int microseconds) => string.Join(' ', words.Split(' ')
        .SelectMany(word => word is ['C', _, _] ? [word] : word.Select(character => $"'{character}'"))
        .Select(write => $"{write} {microseconds}us"));

    private static List<string> Finished(string script)
    {
        var (bench, screens) = (Bench.Ready(), new List<string>());
        using var watch = new FinishedScreenWatch<string>(
            bench.Display.Drawing, () => string.Join('|', bench.Lines), screens.Add);
        bench.Display.Drawing.CatchUp(bench.Run(script).Time + Second);
        return screens;
    }
}
