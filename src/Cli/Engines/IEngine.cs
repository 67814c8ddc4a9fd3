namespace RenodeLcd.Cli;

/// <summary>Runs one experiment after another, on one thread.</summary>
internal interface IEngine : IDisposable
{
    /// <summary>Builds a new machine. The other calls keep the state that this returns up to date.</summary>
    RunState Start(Experiment experiment);

    /// <summary>Stops early at the trigger or at a fault.</summary>
    void RunUntil(long time);

    /// <summary>Presses the reset button, after which a run that stopped at its trigger can go on.</summary>
    void Reset(bool cyclesDisplayPower);

    void FinishTrace();
}

internal static class EngineExtensions
{
    /// <summary>Short enough for a smooth picture and a prompt Ctrl-C.</summary>
    private const long Slice = 40 * Duration.Millisecond;

    /// <summary>Runs in slices, and yields after each.</summary>
    public static IEnumerable<long> Slices(this IEngine engine, RunState state, long end)
    {
        while (state.Time < end && !state.HasStopped)
        {
            engine.RunUntil(Math.Min(end, state.Time + Slice));
            yield return state.Time;
        }
    }

    public static void RunFor(this IEngine engine, RunState state, long duration, CancellationToken interruption)
    {
        foreach (var _ in engine.Slices(state, state.Time + duration))
        {
            interruption.ThrowIfCancellationRequested();
        }
    }
}
