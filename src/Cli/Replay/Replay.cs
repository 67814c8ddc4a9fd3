namespace RenodeLcd.Cli;

/// <summary>Runs a VCD through the display and its checker, in memory that does not depend on its length.</summary>
internal sealed record Replay(string Path)
{
    public string? Map { get; init; }

    /// <summary>Chooses the display, given the one that a trace describes.</summary>
    public Func<DisplayOptions?, DisplayOptions> ChooseDisplay { get; init; } = recorded => recorded ?? new();

    public IReadOnlyList<Rule> IgnoredRules { get; init; } = [];

    public Trigger Trigger { get; init; } = Trigger.Never;

    public string? TracePath { get; init; }

    public RunState Run(Stream stream, CancellationToken interruption)
    {
        using var text = InputText.Open(stream);
        var words = new VcdWords(text, Path);
        var header = new VcdHeader(words);
        var trace = TraceHeader.Of(header, words);
        var spec = new DisplaySpec(ChooseDisplay(trace?.Options));
        var pins = new ProbedPins(SignalNames.Match(header.Signals, Map, spec.Layout));
        var display = new Display(spec, pins.Wired);
        Player player = trace is null
            ? new CapturePlayer(display, pins, FindPeriod(header, stream))
            : new TracePlayer(display, pins, trace, words) { IgnoredRules = IgnoredRules };

        var state = new RunState(display);
        foreach (var rule in IgnoredRules)
        {
            display.Findings.SetEnabled(rule, isEnabled: false);
            display.Findings.Withdraw(rule);
        }
        Trigger.Arm(display, () => state.HasTriggered = true);
        if (TracePath is not null)
        {
            display.StartTrace(TracePath);
        }
        using var unfinished = display.Trace;
        player.Play(new VcdBody(words, header.NanosecondsPerTick), state, interruption);
        // A trace of ours says itself whether its run ended with it.
        if (trace is null)
        {
            display.Findings.Conclude(state.Time);
        }
        display.StopTrace(state.Time);
        return state;
    }

    // Without a stated rate this reads the whole file once more, and puts the stream back where it was.
    private double FindPeriod(VcdHeader header, Stream stream)
    {
        var tick = (double)header.NanosecondsPerTick;
        if (header.SampleRate is { } hertz)
        {
            return Math.Max(tick, Duration.Second / hertz);
        }

        var position = stream.Position;
        using var text = InputText.Open(stream);
        var words = new VcdWords(text, Path);
        var period = SamplePeriod.Infer(new VcdBody(words, new VcdHeader(words).NanosecondsPerTick), tick);
        stream.Position = position;
        return period;
    }
}
