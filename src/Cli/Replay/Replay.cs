using RenodeLcd.Lcd.Animations;

namespace RenodeLcd.Cli;

/// <summary>Runs a capture through the display and its checker, in memory that does not depend on its length.</summary>
internal sealed record Replay(string Path)
{
    public string? Map { get; init; }

    /// <summary>Of a backpack, where the user gave it.</summary>
    public int? Address { get; init; }

    public BackpackMap? Backpack { get; init; }

    /// <summary>Takes a word on what was found in the capture.</summary>
    public Action<string> Tell { get; init; } = _ => { };

    /// <summary>Chooses the display, given the one that a trace describes.</summary>
    public Func<DisplayOptions?, DisplayOptions> ChooseDisplay { get; init; } = recorded => recorded ?? new();

    public IReadOnlyList<Rule> IgnoredRules { get; init; } = [];

    public Trigger Trigger { get; init; } = Trigger.Never;

    public string? TracePath { get; init; }

    public Func<Display, Recorder?> StartRecording { get; init; } = _ => null;

    public RunState Run(Stream stream, CancellationToken interruption)
    {
        CaptureReader Open() => CaptureReader.Open(stream, Path);
        T Look<T>(Func<CaptureReader, T> look)
        {
            using var pass = Open();
            return look(pass);
        }

        var (signals, trace) = Look(pass => (pass.Signals, (pass as VcdBody)?.Trace));
        var spec = new DisplaySpec(ChooseDisplay(trace?.Options));
        var roles = new ChannelRoles(Open, signals, spec, Tell, interruption);
        var (pins, backpack) = roles.Decide(Map, Address, Backpack);
        var period = trace is null && backpack is null ? Look(SamplePeriod.Of) : 0;

        using var capture = Open();
        var display = new Display(spec, backpack?.Map.Wired ?? pins.Keys.Union());
        Player player = backpack is not null ? new BackpackPlayer(display, backpack)
            : capture is VcdBody { Trace: { } header } vcd
                ? new TracePlayer(display, new ProbedPins(pins), header, vcd.Words) { IgnoredRules = IgnoredRules }
            : new CapturePlayer(display, new ProbedPins(pins), period);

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
        using var recorder = StartRecording(display);
        player.Play(capture, state, interruption);
        // A trace of ours says itself whether its run ended with it.
        if (player is not TracePlayer)
        {
            display.Findings.Conclude(state.Time);
        }
        display.StopTrace(state.Time);
        if (recorder?.Finish(display, state.Time) is { } note)
        {
            Tell(note);
        }
        return state;
    }
}
