using System.Text.RegularExpressions;

namespace RenodeLcd.Tests;

internal abstract class RenodeFixture
{
    protected string Folder { get; private set; } = "";

    [SetUp]
    public void MakeFolder() => Folder = Directory.CreateTempSubdirectory().FullName;

    [TearDown]
    public void RemoveFolder() => Directory.Delete(Folder, recursive: true);

    /// <summary>What stands between each <c>echo "[["</c> and <c>echo "]]"</c>, without the log's lines.</summary>
    protected static string[] Sections(string output) =>
    [
        .. Regex.Matches(Regex.Replace(output, @"(?m)^\[?\d\d:\d\d:\d\d\..*\n", ""), @"(?s)\[\[\n(.*?)\]\]\n")
            .Select(section => section.Groups[1].Value),
    ];
}
