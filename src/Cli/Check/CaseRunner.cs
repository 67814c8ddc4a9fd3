using System.Collections.Concurrent;

namespace RenodeLcd.Cli;

/// <summary>Runs each case once, on whichever engine is free. Any thread may call it.</summary>
internal sealed class CaseRunner(Experiment basis, long duration, CancellationToken interruption) : IDisposable
{
    private readonly ConcurrentBag<IEngine> idleEngines = [];
    private readonly ConcurrentDictionary<Case, Lazy<RunState?>> results = new();

    /// <summary>Works out what the user left out, before the first case.</summary>
    public Circuit CompleteCircuit()
    {
        var engine = Engine.For(basis.Circuit.Board, interruption);
        idleEngines.Add(engine);
        basis = Detection.Complete(basis, engine, interruption);
        return basis.Circuit;
    }

    /// <summary>Null where the moment for the case's reset never came.</summary>
    public RunState? Run(Case wanted) => results.GetOrAdd(wanted, _ => new(() => RunOnIdleEngine(wanted))).Value;

    public void Dispose() => Parallel.ForEach(idleEngines, engine => engine.Dispose());

    private string? FusesOf(Case wanted) => !wanted.HasShippedFuses ? basis.Circuit.Fuses
        : basis.Circuit.Fuses is { } given ? $"{given},{Case.ShippedFuses}" : Case.ShippedFuses;

    private RunState? RunOnIdleEngine(Case wanted)
    {
        var engine = idleEngines.TryTake(out var idle) ? idle : Engine.For(basis.Circuit.Board, interruption);
        try
        {
            var state = engine.Start(basis with
            {
                Circuit = basis.Circuit with { Display = wanted.Display, Fuses = FusesOf(wanted) },
                Trigger = new Trigger(wanted.ResetAt),
            });
            engine.RunFor(state, duration, interruption, basis.Steps);
            if (wanted.ResetAt is not TriggerKind.Never)
            {
                if (!state.HasTriggered || state.HasEndedAtScreen)
                {
                    return null;
                }

                // The firmware starts again, so it gets the same time and the same steps again.
                engine.Reset(wanted.CyclesPowerAtReset);
                state.StepFailure = null;
                engine.RunFor(state, duration, interruption, basis.Steps);
            }
            engine.Finish();
            // One trial run for each case would take too long.
            Misfit.Explain(state, basis with { FoundWirings = basis.FoundWirings ?? [] }, interruption);
            return state;
        }
        finally
        {
            idleEngines.Add(engine);
        }
    }
}
