using System.Text.RegularExpressions;

namespace RenodeLcd.Cli.Tests;

internal sealed class LiveViewTests
{
    private static Outcome Watch(int columns, int rows, params string[] flags) => Invoke(
        terminal => terminal with { Size = () => (columns, rows), HasTrueColour = true },
        ["demo", "--for", "120ms", .. flags]);

    private static string[] LastFrame(Outcome run) =>
        Regex.Replace(Regex.Split(run.Out, @"\r\e\[\d+A")[^1], @"\e\[[\d;]*[mKJ]", "").Split('┌')[0].Split('\n')[..^1];

    [TestCase(120, 40)]
    [TestCase(99, 24)]
    [TestCase(80, 24)]
    [TestCase(40, 24)]
    [TestCase(120, 8)]
    [TestCase(12, 5)]
    public void Each_frame_fits_the_terminal_and_goes_exactly_over_the_one_before(int columns, int rows)
    {
        var run = Watch(columns, rows);
        var frame = LastFrame(run);
        Assert.That(frame, Has.Length.LessThan(rows).And.All.Length.LessThan(columns));
        Assert.That(Regex.Matches(run.Out, @"\e\[(\d+)A").Select(up => up.Groups[1].Value), Is.EqualTo(
            Enumerable.Repeat($"{frame.Length}", 2)));
    }

    [Test]
    public void Custom_characters_are_drawn_dot_by_dot()
    {
        // The demo's heart, 00 0A 1F 1F 1F 0E 04 00, with two rows and two columns of dots in each cell.
        var heart = LastFrame(Watch(80, 24))[1..5].Select(row => row[46..49]);
        Assert.That(heart, Is.EqualTo(new[] { "▗▗ ", "██▌", "▜█▘", " ▘ " }));
    }

    [Test]
    public void The_glass_has_the_colours_of_the_module() =>
        Assert.That(Watch(80, 24, "--module", "NHD-0420E2Z").Out, Does.Contain($"48;2;{0x1C};{0x3F};{0xE0}m"));

    [Test]
    public void Json_is_all_that_is_printed_even_in_a_terminal() =>
        Assert.That(Watch(80, 24, "--json").Lines[0], Is.EqualTo("Hello, Renode! ⓪"));
}
