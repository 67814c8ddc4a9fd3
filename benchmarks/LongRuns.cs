using System.Diagnostics;
using System.Globalization;

namespace RenodeLcd.Benchmarks;

/// <summary>
/// Runs the command with parts, steps and --screens for two lengths of virtual time, on firmware that keeps drawing new
/// screens. The time of a run that ends at once is taken off both.
/// </summary>
internal static class LongRuns
{
    private const double MostTime = 11, MostMemory = 1.25;

    public static bool Run() =>
        Compare("built-in", seconds: 300,
        [
            Uno.ElfOf("waiting"), "--board", "uno", "--clock", "16M", "--pins", "rs=8,e=9,d4=4,d5=5,d6=6,d7=7",
            "--part", "button,name=b,pin=12",
            .. Enumerable.Range(0, 3).Select(bit => $"--part=level,name=a{bit},pin=A{bit},value=0"),
        ])
        & Compare("Renode", seconds: 20, [.. Stm32Command.Firmware(), "--part", "button,name=b,pin=PB8"]);

    private static bool Compare(string engine, int seconds, string[] firmware)
    {
        (double Cpu, double Mebibytes) Measure(int length)
        {
            var peak = 0.0;
            var steps = Enumerable.Range(0, length / 10)
                .SelectMany(_ => (string[])["--do=press b", "--do=wait 9800ms"]);
            string[] arguments = [Uno.Command, "run", .. firmware, "--screens", "--do=expect Seconds", .. steps];
            var cost = Cost.Measure(() => Watch(arguments, ref peak));
            return cost.Output.Split("\nAt ").Length >= length
                ? (cost.Cpu, peak)
                : throw new BenchmarkException($"A run of {length} s did not list a screen for each:\n{cost.Output}");
        }

        var (empty, brief, lengthy) = (Measure(0), Measure(seconds), Measure(10 * seconds));
        var (time, memory) = ((lengthy.Cpu - empty.Cpu) / (brief.Cpu - empty.Cpu), lengthy.Mebibytes / brief.Mebibytes);
        Console.WriteLine(
            $"{engine,-9} 0, {seconds} and {10 * seconds} s take {empty.Cpu:F2}, {brief.Cpu:F2} and {lengthy.Cpu:F2} s "
            + $"of CPU: {time:F1} times. "
            + $"Memory {brief.Mebibytes:F0} and {lengthy.Mebibytes:F0} MiB: {memory:F2} times");
        return time <= MostTime && memory <= MostMemory;
    }

    private static string Watch(string[] arguments, ref double peakMebibytes)
    {
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = Checkout.PathOf("."),
            RedirectStandardOutput = true,
        })!;
        var output = process.StandardOutput.ReadToEndAsync();
        do
        {
            peakMebibytes = Math.Max(peakMebibytes, PeakKibibytes($"{process.Id}") / 1024.0);
        }
        while (!process.WaitForExit(TimeSpan.FromMilliseconds(50)));
        return output.Result;
    }

    // With its descendants, any of which may end at any moment.
    private static long PeakKibibytes(string process)
    {
        try
        {
            var own = File.ReadLines($"/proc/{process}/status")
                .Where(line => line.StartsWith("VmHWM", StringComparison.Ordinal))
                .Sum(line => long.Parse(line["VmHWM:".Length..^"kB".Length], CultureInfo.InvariantCulture));
            return own + Directory.GetDirectories($"/proc/{process}/task")
                .SelectMany(task => File.ReadAllText($"{task}/children").Split(' ')).Where(child => child != "")
                .Sum(PeakKibibytes);
        }
        catch (IOException)
        {
            return 0;
        }
    }
}
