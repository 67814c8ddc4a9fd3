namespace RenodeLcd.Cli.Tests;

/// <summary>Runs each test in an empty current folder, whose name has spaces.</summary>
internal abstract class Scratch
{
    private string usualFolder = "";

    protected string Folder { get; private set; } = "";

    protected IEnumerable<string> Files =>
        Directory.GetFileSystemEntries(Folder).Select(path => Path.GetFileName(path));

    [SetUp]
    public void EnterFolder()
    {
        usualFolder = Environment.CurrentDirectory;
        Environment.CurrentDirectory = Folder = Directory.CreateTempSubdirectory("lcd test ").FullName;
    }

    [TearDown]
    public void LeaveFolder()
    {
        Environment.CurrentDirectory = usualFolder;
        Directory.Delete(Folder, recursive: true);
    }

    protected static string Write(string name, string text)
    {
        File.WriteAllText(name, text);
        return name;
    }

    protected static string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(name, bytes);
        return name;
    }
}
