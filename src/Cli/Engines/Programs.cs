using System.ComponentModel;
using System.Diagnostics;

namespace RenodeLcd.Cli;

/// <summary>Finds other programs on this machine.</summary>
internal static class Programs
{
    private static readonly TimeSpan TimeToAnswer = TimeSpan.FromMinutes(1);

    /// <summary>RENODE_ROOT, or else PATH and then the usual install folders, as the build does.</summary>
    public static string? FindRenode(string name = "renode")
    {
        var programFiles = Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles);
        string[] usual =
            ["/opt/renode", "/Applications/Renode.app/Contents/MacOS", Path.Combine(programFiles, "Renode")];
        IEnumerable<string> roots = ChosenRenodeRoot is { } chosen
            // The build takes the folder of a source tree's assemblies too, three below its launcher.
            ? [chosen, Path.Combine(chosen, "..", "..", "..")]
            : [.. SearchPath, .. usual.Where(Path.IsPathRooted)];
        return Find(name, roots.SelectMany(root => new[] { root, Path.Combine(root, "bin") }));
    }

    /// <summary>What a Renode says of its version, build and runtime, on one line. Null if it says nothing.</summary>
    public static string? DescribeRenode(string program)
    {
        var start = new ProcessStartInfo(program, ["--version"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using var renode = Process.Start(start)!;
            var output = renode.StandardOutput.ReadToEndAsync();
            if (!output.Wait(TimeToAnswer))
            {
                renode.Kill(entireProcessTree: true);
                return null;
            }
            var lines = output.Result
                .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            return lines.Length == 0 ? null : string.Join(", ", lines);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    public static string? ChosenRenodeRoot => Installation.Variable("RENODE_ROOT");

    public static string RenodeCure =>
        (ChosenRenodeRoot is { } root ? $"RENODE_ROOT is '{root}', which has no Renode in it. " : "")
        + "Install the .NET build of Renode 1.16.1, and put it on PATH or set RENODE_ROOT to its folder.";

    private static string[] SearchPath =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);

    private static string? Find(string name, IEnumerable<string> folders)
    {
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ".bat"] : [""];
        return folders.SelectMany(folder => endings.Select(ending => Path.Combine(folder, name + ending)))
            .Where(File.Exists)
            .Select(Path.GetFullPath)
            .FirstOrDefault();
    }
}
