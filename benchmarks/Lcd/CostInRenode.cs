using System.Globalization;
using System.Text.RegularExpressions;

namespace RenodeLcd.Benchmarks;

/// <summary>
/// Times a firmware with and without the display, turn about in one Renode process. Each side's figure is the median of
/// its rounds, after one round to warm up.
/// </summary>
internal static partial class CostInRenode
{
    private const int Rounds = 15;
    private const string Display = "Video.CharacterLcd @ sysbus { size: \"40x2\" }";
    private const string ExactDisplay = "Video.CharacterLcd @ sysbus { size: \"40x2\"; ExactTiming: true }";
    private const string Nothing = "Miscellaneous.NullReceiver @ sysbus";
    private const string Stm32Wires = "gpioPortA: { [1-3] -> lcd@[4-6]; [4-7] -> lcd@[11-14] }";
    private const string UnoWires = "portB: { [4, 3] -> lcd@[4, 6] }\nportD: { [5, 4, 3, 2] -> lcd@[11-14] }";

    private static readonly Setup BluePill = new("platforms/boards/bluepill", Stm32Wires, "stm32/restless-f1");
    private static readonly Setup StockF4 = new("robot-tests/fixtures/stock-f4", Stm32Wires, "stm32/restless-f4");

    public static bool Writing() => new[]
    {
        Compare("writing, Blue Pill", BluePill, Nothing, Display),
        Compare("writing, stock F4 port", StockF4, Nothing, Display),
        Compare("writing, Uno", new("platforms/boards/uno", UnoWires, "avr/benchmarks/drawing"), Nothing, Display),
    }.Max() <= 1.15;

    public static bool Idle()
    {
        // The firmware is as busy as before, on another port.
        var idle = BluePill with { Wires = "gpioPortC: { [1-3] -> lcd@[4-6]; [4-7] -> lcd@[11-14] }" };
        Compare("noise: the same machine twice", idle, Nothing, Nothing);
        return Compare("idle and unwatched", idle, Nothing, Display) < 1.02;
    }

    /// <summary>It has no target: the manual states what it costs.</summary>
    public static bool ExactTiming() =>
        Compare("exact timing", BluePill, Display, ExactDisplay) > 0;

    private static double Compare(string name, Setup setup, string baseline, string candidate)
    {
        IEnumerable<string> Round(string peripheral) =>
        [
            "Clear", "mach create", "logLevel 3", $"machine LoadPlatformDescription @{setup.Platform}.repl",
            $"machine LoadPlatformDescriptionFromString \"\"\"lcd: {peripheral}\n{setup.Wires}\n\"\"\"",
            $"sysbus LoadELF @firmware-samples/{setup.Firmware}.elf",
            "emulation SetGlobalAdvanceImmediately true", "emulation RunFor \"0.1\"",
            "python \"System.GC.Collect(); started = time.time()\"", "emulation RunFor \"1\"",
            "python \"print 'took', time.time() - started\"",
        ];

        var script = Checkout.PathOf("artifacts/benchmark.resc");
        File.WriteAllLines(script,
        [
            $"include \"{Checkout.PathOf("scripts/renode-lcd.resc")}\"",
            "include @benchmarks/Lcd/Included/NullReceiver.cs",
            "python \"import System, time\"",
            .. Enumerable.Range(0, Rounds + 1).SelectMany(_ => Round(baseline).Concat(Round(candidate))), "quit",
        ]);
        var output = Tool.Run("renode", "--console", "--disable-gui", "--plain", script);
        var times = Took().Matches(output)
            .Select(took => double.Parse(took.Groups[1].Value, CultureInfo.InvariantCulture)).ToList();
        if (times.Count != 2 * (Rounds + 1))
        {
            throw new BenchmarkException($"Renode did not run {setup.Firmware}.elf:\n{output}");
        }

        double Median(int side) => times.Skip(2).Where((_, index) => index % 2 == side).Order().ElementAt(Rounds / 2);
        var ratio = Median(1) / Median(0);
        Console.WriteLine($"{name,-30} {Median(0),6:F3} s against {Median(1),6:F3} s a virtual second: {ratio:F3}");
        return ratio;
    }

    [GeneratedRegex(@"took ([\d.]+)")]
    private static partial Regex Took();

    private sealed record Setup(string Platform, string Wires, string Firmware);
}
