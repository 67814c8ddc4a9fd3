using System.Diagnostics;
using RenodeLcd.Lcd;
using RenodeLcd.Lcd.Bus;
using RenodeLcd.Lcd.Panel;

namespace RenodeLcd.Benchmarks;

/// <summary>The display by itself: its pin path with the checker on, its painter, and how both scale.</summary>
internal static class ModelSpeed
{
    private const int Rounds = 7;
    private const long ShortRun = 60 * Duration.Second;

    public static bool PinChanges()
    {
        var driver = new Driver();
        driver.WriteFor(ShortRun);
        var runs = Enumerable.Range(0, Rounds).Select(_ => Measure(driver, ShortRun)).ToList();
        var (rate, allocated) = (runs.Max(run => run.Changes / run.Seconds) / 1e6, runs.Max(run => run.Allocated));
        Console.WriteLine($"pin changes: {rate:F1} million a second, {allocated} bytes allocated, "
            + $"{driver.Display.Findings.All.Count} findings");
        return rate >= 20 && allocated == 0;
    }

    public static bool Frame()
    {
        const int Frames = 500;
        var driver = new Driver();
        var painter = new Painter(driver.Display);
        driver.WriteFor(Duration.Second);
        var milliseconds = Enumerable.Range(0, Rounds).Min(_ =>
        {
            var started = Stopwatch.GetTimestamp();
            for (var frame = 0; frame < Frames; frame++)
            {
                painter.Paint(driver.Display.Now + frame * Duration.Millisecond);
            }
            return Stopwatch.GetElapsedTime(started).TotalMilliseconds / Frames;
        });
        Console.WriteLine($"20x4 frame of {painter.Size.Width}x{painter.Size.Height}, fading: {milliseconds:F3} ms");
        return milliseconds < 1;
    }

    public static bool Scaling()
    {
        (double Seconds, long Memory) Run(long time)
        {
            var driver = new Driver();
            var (seconds, memory) = (Measure(driver, time).Seconds, GC.GetTotalMemory(forceFullCollection: true));
            GC.KeepAlive(driver);
            return (seconds, memory);
        }

        Run(ShortRun);
        var (once, tenTimes) = (Run(ShortRun), Run(10 * ShortRun));
        var (time, memory) = (tenTimes.Seconds / once.Seconds, (double)tenTimes.Memory / once.Memory);
        Console.WriteLine($"ten times the virtual time: {time:F1} times as long, {memory:F2} times the memory");
        return time < 12 && memory < 1.1;
    }

    private static (long Changes, double Seconds, long Allocated) Measure(Driver driver, long time)
    {
        using var process = Process.GetCurrentProcess();
        var (started, before) = (process.TotalProcessorTime, GC.GetAllocatedBytesForCurrentThread());
        var changes = driver.WriteFor(time);
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        return (changes, (process.TotalProcessorTime - started).TotalSeconds, allocated);
    }

    /// <summary>
    /// Writes to a 20x4 over four wires as fast as it allows. Only stores that change a pin are made.
    /// </summary>
    private sealed class Driver
    {
        private Pins levels;
        private long time;
        private long stores;

        public Driver()
        {
            Nibble(Pins.None, 0x20);
            foreach (var instruction in (byte[])[0x28, 0x0C])
            {
                Send(Pins.None, instruction);
            }
        }

        public Display Display { get; } = new(
            new DisplaySpec(new() { Module = "NHD-0420E2Z" }), Pins.RS | Pins.E | Pins.HighData);

        public long WriteFor(long duration)
        {
            var (end, before) = (time + duration, stores);
            for (var count = 0; time < end; count++)
            {
                Send(Pins.RS, (byte)('!' + count % 91));
            }
            return stores - before;
        }

        private void Send(Pins register, byte value)
        {
            time += 45 * Duration.Microsecond;
            Nibble(register, value);
            Nibble(register, (byte)(value << 4));
        }

        private void Nibble(Pins register, byte value)
        {
            var lines = register | value.ToDataPins() & Pins.HighData;
            Store(lines);
            Store(lines | Pins.E);
            Store(lines);
        }

        private void Store(Pins next)
        {
            if (next != levels)
            {
                Display.SetPins(levels = next, Pins.None, time += 500);
                stores++;
            }
        }
    }
}
