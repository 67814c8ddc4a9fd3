using System.Diagnostics;
using RenodeLcd.Circuit.Keyboard;

namespace RenodeLcd.Cli;

/// <summary>
/// Whoever watches a run, in the terminal or in a window. They get it in real time, and their keys work its parts.
/// </summary>
internal sealed class Audience(Terminal terminal, IReadOnlyList<Part> parts, bool isLive, bool hasWindow)
{
    private const long Endless = long.MaxValue / 2;

    public bool HasControls => hasWindow || parts.Count > 0;

    /// <param name="duration">Null for a run that only Ctrl-C ends.</param>
    public void Follow(IRun run, RunState state, IReadOnlyList<Step> steps, long? duration)
    {
        var keys = new KeyMap(isLive && (hasWindow || terminal.ReadKey is not null) ? parts.Select(Control.Of) : []);
        string[] ending = duration is null ? ["Ctrl-C: end"] : [];
        var view = isLive ? new LiveView(terminal, [.. keys.Legend, .. ending]) : null;
        var typist = new Typist(keys, run.Operate);
        var wallClock = Stopwatch.StartNew();
        state.IsWatched = isLive || hasWindow;
        foreach (var time in run.Slices(state, steps, duration ?? Endless))
        {
            var lead = TimeSpan.FromMicroseconds((double)time / Duration.Microsecond) - wallClock.Elapsed;
            if (state.IsWatched && lead > TimeSpan.Zero)
            {
                Thread.Sleep(lead);
            }
            view?.Draw(state);
            while (!keys.IsEmpty && terminal.ReadKey?.Invoke() is { } key)
            {
                typist.Type(key, time);
            }
            if (terminal.Interruption.IsCancellationRequested)
            {
                break;
            }
        }
    }
}
