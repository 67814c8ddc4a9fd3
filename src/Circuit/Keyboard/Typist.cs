using RenodeLcd.Circuit.Parts;

namespace RenodeLcd.Circuit.Keyboard;

/// <summary>
/// Operates parts as keys arrive. A keyboard repeats faster than a part is pressed, so what would have to wait for
/// long is dropped.
/// </summary>
/// <param name="operate">Begins an action, and returns how long the part will be busy.</param>
internal sealed class Typist(KeyMap map, Func<PartAction, long> operate)
{
    // Enough for a digit that is typed three times, and for a code of eight that is pasted.
    private const long LongestWaitOfRepeat = 400 * Duration.Millisecond;
    private const long LongestWait = 1400 * Duration.Millisecond;

    private readonly Dictionary<string, long> busyUntil = [];
    private readonly HashSet<PartAction> down = [];
    private PartAction? latest;

    public KeyMap Map { get; } = map;

    /// <summary>For a terminal, which does not tell when a key comes up.</summary>
    public void Type(char key, long now)
    {
        if (Map.Find(key) is { } action
            && WaitFor(action, now) <= (action == latest ? LongestWaitOfRepeat : LongestWait))
        {
            (busyUntil[action.Part], latest) = (now + operate(action), action);
        }
    }

    /// <summary>A whole press at least, and for as long as the key stays down. Its repeats turn a knob on.</summary>
    public void KeyDown(char key, long now)
    {
        if (Map.Find(key) is not { } action || action.Verb is Verb.Press && !down.Add(action))
        {
            return;
        }
        // Holding would cut into the presses that are still to come.
        var canHold = action.Verb is Verb.Press && WaitFor(action, now) <= 0;
        Type(key, now);
        if (canHold)
        {
            operate(action with { Verb = Verb.Hold });
        }
    }

    public void KeyUp(char key)
    {
        if (Map.Find(key) is { } action && down.Remove(action))
        {
            operate(action with { Verb = Verb.Release });
        }
    }

    private long WaitFor(PartAction action, long now) => busyUntil.GetValueOrDefault(action.Part) - now;
}
