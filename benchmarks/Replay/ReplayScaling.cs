using System.Diagnostics;
using RenodeLcd.Cli;
using static System.FormattableString;

namespace RenodeLcd.Benchmarks;

/// <summary>A capture ten times as long must take about ten times as long to replay, and no more memory.</summary>
internal static class ReplayScaling
{
    private const int ShortCapture = 50_000;
    private const int Rounds = 5;

    public static bool Run()
    {
        var folder = Directory.CreateTempSubdirectory("lcd-replay-");
        try
        {
            string[] paths = [.. new[] { ShortCapture, 10 * ShortCapture }.Select(bytes => Write(folder, bytes))];
            // The lengths alternate, so that a busy machine slows both. The first round compiles the code.
            var rounds = Enumerable.Range(0, Rounds + 1).Select(_ => Array.ConvertAll(paths, Measure)).ToList()[1..];
            var best = paths.Select((_, length) => rounds.Min(round => round[length])).ToList();
            foreach (var (path, (seconds, allocated)) in paths.Zip(best))
            {
                var megabytes = new FileInfo(path).Length / 1e6;
                Console.WriteLine(Invariant(
                    $"{megabytes,6:0.0} MB  {seconds,6:0.000} s of CPU  {allocated / 1024,6} KiB allocated"));
            }

            var (time, memory) = (best[1].Seconds / best[0].Seconds, (double)best[1].Allocated / best[0].Allocated);
            Console.WriteLine(
                Invariant($"Ten times as long: {time:0.0} times the time, {memory:0.00} times the memory"));
            return time < 13 && memory < 1.05;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    // All that was ever allocated bounds what was in use at once.
    private static (double Seconds, long Allocated) Measure(string path)
    {
        using var process = Process.GetCurrentProcess();
        using var file = File.OpenRead(path);
        var (start, allocated) = (process.TotalProcessorTime, GC.GetAllocatedBytesForCurrentThread());
        var state = new Replay(path).Run(file, CancellationToken.None);
        allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        process.Refresh();
        return state.Display.Glass.ReadScreen().Shows("ABC")
            ? ((process.TotalProcessorTime - start).TotalSeconds, allocated)
            : throw new BenchmarkException("The capture did not replay to its text.");
    }

    // It states no sample rate, which is the slower case: the file is read twice.
    private static string Write(DirectoryInfo folder, int characters)
    {
        var path = Path.Combine(folder.FullName, $"{characters}.vcd");
        using var vcd = new StreamWriter(path);
        vcd.WriteLine("$timescale 1 us $end $var wire 1 r RS $end $var wire 1 e E $end $var wire 8 d DB $end");
        vcd.WriteLine("$enddefinitions $end");
        var time = 0L;
        void Send(int register, int value)
        {
            vcd.WriteLine($"#{time} {register}r b{value:B} d\n#{time + 2} 1e\n#{time + 4} 0e");
            time += 50;
        }

        Send(0, 0x38);
        Send(0, 0x0C);
        for (var index = 0; index < characters; index++)
        {
            if (index % 16 == 0)
            {
                Send(0, 0x80);
            }
            Send(1, 'A' + index % 16);
        }
        return path;
    }
}
