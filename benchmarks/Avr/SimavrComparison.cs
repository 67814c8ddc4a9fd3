using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using RenodeLcd.Avr;
using RenodeLcd.Avr.Tests;

namespace RenodeLcd.Benchmarks;

/// <summary>
/// Runs each ELF to its end on the built-in engine, with the display and its checker attached, and under simavr with
/// nothing attached. Compares the least CPU time of each over alternating runs. The display is on the keypad shield's
/// pins, because simavr polls INT0 and INT1 at every cycle once pins 2 and 3 are driven low, even with both disabled.
/// </summary>
internal static partial class SimavrComparison
{
    private const double TargetRatio = 2;
    private const int Runs = 5;

    public static bool Run()
    {
        Console.WriteLine("firmware    virtual    simavr  built-in   ratio");
        var ratios = AvrWorkloads.Names.Select(Compare).ToList();
        return ratios.Min() >= TargetRatio;
    }

    private static double Compare(string name)
    {
        var elf = Checkout.PathOf(AvrWorkloads.ShieldElfOf(name));
        var runs = Enumerable.Range(0, Runs).Select(_ => (Simavr: TimeSimavr(elf), Ours: TimeBuiltIn(elf))).ToList();
        var simavr = runs.Min(run => run.Simavr);
        var (ours, virtualSeconds) = runs.Min(run => run.Ours);
        Console.WriteLine($"{name,-10} {virtualSeconds,6:F1} s {simavr,7:F2} s {ours,7:F2} s {simavr / ours,7:F1}");
        return simavr / ours;
    }

    private static (double Seconds, double VirtualSeconds) TimeBuiltIn(string elf)
    {
        var start = CpuSeconds();
        var board = Board.KeypadShield(elf);
        board.Chip.Sleep.ModeChanged += board.Chip.Stop;
        var reason = board.Chip.RunUntil(long.MaxValue);
        var seconds = CpuSeconds() - start;

        if (reason != StopReason.Requested || board.Lines.All(string.IsNullOrWhiteSpace))
        {
            throw new BenchmarkException($"{elf} did not finish with text on the display.");
        }
        return (seconds, board.Chip.Nanoseconds / 1e9);
    }

    // .NET forgets a child's CPU time once it has exited; the last line of the shell's `times` has it.
    private static double TimeSimavr(string elf)
    {
        var output = Tool.Run("sh", "-c", "simavr -m atmega328p -f 16000000 \"$0\" && times", elf);
        return ShellTime().Matches(output).TakeLast(2)
            .Sum(time => (60 * Number(time.Groups[1])) + Number(time.Groups[2]));

        static double Number(Group digits) => double.Parse(digits.Value, CultureInfo.InvariantCulture);
    }

    private static double CpuSeconds()
    {
        using var self = Process.GetCurrentProcess();
        return self.TotalProcessorTime.TotalSeconds;
    }

    [GeneratedRegex(@"(\d+)m([\d.]+)s")]
    private static partial Regex ShellTime();
}
