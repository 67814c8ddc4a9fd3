namespace RenodeLcd.Cli;

internal static class Engine
{
    /// <summary>Short enough for a smooth picture and a prompt Ctrl-C.</summary>
    private const long Slice = 40 * Duration.Millisecond;

    /// <summary>The fastest that can run this board.</summary>
    public static IEngine For(Board board, CancellationToken interruption) =>
        board.Avr is null ? new RenodeEngine(hasWindow: false, interruption) : new BuiltinEngine();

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
