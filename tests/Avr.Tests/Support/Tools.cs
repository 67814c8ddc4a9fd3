using System.Diagnostics;

namespace RenodeLcd.Avr.Tests;

/// <summary>Other people's programs, as independent references. A test skips where one is missing.</summary>
internal static class Tools
{
    public static string WorkFolder { get; } =
        Directory.CreateDirectory(Repository.PathOf("artifacts/firmware")).FullName;

    public static string Run(string tool, params string[] arguments)
    {
        var start = new ProcessStartInfo(Path.IsPathRooted(tool) ? tool : Repository.Tool(tool), arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.That(process.ExitCode, Is.Zero, $"{tool} failed: {errors.Result}");
        return output;
    }

    public static void RequirePackage(string package, string path)
    {
        if (!Path.Exists(path))
        {
            Assert.Ignore($"Debian's {package} is not installed.");
        }
    }
}
