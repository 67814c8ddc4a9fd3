using System.Text.RegularExpressions;

namespace RenodeLcd.Cli.Tests;

/// <summary>Runs the examples of the command line and the tutorials. InstallTests has those of install.md.</summary>
internal sealed class ManualTests : Scratch
{
    private static readonly string[] Pages = ["command-line", "recordings", "tutorial-run", "tutorial-garbled"];

    private static IEnumerable<TestCaseData> Examples => Pages.SelectMany(page => Manual.Blocks(page, "console")
        .Select((block, index) => new TestCaseData(block).SetArgDisplayNames($"{page} {index + 1}")));

    [TestCaseSource(nameof(Examples))]
    public void An_example_prints_what_the_manual_shows(string example) => Follow(example);

    [Test]
    public void The_tutorial_works_from_the_command_and_from_robot()
    {
        const string Page = "tutorial-menu";
        Write("volume.steps", Manual.Blocks(Page, "steps").Single());
        Assert.That(Manual.Blocks(Page, "console").Select(Follow), Is.EqualTo(new[] { 0, 0, 1, 0 }));
        File.AppendAllText("lcd.robot", $"\n{Manual.Blocks(Page, "robotframework").Single()}");
        Assert.That(RenodeTest.Run(Folder, "lcd.robot").Out, Does.Contain("Should Keep The Last Life"));
    }

    [Test]
    public void The_tutorial_for_platforms_works_from_the_command_and_from_robot()
    {
        const string Page = "tutorial-platform";
        RequireRenode();
        var (entries, runs) = (Manual.Blocks(Page, "repl"), Manual.Blocks(Page, "console"));
        Write("board.repl", entries[0]);
        Follow(runs[0]);
        File.AppendAllText("board.repl", $"\n{entries[1]}");
        Assert.That(runs[1..].Select(Follow), Is.EqualTo(new[] { 0, 0 }));
        Assert.That(RenodeTest.Run(Folder, "lcd.robot").Out, Does.Contain("finished successfully"));
    }

    /// <summary>Returns the exit status of its last command.</summary>
    private static int Follow(string example)
    {
        var status = 0;
        example = example.Replace("\\\n", "", StringComparison.Ordinal);
        foreach (var step in example.Split("$ renode-lcd ").Skip(1).Select(step => step.Split('\n', 2)))
        {
            if (step[0].Contains("stm32", StringComparison.Ordinal))
            {
                RequireRenode();
            }
            var arguments = Regex.Matches(step[0], "\"([^\"]*)\"|(\\S+)").Select(word => word.Value.Trim('"'))
                .Select(word => word.StartsWith("firmware-samples/", StringComparison.Ordinal)
                    ? Repository.PathOf(word)
                    : word);
            // In the manual, ... stands for anything, and a long line is wrapped anywhere.
            var pattern = string.Join(".*", Squeeze(step[1]).Split("...").Select(part => Regex.Escape(part.Trim())));
            var outcome = Invoke([.. arguments]);
            Assert.That(Squeeze(outcome.Out + outcome.Error), Does.Match($"^{pattern}$"), outcome.Out + outcome.Error);
            status = outcome.Status;
        }
        return status;
    }

    private static string Squeeze(string text) => Regex.Replace(text, @"\s+", " ").Trim();
}
