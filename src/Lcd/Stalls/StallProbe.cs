using System.Text.RegularExpressions;
using RenodeLcd.Circuit;
using RenodeLcd.Lcd.Checking;
using RenodeLcd.Lcd.Sources;

namespace RenodeLcd.Lcd.Stalls;

/// <summary>
/// Says what a firmware is waiting for. It runs the chip on after the results have been reported, so the run itself
/// pays nothing, and it looks for longer only where the first look was suspicious.
/// </summary>
internal sealed partial class StallProbe(
    IProbedChip chip, Breadboard breadboard, Display display, StallQuestion question)
{
    private const int Samples = 20;
    private const long ShortLook = 40 * Duration.Millisecond;

    // Longer than a handler debounces, or a driver waits before it tries again.
    private const long LongLook = 600 * Duration.Millisecond;

    // Proving that a firmware with longer pauses has stopped would take too long.
    private const long LongestGrace = 1200 * Duration.Millisecond;

    private readonly long transfers = display.History.Count;
    private readonly bool isTroubled = question.HasFailed || !display.Drawing.HasBeenOn;
    private long elapsed;

    private bool HasDrawn => display.History.Count != transfers;

    /// <summary>Null if it is not stuck, as far as can be told.</summary>
    public string? Explain()
    {
        var unanswered = FindUnanswered();
        using var pins = new PinProbe(chip, breadboard);
        var samples = Look(ShortLook);
        if (HasDrawn || samples.Exists(sample => sample.IsAsleep))
        {
            return null;
        }
        if (samples.TrueForAll(sample => sample.IsInHandler))
        {
            return ExplainHandler(samples);
        }
        if (question.Grace > LongestGrace)
        {
            return null;
        }
        samples.RemoveAll(sample => sample.IsInHandler);
        if (unanswered is var (bus, address) && ExplainRetries(bus, address) is { } retries)
        {
            return retries;
        }
        var loop = ExplainLoop(samples, unanswered?.Address) ?? ExplainTimeout(samples);
        if (loop is null && !pins.IsPolling || !StaysSilent())
        {
            return null;
        }
        return pins.IsPolling && ExplainPin(pins, out var hint) ? hint : loop;
    }

    [GeneratedRegex("error|fault|abort|assert|panic|fatal|fail", RegexOptions.IgnoreCase)]
    private static partial Regex Trap();

    [GeneratedRegex("delay|sleep|idle", RegexOptions.IgnoreCase)]
    private static partial Regex Pause();

    [GeneratedRegex("delay|sleep|GetTick|^millis$|^micros$", RegexOptions.IgnoreCase)]
    private static partial Regex Timekeeping();

    private (I2cBus Bus, int Address)? FindUnanswered() => question.BusesByHand
        .Select(pins => breadboard.I2cBusOn(breadboard.FindWire(pins.Scl), breadboard.FindWire(pins.Sda)))
        .Concat(breadboard.Board.I2cBuses.Select(named => named.Bus))
        .Select(bus => (Bus: bus, Address: bus.UnansweredByHand ?? 0))
        .Concat(chip.LatestCalls)
        .Where(call => call.Address != 0 && call.Bus.Find(call.Address) is null)
        .Cast<(I2cBus, int)?>().FirstOrDefault();

    // The steps are uneven, so that they do not keep time with a loop or a timer.
    private List<CpuSample> Look(long duration)
    {
        var samples = new List<CpuSample>();
        while (samples.Count < Samples && !HasDrawn && samples is not [.., { IsAsleep: true }])
        {
            Run(duration / Samples + (samples.Count * samples.Count + 1) * Duration.Microsecond);
            samples.Add(chip.Sample());
        }
        return samples;
    }

    private void Run(long duration)
    {
        chip.Run(duration);
        elapsed += duration;
    }

    private bool StaysSilent()
    {
        while (elapsed < question.Grace && !HasDrawn)
        {
            Run(ShortLook);
        }
        return !HasDrawn;
    }

    private string? ExplainHandler(List<CpuSample> samples) =>
        Look(LongLook).TrueForAll(sample => sample.IsInHandler) && !HasDrawn
            ? $"It waits {Locate(samples)}{CallerOfDelay(samples)}, inside an interrupt handler"
                + (samples.TrueForAll(sample => sample.AreInterruptsOff)
                    ? ", with interrupts off."
                    : ", which holds off interrupts of the same or a lower priority.")
            : null;

    // A delay that counts ticks is where it waits, but the mistake is the call.
    private string CallerOfDelay(List<CpuSample> samples) =>
        SharedFrame(samples, Timekeeping()) is { } caller && caller != SharedFrame(samples)
            ? $", called in {caller}"
            : "";

    private string? ExplainRetries(I2cBus bus, int address)
    {
        // A scan calls the neighbour too.
        var (absent, neighbour) = (new AbsentDevice(bus, address), new AbsentDevice(bus, address - 1));
        var samples = Look(ShortLook);
        samples.AddRange(absent.Calls == 0 ? Look(LongLook) : []);
        samples.RemoveAll(sample => sample.IsInHandler);
        return absent.Calls > 0 && neighbour.Calls == 0 && samples.Count > 0 && StaysSilent()
            ? $"It waits {Locate(samples, Pause())}, calling I2C address 0x{address:X2}, where nothing answers."
            : null;
    }

    private string? ExplainLoop(List<CpuSample> samples, int? unanswered)
    {
        // A delay or a computation has other values in its registers each time that it comes by.
        var places = samples.GroupBy(sample => sample.Stack[0]).ToList();
        var name = SharedFunction(samples);
        if (places.Count == samples.Count || Pause().IsMatch(name ?? "")
            || places.Exists(place => place.DistinctBy(sample => sample.Registers).Count() > 1))
        {
            return null;
        }
        var isTrap = Trap().IsMatch(name ?? "");
        var mayBeMainLoop = name is "main" or "loop" || name is null && samples.Min(each => each.Stack.Length) <= 2;
        if (mayBeMainLoop && !isTroubled && unanswered is null)
        {
            return null;
        }

        var (reads, writes) = (false, false);
        chip.Watch(isWrite => (reads, writes) = (reads || !isWrite, writes || isWrite));
        Run(ShortLook / 2);
        chip.Watch(null);
        // A loop that reads nothing waits for nothing: the firmware has either finished or given up.
        var hasDoneNothing = !display.Drawing.HasBeenOn
            && breadboard.Board.Pinout.Pins.All(pin => breadboard[pin].Port.Toggled == 0);
        var isWaiting = !writes && (reads || (name is null && hasDoneNothing));
        if (!isTrap && !isWaiting)
        {
            return null;
        }
        return unanswered is null
            ? $"It waits {Locate(samples)}."
            : $"It waits {Locate(samples)}, after calling I2C address 0x{unanswered:X2}, where nothing answered.";
    }

    // A wait with a time limit has a new tick in its registers each time, as a delay does, but is no delay.
    private string? ExplainTimeout(List<CpuSample> samples)
    {
        if (!display.Glass.ReadScreen().Lines.All(string.IsNullOrWhiteSpace) || samples.Count == 0
            || !IsCountingTicks(samples))
        {
            return null;
        }
        List<CpuSample> all = [.. samples, .. Look(LongLook).Where(sample => !sample.IsInHandler)];
        return !HasDrawn && SharedFunction(all) == SharedFunction(samples) && IsCountingTicks(all)
            ? $"It waits {Locate(all, Timekeeping())}, counting ticks towards a time limit."
            : null;
    }

    private bool IsCountingTicks(List<CpuSample> samples)
    {
        var names = samples.SelectMany(sample => sample.Stack).Select(question.FunctionAt).OfType<string>().ToList();
        return SharedFunction(samples) is not (null or "main" or "loop")
            && names.Exists(Timekeeping().IsMatch) && !names.Exists(Pause().IsMatch);
    }

    /// <summary>Whether the loop ended. There is no hint if it did so by itself, or just waits for a button.</summary>
    private bool ExplainPin(PinProbe pins, out string? hint)
    {
        hint = null;
        var wasHigh = breadboard.Board.Pinout.Pins.Where(pin => breadboard[pin].IsHigh).ToHashSet();
        if (pins.FindAwaitedPin(elapsed, () => HasDrawn) is not var (pin, stack))
        {
            return HasDrawn;
        }
        if (breadboard[pin].IsAttached && !isTroubled)
        {
            return true;
        }
        var frames = stack.Select(question.FramesAt).TakeWhile(each => each.Length > 0)
            .SelectMany(each => each).ToList();
        var frame = frames.Find(each => !FunctionNames.IsPlumbing(each.Function!)) ?? frames.FirstOrDefault();
        hint = $"It waits {Locate(frame, stack[0])}, reading {breadboard.Board.Pinout.Describe(pin)}, "
            + (!breadboard[pin].IsAttached ? "where nothing is attached."
                : $"which stays {(wasHigh.Contains(pin) ? "high" : "low")}.");
        return true;
    }

    private static string Locate(SourceFrame? frame, uint address) => frame is not null ? $"in {frame}"
        : address > ushort.MaxValue ? $"at 0x{address:X8}"
        : $"at 0x{address:X4}";

    private string Locate(List<CpuSample> samples, Regex? skipped = null) =>
        Locate(SharedFrame(samples, skipped), samples.Min(sample => sample.Stack[0]));

    /// <summary>The innermost function on every stack, inlined ones too, at its most frequent line.</summary>
    private SourceFrame? SharedFrame(List<CpuSample> samples, Regex? skipped = null)
    {
        var stacks = samples.ConvertAll(sample => sample.Stack.SelectMany(question.FramesAt).ToList());
        var name = stacks.Select(stack => stack.Select(frame => frame.Function!))
            .Aggregate((shared, next) => shared.Intersect(next)).FirstOrDefault(each => skipped?.IsMatch(each) != true);
        var frames = stacks.Select(stack => stack.Find(frame => frame.Function == name)).GroupBy(frame => frame);
        return frames.MaxBy(same => same.Count())!.Key;
    }

    /// <summary>The innermost that is on every stack.</summary>
    private string? SharedFunction(List<CpuSample> samples) => samples
        .Select(sample => sample.Stack.Select(question.FunctionAt).OfType<string>())
        .Aggregate((shared, next) => shared.Intersect(next))
        .FirstOrDefault();
}
