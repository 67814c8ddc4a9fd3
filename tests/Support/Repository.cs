namespace RenodeLcd.Tests;

/// <summary>Finds the checkout and the optional material that some tests need.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relativePath) => Path.GetFullPath(Path.Combine(Root, relativePath));

    /// <summary>A file of the maintainers' reference material. Skips the test where that is absent.</summary>
    public static string Reference(string relativePath)
    {
        var path = PathOf(Path.Combine("..", "shared", relativePath));
        if (!Path.Exists(path))
        {
            Assert.Ignore("The maintainers' reference material is not on this machine.");
        }
        return path;
    }

    /// <summary>A program on PATH. Skips the test where it is not installed.</summary>
    public static string Tool(string name)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);
        if (path is null)
        {
            Assert.Ignore($"{name} is not installed.");
        }
        return path!;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "RenodeLcd.csproj")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }
        return folder.FullName;
    }
}
