namespace RenodeLcd.Cli;

internal static class Engine
{
    /// <summary>Short enough for a smooth picture and a prompt Ctrl-C.</summary>
    public const long Slice = 40 * Duration.Millisecond;

    private const long MostSlicesAtOnce = 10;

    /// <summary>The fastest that can run this board.</summary>
    public static IEngine For(Board board, CancellationToken interruption) =>
        board.Avr is null ? new RenodeEngine(hasWindow: false, interruption) : new BuiltinEngine();

    /// <summary>Yields after each slice, or after several once a run that nobody watches has grown long.</summary>
    public static IEnumerable<long> Slices(this IRun engine, RunState state, long end)
    {
        while (state.Time < end && !state.HasStopped)
        {
            // To stop and report costs Renode more than a slice of waiting does.
            var count = state.IsWatched ? 1 : Math.Clamp(state.Time / Duration.Second, 1, MostSlicesAtOnce);
            yield return engine.RunSlice(state, end, count);
        }
    }

    /// <summary>The same through the steps, if there are any. The duration is then the limit for each.</summary>
    public static IEnumerable<long> Slices(
        this IRun engine, RunState state, IReadOnlyList<Step> steps, long duration) => steps.Count > 0
        ? new StepRunner(engine, state, duration).Run(steps)
        : engine.Slices(state, state.Time + duration);

    public static long RunSlice(this IRun engine, RunState state, long end, long count = 1)
    {
        engine.RunUntil(Math.Min(end, state.Time + (count * Slice)));
        state.MeasureSilence();
        return state.Time;
    }

    public static void RunFor(
        this IRun engine, RunState state, long duration, CancellationToken interruption,
        IReadOnlyList<Step>? steps = null)
    {
        foreach (var _ in engine.Slices(state, steps ?? [], duration))
        {
            interruption.ThrowIfCancellationRequested();
        }
    }
}
