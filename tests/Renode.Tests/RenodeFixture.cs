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
        .. output.Split("[[\n").Skip(1).Select(section => string.Join('\n', section[..section.IndexOf("]]\n", StringComparison.Ordinal)]
            .Split('\n').Where(line => !System.Text.RegularExpressions.Regex.IsMatch(line, @"^\d\d:\d\d:\d\d\.")))),
    ];
}
