using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace RenodeLcd.Benchmarks;

/// <summary>What a whole process took, in seconds, with its start-up and its children.</summary>
internal sealed record Cost(double Wall, double Cpu, string Output)
{
    private const double TicksPerSecond = 100;

    public static Cost Of(string program, params string[] arguments) => Measure(() => Tool.Run(program, arguments));

    /// <summary>For a program that never ends by itself.</summary>
    public static Cost UntilFirstLine(string program, params string[] arguments) => Measure(() =>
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
            var line = process.StandardOutput.ReadLine();
            process.Kill();
            process.WaitForExit();
            return line ?? throw new BenchmarkException($"{program} ended before the firmware did.");
        }
        catch (Win32Exception)
        {
            throw new BenchmarkException($"This benchmark needs {program}. Install it and put it on PATH.");
        }
    });

    /// <summary>The least times of each, over runs that take turns.</summary>
    public static Cost[] Best(int runs, params Func<Cost>[] rivals)
    {
        var rounds = Enumerable.Range(0, runs).Select(_ => Array.ConvertAll(rivals, run => run())).ToList();
        return [.. rounds[0].Select((first, index) => first with
        {
            Wall = rounds.Min(round => round[index].Wall),
            Cpu = rounds.Min(round => round[index].Cpu),
        })];
    }

    public override string ToString() => $"{Wall,6:F2} s {Cpu,6:F2} s";

    public static Cost Measure(Func<string> run)
    {
        var (cpu, watch) = (CpuOfChildren(), Stopwatch.StartNew());
        var output = run();
        return new(watch.Elapsed.TotalSeconds, CpuOfChildren() - cpu, output);
    }

    // .NET forgets a child's CPU time once it has exited. Linux keeps the sum, as cutime and cstime.
    private static double CpuOfChildren() =>
        File.ReadAllText("/proc/self/stat").Split(") ")[^1].Split(' ')[13..15]
            .Sum(ticks => long.Parse(ticks, CultureInfo.InvariantCulture)) / TicksPerSecond;
}
