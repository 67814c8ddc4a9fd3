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
        foreach (var name in new[] { "peripherals.txt", "snapshot-fields.txt" })
        {
            if (Environment.GetEnvironmentVariable("PIN") == "1") File.Copy(Path.Combine(Folder, name), Repository.PathOf($"tests/Renode.Tests/Promised/{name}"), true);
            Assert.That(File.ReadAllLines(Path.Combine(Folder, name)), Is.EquivalentTo(Promised(name)));
        }
    }

    [Test]
    public void Robot_keywords_and_their_arguments_are_as_promised()
    {
        var source = File.ReadAllText(Repository.PathOf("robot-tests/LcdKeywords.py"));
        var keywords = System.Text.RegularExpressions.Regex.Matches(source, @"(?s)\n    def ([a-z]\w+)\(self,? ?(.*?)\) ->")
            .Select(match => $"{match.Groups[1]}({string.Join(' ', match.Groups[2].Value.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries))})");
        if (Environment.GetEnvironmentVariable("PIN") == "1") File.WriteAllLines(Repository.PathOf($"tests/Renode.Tests/Promised/keywords.txt"), keywords);
        Assert.That(keywords, Is.EquivalentTo(Promised("keywords.txt")));
    }

    private static string[] Promised(string name) => File.ReadAllLines(Repository.PathOf($"tests/Renode.Tests/Promised/{name}"));
}
