using System.Globalization;
using System.Text.RegularExpressions;

namespace RenodeLcd.Benchmarks;

/// <summary>
/// Times a firmware with and without the display, in pairs of rounds in one Renode process. .NET compiles and tunes
/// code anew for each CPU, so a machine first warms up. A round counts with its fastest slice of time.
/// </summary>
internal static partial class CostInRenode
{
    private const int WarmUpPairs = 1;
    private const string Display = "Video.CharacterLcd @ sysbus { size: \"40x2\" }";
    private const string ExactDisplay = "Video.CharacterLcd @ sysbus { size: \"40x2\"; ExactTiming: true }";
    private const string Nothing = "Miscellaneous.NullReceiver @ sysbus";
    private const string Stm32Wires = "gpioPortA: { [1-3] -> lcd@[4-6]; [4-7] -> lcd@[11-14] }";
    private const string UnoWires = "portB: { [4, 3] -> lcd@[4, 6] }\nportD: { [5, 4, 3, 2] -> lcd@[11-14] }";

    private const string TimeSlice = """"
        python """
        from Antmicro.Renode.Time import TimeInterval
        from System.Diagnostics import Stopwatch
        def time_slice(milliseconds):
            watch = Stopwatch.StartNew()
            emulationManager.CurrentEmulation.RunFor(TimeInterval.FromMilliseconds(milliseconds))
            return watch.Elapsed.TotalSeconds
        """
        """";

    private static readonly Setup BluePill = new("platforms/boards/bluepill", Stm32Wires, "stm32/restless-f1");

    // At the default quantum most of the time, and of the noise, is Renode's threads taking turns.
    private static readonly Setup BluePillAlone = BluePill with { Quantum = "0.01" };
    private static readonly Setup StockF4 = new("tests/robot/fixtures/stock-f4", Stm32Wires, "stm32/restless-f4");

    public static bool Writing() => new[]
    {
        CompareInOne("writing, Blue Pill", BluePill, Display),
        CompareInOne("writing, stock F4 port", StockF4, Display),
        CompareInOne("writing, Uno", new("platforms/boards/uno", UnoWires, "avr/benchmarks/drawing"), Display),
    }.Max() <= 1.08;

    /// <summary>It has no target: it shows the display's share with Renode's own overhead taken away.</summary>
    public static bool WritingAtLongQuantum() =>
        CompareInOne("writing, 10 ms quantum", BluePillAlone, Display) > 0;

    public static bool Idle()
    {
        // The firmware is as busy as before, on another port.
        var idle = BluePillAlone with { Wires = Stm32Wires.Replace("PortA", "PortC", StringComparison.Ordinal) };
        CompareInOne("noise: the baseline twice", idle, Nothing, isWritten: false);
        return CompareInOne("idle and unwatched", idle, Display, isWritten: false) < 1.02;
    }

    /// <summary>It has no target: the manual states what it costs.</summary>
    public static bool ExactTiming()
    {
        // The rate of an F4 at 168 MHz.
        var fast = StockF4 with
        {
            Wires = $"cpu: {{ PerformanceInMips: 105 }}\n{Stm32Wires}",
            Firmware = "stm32/computing-f4",
        };
        Compare("exact, writing at 8 MHz", BluePill, Display, ExactDisplay);
        Compare("exact, computing at 168 MHz", fast, Display, ExactDisplay, pairs: 3);
        return true;
    }

    private static string Attach(Setup setup, string peripheral, int run) =>
        $"machine LoadPlatformDescriptionFromString \"\"\"lcd: {peripheral}\n{setup.Wires}\n\"\"\""
            .Replace("lcd", $"lcd{run}", StringComparison.Ordinal);

    private static IEnumerable<string> NewMachine(Setup setup, string peripheral, int run) =>
    [
        "Clear", "mach create", "logLevel 3", $"machine LoadPlatformDescription @{setup.Platform}.repl",
        Attach(setup, peripheral, run), $"sysbus LoadELF @firmware-samples/{setup.Firmware}.elf",
        $"emulation SetGlobalQuantum \"{setup.Quantum}\"",
        "emulation SetGlobalAdvanceImmediately true", "emulation RunFor \"0.5\"",
    ];

    private static string Time(int slices, int milliseconds) =>
        $"python \"print 'took', min(time_slice({milliseconds}) for _ in range({slices}))\"";

    /// <summary>Two machines differ by more than the targets, so here the two sides take turns in one.</summary>
    private static double CompareInOne(string name, Setup setup, string candidate, bool isWritten = true)
    {
        const int Pairs = 201;
        IEnumerable<string> Round(int run)
        {
            var peripheral = IsBaseline(run) ? Nothing : candidate;
            string[] swap =
            [
                $"sysbus Unregister lcd{run - 1}", Attach(setup, peripheral, run), "machine Reset",
                $"sysbus LoadELF @firmware-samples/{setup.Firmware}.elf", "emulation RunFor \"0.1\"",
            ];
            return
            [
                .. run == 0 ? NewMachine(setup, peripheral, run) : swap, Time(slices: 4, milliseconds: 50),
                .. isWritten && !IsBaseline(run) ? [$"lcd{run} Show"] : Array.Empty<string>(),
            ];
        }

        return Compare(name, Round, Pairs, screens: isWritten ? WarmUpPairs + Pairs : 0);
    }

    private static double Compare(string name, Setup setup, string baseline, string candidate, int pairs = 21) =>
        Compare(name, run =>
            [.. NewMachine(setup, IsBaseline(run) ? baseline : candidate, run), Time(slices: 8, milliseconds: 200)],
            pairs);

    /// <param name="screens">How many with text the rounds must show, or the display was not at work.</param>
    private static double Compare(string name, Func<int, IEnumerable<string>> round, int pairs, int screens = 0)
    {
        var script = Checkout.PathOf("artifacts/benchmark.resc");
        File.WriteAllLines(script,
        [
            $"include \"{Checkout.PathOf("scripts/renode-lcd.resc")}\"",
            "include @benchmarks/Lcd/Included/NullReceiver.cs",
            TimeSlice,
            .. Enumerable.Range(0, 2 * (WarmUpPairs + pairs)).SelectMany(round),
        ]);
        var output = Tool.RunRenode(script);
        var times = Took().Matches(output)
            .Select(took => double.Parse(took.Groups[1].Value, CultureInfo.InvariantCulture)).ToList();
        if (times.Count != 2 * (WarmUpPairs + pairs) || Screen().Count(output) != screens)
        {
            throw new BenchmarkException($"Renode did not finish '{name}':\n{output}");
        }

        var ratios = times.Where((_, run) => !IsBaseline(run)).Zip(times.Where((_, run) => IsBaseline(run)))
            .Skip(WarmUpPairs).Select(pair => pair.First / pair.Second).Order().ToList();
        var ratio = ratios[pairs / 2];
        Console.WriteLine($"{name,-30} {ratio:F3}, quartiles {ratios[pairs / 4]:F3} and {ratios[3 * pairs / 4]:F3}");
        return ratio;
    }

    private static bool IsBaseline(int run) => run % 4 is 0 or 3;

    [GeneratedRegex(@"took ([\d.]+)")]
    private static partial Regex Took();

    [GeneratedRegex(@"┐\s+│ *[^ │]")]
    private static partial Regex Screen();

    private sealed record Setup(string Platform, string Wires, string Firmware, string Quantum = "0.0001");
}
