namespace RenodeLcd.Benchmarks;

/// <summary>Times whole runs of the command, with Renode's start, on a Blue Pill at 72 MHz that never reads.</summary>
internal static class Stm32Command
{
    private const int Rounds = 7;

    // In the firmware's order.
    private static readonly string[] Ways = ["HAL_Delay", "a stored tick", "a tick", "for(;;)"];

    /// <summary>Size and crystal are left to the trial run, as most users leave them.</summary>
    public static string[] Firmware(int way = 0) =>
    [
        "firmware-samples/stm32/clocks/ticking-72.elf", "--board", "bluepill",
        "--pins", "rs=PA1,e=PA3,d4=PA4,d5=PA5,d6=PA6,d7=PA7",
        .. Enumerable.Range(0, 3).Select(bit => $"--part=level,name=b{bit},pin=PB{bit},value={way >> bit & 1}"),
    ];

    public static bool ShortRun() => Compare(
        ("Renode", () => Cost.Measure(() => Tool.RunRenode())),
        ("a run of 0.2 s", () => Invoke("│Seconds", ["run", .. Firmware(), "--for", "200ms"]))) <= 1.5;

    public static bool Check() => Compare(
        ("run", () => Invoke("│001 ", ["run", .. Firmware()])),
        ("check", () => Invoke("All 42 cases pass.", ["check", .. Firmware()]))) <= 3;

    public static bool Waiting()
    {
        const int Seconds = 100;
        Console.WriteLine($"{"",-16}    wall      CPU   times real time");
        return Ways.Select((name, way) =>
        {
            var screen = $"│{(name == "for(;;)" ? 0 : Seconds - 1):D3} ";
            var cost = Invoke(screen, ["run", .. Firmware(way), "--for", $"{Seconds}s"]);
            Console.WriteLine($"{name,-16}{cost} {Seconds / cost.Wall,6:F1}");
            return Seconds / cost.Wall;
        }).Min() >= 10;
    }

    private static Cost Invoke(string expected, string[] arguments)
    {
        var cost = Cost.Of("dotnet", [Uno.Command, .. arguments]);
        return cost.Output.Contains(expected, StringComparison.Ordinal)
            ? cost
            : throw new BenchmarkException($"The command did not print '{expected}':\n{cost.Output}");
    }

    private static double Compare((string Name, Func<Cost> Run) baseline, (string Name, Func<Cost> Run) candidate)
    {
        var costs = Cost.Best(Rounds, baseline.Run, candidate.Run);
        var ratio = costs[1].Wall / costs[0].Wall;
        Console.WriteLine($"{"",-16}    wall      CPU\n{baseline.Name,-16}{costs[0]}\n{candidate.Name,-16}{costs[1]}");
        Console.WriteLine($"{"ratio",-16}{ratio,6:F2}   {costs[1].Cpu / costs[0].Cpu,6:F2}");
        return ratio;
    }
}
