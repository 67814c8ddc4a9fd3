using System.Text.RegularExpressions;
using static RenodeLcd.Tests.RenodeProcess;

namespace RenodeLcd.Tests;

/// <summary>
/// What users' files rely on, pinned in Promised/. A line may be added there. None may change or go: Renode's snapshots
/// hold no field names, so even a new field in a saved class breaks them. Add state through StateArchive instead.
/// </summary>
internal sealed class PromiseTests : RenodeFixture
{
    [Test]
    public void Parameters_monitor_commands_and_the_fields_in_snapshots_are_as_promised()
    {
        Run(Folder, $"include {Quoted("tests/Renode.Tests/Included/Surface.cs")}",
            "emulation WriteSurface \"peripherals.txt\"", "emulation WriteSnapshotLayout \"snapshot-fields.txt\"");
        AssertAsPromised("peripherals.txt", File.ReadAllLines(Path.Combine(Folder, "peripherals.txt")));
        AssertAsPromised("snapshot-fields.txt", File.ReadAllLines(Path.Combine(Folder, "snapshot-fields.txt")));
    }

    [Test]
    public void Robot_keywords_and_their_arguments_are_as_promised()
    {
        var source = string.Concat(
            Directory.GetFiles(Repository.PathOf("robot-tests"), "*Keywords.py").Select(File.ReadAllText));
        var keywords = Regex.Matches(source, @"(?s)\n    def ([a-z]\w+)\(self,? ?(.*?)\) ->")
            .Select(match => $"{match.Groups[1]}({Regex.Replace(match.Groups[2].Value, @"\s+", " ")})");
        var promised = File.ReadAllLines(Repository.PathOf("tests/Renode.Tests/Promised/keywords.txt"));
        // A keyword may gain optional arguments at its end, and then has a line for each of its forms.
        var shorterForms = promised.Where(form => keywords.Any(keyword =>
            Regex.IsMatch(keyword, $@"^{Regex.Escape(form[..^1])}(, \w+: [\w\[\]]+ = \w+)+\)$")));
        AssertAsPromised("keywords.txt", [.. keywords, .. shorterForms]);
    }

    private static void AssertAsPromised(string name, string[] actual)
    {
        var promised = Directory.GetFiles(Repository.PathOf("tests/Renode.Tests/Promised"), $"*{name}")
            .SelectMany(File.ReadAllLines).ToList();
        Assert.That(promised.Except(actual), Is.Empty, "Promised, and now gone");
        Assert.That(actual.Except(promised), Is.Empty, $"New; add to Promised/*{name} what users are to rely on");
    }
}
