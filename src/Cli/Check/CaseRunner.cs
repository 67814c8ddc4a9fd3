using System.Collections.Concurrent;
using RenodeLcd.Lcd.Sources;

namespace RenodeLcd.Cli;

/// <summary>
/// Runs each case once, on whichever engine is free. Firmware that never reads its display sends the same to every one,
/// so in Renode, where runs are slow, the tape of one case serves the others. Any thread may call it.
/// </summary>
internal sealed class CaseRunner(Experiment basis, long duration, CancellationToken interruption) : IDisposable
{
    private const int MostTapes = 6;

    private readonly ConcurrentBag<IEngine> idleEngines = [];
    private readonly ConcurrentDictionary<Case, Lazy<RunState?>> results = new();
    private readonly ConcurrentQueue<TapedRun> tapes = [];
    private readonly object renodeTurn = new();
    private readonly Lazy<DebugInfo> debugInfo =
        new(() => new DebugInfo(Path.GetFullPath(basis.Firmware.Path), () => basis.Firmware.Elf));
    private readonly IEngine? borrowed;
    private volatile bool usesTapes = basis.Circuit.Board.Avr is null;
    private int firmwareRuns;

    /// <summary>Without them, the firmware runs for every case.</summary>
    public bool UsesTapes
    {
        get => usesTapes;
        init => usesTapes &= value;
    }

    /// <summary>An engine that has been started already, and that its owner disposes of.</summary>
    public IEngine? Borrowed
    {
        get => borrowed;
        init => idleEngines.Add(borrowed = value!);
    }

    public int FirmwareRuns => firmwareRuns;

    /// <summary>Works out what the user left out, before the first case.</summary>
    public Circuit CompleteCircuit()
    {
        basis = OnIdleEngine(engine => Detection.Complete(basis, engine, interruption));
        return basis.Circuit;
    }

    /// <summary>Null where the moment for the case's reset never came.</summary>
    public RunState? Run(Case wanted) => results.GetOrAdd(wanted, _ => new(() => Explained(Obtain(wanted)))).Value;

    public void Dispose() =>
        Parallel.ForEach(idleEngines.Where(engine => engine != borrowed), engine => engine.Dispose());

    private static IEnumerable<object> Outcome(RunState state) =>
    [
        state.Time, state.Display.History.Count, state.Display.Glass.ReadSettledDots().Draw(),
        .. state.Display.Findings.All.Select(finding => finding.ToString()),
    ];

    private RunState? Obtain(Case wanted)
    {
        if (PlayAnyTape(wanted, skipped: 0, out var tried) is { } played)
        {
            return played;
        }
        // To wait for the one Renode is quicker than to start another, and may bring the tape that is needed.
        lock (renodeTurn)
        {
            if (usesTapes)
            {
                return PlayAnyTape(wanted, tried, out _) ?? OnIdleEngine(engine => wanted.ResetAt is TriggerKind.Never
                    ? Tape(wanted, (RenodeEngine)engine)
                    : RunFirmware(wanted, engine));
            }
        }
        return OnIdleEngine(engine => RunFirmware(wanted, engine));
    }

    private RunState? PlayAnyTape(Case wanted, int skipped, out int tried)
    {
        var known = wanted.ResetAt is TriggerKind.Never ? tapes.ToArray() : [];
        tried = known.Length;
        return known.Skip(skipped).Select(tape => Play(wanted, tape)).FirstOrDefault(state => state is not null);
    }

    private RunState? Play(Case wanted, TapedRun tape)
    {
        try
        {
            return Conduct(wanted, new Playback(tape.Calls, FindSource));
        }
        catch (NotOnTapeException)
        {
            return null;
        }
    }

    private RunState Tape(Case wanted, RenodeEngine engine)
    {
        var tape = new TapedRun(engine);
        var state = RunFirmware(wanted, tape)!;
        // A tape lacks what a finding learns from the board, such as the calls to other I2C addresses.
        var isFaithful = Play(wanted, tape) is { } played && Outcome(played).SequenceEqual(Outcome(state));
        if (isFaithful)
        {
            tapes.Enqueue(tape);
        }
        usesTapes = tapes.Count is > 0 and < MostTapes;
        return state;
    }

    private IReadOnlyList<SourceFrame> FindSource(uint address)
    {
        lock (debugInfo)
        {
            return debugInfo.Value.HasCodeAt(address) ? debugInfo.Value.FramesAt(address) : [];
        }
    }

    private T OnIdleEngine<T>(Func<IEngine, T> work)
    {
        var engine = idleEngines.TryTake(out var idle) ? idle : Engine.For(basis.Circuit.Board, interruption);
        try
        {
            return work(engine);
        }
        finally
        {
            idleEngines.Add(engine);
        }
    }

    private RunState? RunFirmware(Case wanted, IRun run)
    {
        Interlocked.Increment(ref firmwareRuns);
        return Conduct(wanted, run);
    }

    private string? FusesOf(Case wanted) => (wanted.HasShippedFuses, basis.Circuit.Fuses) switch
    {
        (false, var given) => given,
        (true, null) => Case.ShippedFuses,
        (true, var given) => $"{given},{Case.ShippedFuses}",
    };

    private RunState? Conduct(Case wanted, IRun run)
    {
        var state = run.Start(basis with
        {
            Circuit = basis.Circuit with { Display = wanted.Display, Fuses = FusesOf(wanted) },
            Trigger = new Trigger(wanted.ResetAt),
        });
        run.RunFor(state, duration, interruption, basis.Steps);
        if (wanted.ResetAt is not TriggerKind.Never)
        {
            if (!state.HasTriggered || state.HasEndedAtScreen)
            {
                return null;
            }

            // The firmware starts again, so it gets the same time and the same steps again.
            run.Reset(wanted.CyclesPowerAtReset);
            state.StepFailure = null;
            run.RunFor(state, duration, interruption, basis.Steps);
        }
        run.Finish();
        return state;
    }

    private RunState? Explained(RunState? state)
    {
        if (state is not null)
        {
            // One trial run for each case would take too long.
            Misfit.Explain(state, basis with { FoundWirings = basis.FoundWirings ?? [] }, interruption);
        }
        return state;
    }
}
