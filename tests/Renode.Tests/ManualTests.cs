using System.Diagnostics;
using System.Text.RegularExpressions;
using static RenodeLcd.Tests.RenodeProcess;

namespace RenodeLcd.Tests;

/// <summary>Runs the examples of the README and the manual, by the language of their code blocks.</summary>
internal sealed class ManualTests : RenodeFixture
{
    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md")).Order();

    [Test]
    public void Platform_descriptions_load()
    {
        // backpacks.robot and the command's tests run those pages' examples with firmware.
        var examples = Pages.Where(page => Path.GetFileName(page) is not ("backpacks.md" or "tutorial-platform.md"))
            .SelectMany(page => Blocks(page, "repl")).ToList();
        var commands = examples.SelectMany((example, index) =>
        {
            var board = example.StartsWith("using", StringComparison.Ordinal)
                ? ""
                : "using \"tests/robot/fixtures/stock-f1.repl\"\n";
            File.WriteAllText(Path.Combine(Folder, $"{index}.repl"), board + example);
            return (string[])["mach create", $"machine LoadPlatformDescription @{index}.repl", "peripherals"];
        });
        Assert.That(examples, Has.Count.GreaterThan(5));
        Assert.That(Regex.Count(Run(Folder, [.. commands]), @"\(\w+Lcd\)"), Is.GreaterThanOrEqualTo(examples.Count));
    }

    [Test]
    public void Monitor_commands_print_what_the_manual_shows()
    {
        var page = Repository.PathOf("docs/monitor.md");
        var output = Run(Folder, [.. Blocks(page, "monitor")]);
        Assert.That(Blocks(page, ""), Has.Count.EqualTo(2).And.All.Matches<string>(output.Contains), output);
        Assert.That(
            Directory.GetFiles(Folder).Select(Path.GetFileName),
            Does.Contain("screen.png").And.Contain("bus.vcd").And.Contain("glass.gif"));
    }

    [Test]
    public void The_robot_suite_passes()
    {
        var suite = Path.Combine(Folder, "example.robot");
        File.WriteAllText(suite, Blocks(Repository.PathOf("docs/robot.md"), "robotframework").Single());
        string[] arguments = ["--variable", $"RENODE_LCD:{Repository.Root}", "-r", Folder, suite];
        using var run = Process.Start(
            new ProcessStartInfo(Repository.Tool("renode-test"), arguments) { RedirectStandardOutput = true })!;
        Assert.That(run.StandardOutput.ReadToEnd(), Does.Contain("Tests finished successfully"));
        var log = File.ReadAllText(Path.Combine(Folder, "robot_output.xml"));
        Assert.That(log, Does.Contain("data:image/png;base64,iVBOR"));
    }

    [Test]
    public void Links_lead_to_pages_and_headings_that_exist()
    {
        static IEnumerable<string> Anchors(string page) => Regex.Matches(File.ReadAllText(page), "(?m)^#+ (.*)")
            .Select(heading => Regex.Replace(heading.Groups[1].Value, @"[^\w -]", ""))
            .Select(words => words.Replace(' ', '-').ToLowerInvariant());

        var broken =
            from page in Pages
            from link in Regex.Matches(File.ReadAllText(page), @"\]\((?!https:)([^)#]*)#?([^)]*)\)")
            let target = link.Groups[1].Length == 0 ? page : Path.GetFullPath($"{page}/../{link.Groups[1]}")
            let anchor = link.Groups[2].Value
            where !File.Exists(target) || anchor != "" && !Anchors(target).Contains(anchor)
            select $"{Path.GetFileName(page)}: {link}";
        Assert.That(broken, Is.Empty);
    }

    private static List<string> Blocks(string page, string language) =>
    [
        .. Regex.Matches(File.ReadAllText(page), @"(?ms)^```(\w*)\n(.*?)^```$")
            .Where(block => block.Groups[1].Value == language).Select(block => block.Groups[2].Value),
    ];
}
