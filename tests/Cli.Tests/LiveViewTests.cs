using System.Text.RegularExpressions;

namespace RenodeLcd.Cli.Tests;

internal sealed class LiveViewTests
{
    private static Outcome Watch(int columns, int rows, params string[] flags) => Invoke(
        terminal => terminal with { Size = () => (columns, rows), HasTrueColour = true },
        ["demo", "--for", "120ms", .. flags]);

    /// <summary>Types the keys of each frame, and presses Ctrl-C after the last.</summary>
    private static Outcome Type(string[] frames, string[] arguments, int columns = 80, int rows = 24)
    {
        using var interruption = new CancellationTokenSource();
        var keys = new Queue<char?>(frames.SelectMany(frame => frame.Cast<char?>().Append(null)));
        char? Read()
        {
            if (!keys.TryDequeue(out var key))
            {
                interruption.Cancel();
            }
            return key;
        }
        var token = interruption.Token;
        return Invoke(
            terminal => terminal with { Size = () => (columns, rows), ReadKey = Read, Interruption = token },
            arguments);
    }

    private static string[] Wait(int frames) => [.. Enumerable.Repeat("", frames)];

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
    public void Keys_work_the_menu_of_the_demo_which_runs_until_Ctrl_C()
    {
        var run = Type([.. Wait(4), "\r\r", .. Wait(44), "↑x↑", .. Wait(10)], ["demo"]);
        Assert.That((run.Status, run.Error), Is.EqualTo((130, "")));
        Assert.That(run.Out, Does.Contain("│Volume: 7 ").And.Contain("Enter: select   ↑: up   Ctrl-C: end"));
    }

    [TestCase(80, 24)]
    [TestCase(24, 24)]
    [TestCase(12, 6)]
    public void The_legend_fits_the_terminal(int columns, int rows)
    {
        var frame = LastFrame(Type(
            [], ["demo", "--part", "keypad,rows=6+7+8+9,columns=A1+A2+A3+A4", "--part", "shield-keys"], columns, rows));
        Assert.That(frame, Has.Length.LessThan(rows).And.All.Length.LessThan(columns).And.Some.Contain("123a456b"));
    }

    [Test]
    public void The_legend_has_the_keys_that_come_with_a_backpack() => Assert.That(
        Type([], ["demo", "--i2c", "0x20", "--backpack", "adafruit-rgb"]).Out, Does.Contain(": shield"));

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
