using System.Diagnostics;

namespace RenodeLcd.Cli.Tests;

/// <summary>Another process, which ends with the test at the latest.</summary>
internal sealed class Child : IDisposable
{
    // Only a guard against a hang.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(6);

    private readonly Process process;
    private readonly Task<string> output;
    private readonly Task<string> error;

    /// <param name="environment">Variables as NAME=VALUE.</param>
    public Child(string[] command, string? folder = null, params string[] environment)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        // A build server would outlive the test and hold its pipes open.
        foreach (var pair in environment.Concat(["MSBUILDDISABLENODEREUSE=1", "UseSharedCompilation=false"]))
        {
            start.Environment[pair.Split('=')[0]] = pair.Split('=', 2)[1];
        }
        process = Process.Start(start)!;
        (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
    }

    /// <summary>The renode-lcd that these tests were built with.</summary>
    public static string[] RenodeLcd => [Repository.Tool("dotnet"), typeof(CommandLine).Assembly.Location];

    public int Id => process.Id;

    public string Input { get; init; } = "";

    public static Outcome Run(string[] command, string? folder = null, params string[] environment)
    {
        using var child = new Child(command, folder, environment);
        return child.Finish();
    }

    public static void WaitUntil(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(50))
        {
            Assert.That(clock.Elapsed, Is.LessThan(Patience), "It never happened.");
        }
    }

    public Outcome Finish()
    {
        // Left open: at the end of its input, Renode's console spins on a core and fills memory.
        process.StandardInput.Write(Input);
        Assert.That(Task.WaitAll([output, error, process.WaitForExitAsync()], Patience), "It did not end.");
        return new Outcome(process.ExitCode, output.Result, error.Result.ReplaceLineEndings("\n"));
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
    }
}
