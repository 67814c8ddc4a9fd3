using System.ComponentModel;
using System.Diagnostics;

namespace RenodeLcd.Benchmarks;

internal static class Tool
{
    /// <summary>Runs a program in the checkout to its end, and returns its standard output.</summary>
    public static string Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Checkout.PathOf("."),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        try
        {
            using var process = Process.Start(start)!;
            process.StandardInput.Close();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output
                : throw new BenchmarkException($"{program} {string.Join(' ', arguments)} failed:\n{output}");
        }
        catch (Win32Exception)
        {
            throw new BenchmarkException($"This benchmark needs {program}. Install it and put it on PATH.");
        }
    }
}
