using System.Globalization;
using System.Text.RegularExpressions;

namespace RenodeLcd.Benchmarks;

/// <summary>Times a 16 MHz Uno with its display in Renode, at the default quantum, against the wall clock.</summary>
internal static partial class UnoInRenode
{
    private const int VirtualSeconds = 10;

    public static bool Run()
    {
        Console.WriteLine("firmware    virtual      wall   times real time");
        var speeds = AvrWorkloads.Names.Select(Measure).ToList();
        return speeds.Min() > 1;
    }

    private static double Measure(string name)
    {
        string[] commands =
        [
            "include @scripts/renode-lcd.resc",
            "mach create",
            "machine LoadPlatformDescription @platforms/uno-lcd.repl",
            $"sysbus LoadELF @{AvrWorkloads.ElfOf(name)}",
            "emulation SetGlobalAdvanceImmediately true",
            "python \"import time\"",
            "python \"started = time.time()\"",
            $"emulation RunFor \"{VirtualSeconds}\"",
            "python \"print 'took', time.time() - started\"",
        ];
        var output = Tool.RunRenode("-e", string.Join("; ", commands));
        if (Took().Match(output) is not { Success: true } took)
        {
            throw new BenchmarkException($"Renode did not run {name}.elf:\n{output}");
        }

        var seconds = double.Parse(took.Groups[1].Value, CultureInfo.InvariantCulture);
        Console.WriteLine($"{name,-10} {VirtualSeconds,6:F1} s {seconds,7:F2} s {VirtualSeconds / seconds,7:F1}");
        return VirtualSeconds / seconds;
    }

    [GeneratedRegex(@"took ([\d.]+)")]
    private static partial Regex Took();
}
