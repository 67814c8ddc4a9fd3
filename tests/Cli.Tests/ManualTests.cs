using System.Text.RegularExpressions;

namespace RenodeLcd.Cli.Tests;

/// <summary>Runs the examples of docs/command-line.md. Those of docs/install.md are in InstallTests.</summary>
internal sealed class ManualTests : Scratch
{
    private static IEnumerable<TestCaseData> Examples => Manual.Blocks("command-line", "console")
        .Select((block, index) => new TestCaseData(block).SetArgDisplayNames($"{index + 1}"));

    [TestCaseSource(nameof(Examples))]
    public void An_example_prints_what_the_manual_shows(string example)
    {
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
        }
    }

    private static string Squeeze(string text) => Regex.Replace(text, @"\s+", " ").Trim();
}
