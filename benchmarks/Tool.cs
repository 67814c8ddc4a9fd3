using System.ComponentModel;
using System.Diagnostics;

namespace RenodeLcd.Benchmarks;

internal static class Tool
{
    /// <summary>Runs a program in the checkout to its end, and returns its standard output.</summary>
    public static string Run(string program, params string[] arguments) => Run(program, arguments, input: "");

    /// <summary>The same for Renode, which quits once it has run what the arguments give, or failed to.</summary>
    public static string RunRenode(params string[] arguments) =>
        Run("renode", ["--console", "--disable-gui", "--plain", .. arguments], input: "quit\n");

    private static string Run(string program, string[] arguments, string input)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Checkout.PathOf("."),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using var process = Process.Start(start)!;
            // Left open: at the end of its input, Renode's console spins on a core and fills memory.
            process.StandardInput.Write(input);
            var errors = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output
                : throw new BenchmarkException(
                    $"{program} {string.Join(' ', arguments)} failed:\n{output}{errors.Result}");
        }
        catch (Win32Exception)
        {
            throw new BenchmarkException($"This benchmark needs {program}. Install it and put it on PATH.");
        }
    }
}
