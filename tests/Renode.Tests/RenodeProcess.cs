using System.Diagnostics;
using System.Text;

namespace RenodeLcd.Tests;

internal static class RenodeProcess
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    private static string LoadPlugin => $"include {Quoted("scripts/renode-lcd.resc")}";

    /// <summary>A path in the checkout, quoted for the monitor.</summary>
    public static string Quoted(string relativePath) => $"\"{Repository.PathOf(relativePath)}\"";

    /// <summary>Runs monitor commands in a folder, and gives all that Renode printed.</summary>
    public static string Run(string folder, params string[] commands) =>
        RunWithoutPlugin(folder, [], [LoadPlugin, .. commands]);

    public static string RunWithoutPlugin(string folder, Dictionary<string, string> environment, string[] commands) =>
        Run(Repository.Tool("renode"), ["--console", "--disable-gui", "--plain"], folder, environment, commands);

    public static string RunWithWindows(string folder, params string[] commands) => Run(
        Repository.Tool("xvfb-run"),
        ["-a", "-s", "-screen 0 1400x900x24", Repository.Tool("renode"), "--console", "--plain"],
        folder, [], [LoadPlugin, .. commands]);

    private static string Run(
        string program, string[] arguments, string folder, Dictionary<string, string> environment, string[] commands)
    {
        var script = Path.Combine(folder, "test.resc");
        File.WriteAllLines(script,
        [
            // Renode changes to its own folder as it starts.
            "python \"import os; os.chdir(os.environ['TEST_FOLDER'])\"",
            .. commands, "echo \"All done.\"", "quit",
        ]);
        var start = new ProcessStartInfo(program, [.. arguments, script])
        {
            WorkingDirectory = folder,
            Environment = { ["TEST_FOLDER"] = folder },
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }
        using var process = Process.Start(start)!;
        // For a script that fails. At the end of its input, Renode's console would spin on a core and fill memory.
        process.StandardInput.WriteLine("quit");
        var output = process.StandardOutput.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
        }
        Assert.That(output.Result, Does.Contain("All done."));
        return output.Result.Replace("\r", "", StringComparison.Ordinal);
    }
}
