namespace RenodeLcd.Benchmarks;

/// <summary>Times whole runs of the command, on firmware that waits in each of the usual ways.</summary>
internal static class Waiting
{
    // In the firmware's order. The last two never end, and a counted loop runs long by what the interrupts take.
    private static readonly (string Name, string Seconds)[] Ways =
    [
        ("delay()", "{0} "), ("millis()", "{0} "), ("_delay_ms", @"\d{{3}} "), ("a flag", "{0} "), ("a pin", "0 "),
        ("for(;;)", "0 "),
    ];

    public static bool BuiltIn()
    {
        var isMet = Run("builtin", seconds: 600, target: 100, Ways);
        Report("drawing", 60, Uno.Run(Uno.Command, "drawing", 60, "│[A-Z]{16}│"));
        return isMet;
    }

    public static bool InRenode()
    {
        // The first run builds the plugin if it is stale.
        Uno.Run(Uno.Command, "waiting", 1, "│Seconds", "--engine", "renode");
        // The core is the same, so the two ways that it finds hardest stand for all.
        return Run("renode", seconds: 300, target: 10, [Ways[0], Ways[4]]);
    }

    private static bool Run(string engine, int seconds, double target, (string Name, string Seconds)[] ways)
    {
        Console.WriteLine($"{engine,-10}     wall      CPU   times real time");
        var speeds = ways.Select(way =>
        {
            var number = Array.IndexOf(Ways, way);
            var levels = Enumerable.Range(0, 3)
                .Select(bit => $"--part=level,name=a{bit},pin=A{bit},value={(number >> bit) & 1}");
            var screen = "│" + string.Format(null, way.Seconds, seconds - 1);
            var cost = Uno.Run(Uno.Command, "waiting", seconds, screen, ["--engine", engine, .. levels]);
            return Report(way.Name, seconds, cost);
        });
        return speeds.Min() >= target;
    }

    private static double Report(string name, int seconds, Cost cost)
    {
        Console.WriteLine($"{name,-10} {cost} {seconds / cost.Wall,6:F1}");
        return seconds / cost.Wall;
    }
}
