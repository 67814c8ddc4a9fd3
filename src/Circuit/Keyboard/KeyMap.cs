using System.Globalization;
using RenodeLcd.Circuit.Parts;

namespace RenodeLcd.Circuit.Keyboard;

/// <summary>What a hand can do to a part.</summary>
internal sealed record Control(string Name, IReadOnlyList<string> Keys, bool Turns = false)
{
    public static Control Of(Part part) => new(part.Name, part.Keys, part.CanTurn);
}

/// <summary>
/// Which key of the computer does what, in the terminal and in the window alike. A key is a character in lower case,
/// or one of the constants here.
/// </summary>
internal sealed class KeyMap
{
    public const char Up = '↑', Down = '↓', Left = '←', Right = '→', Enter = '\r', Space = ' ';

    private const string Spare = "abcdefghijklmnopqrstuvwxyz1234567890";

    private static readonly string[] TurningPairs = [$"{Left}{Right}", $"{Down}{Up}", "[]", "-=", "jk", "nm"];

    private readonly List<(char Key, PartAction Action)> bindings = [];
    private readonly IReadOnlyList<Control> controls;

    /// <summary>Keys that name themselves choose first, then knobs, and the rest take what is left.</summary>
    public KeyMap(IEnumerable<Control> all)
    {
        controls = [.. all.OrderBy(control => control.Name.Replace('-', '_'), StringComparer.OrdinalIgnoreCase)];
        var presses = controls.SelectMany(control => control.Keys.Select(key => (
            Label: (control.Keys.Count == 1 ? control.Name : key).ToLowerInvariant(),
            Action: new PartAction(Verb.Press, control.Name, key),
            IsAlone: control.Keys.Count == 1))).ToList();

        presses.RemoveAll(press => TryBind(OwnKey(press.Label), press.Action));
        foreach (var knob in controls.Where(control => control.Turns))
        {
            if (Array.Find(TurningPairs, pair => pair.All(IsFree)) is { } pair)
            {
                bindings.Add((pair[0], new PartAction(Verb.Turn, knob.Name, Value: "-1")));
                bindings.Add((pair[1], new PartAction(Verb.Turn, knob.Name, Value: "1")));
            }
        }
        foreach (var (label, action, isAlone) in presses)
        {
            var isUnnamed = isAlone && label is "button" or "encoder";
            TryBind((isUnnamed ? $"{Enter}{Space}" : "") + string.Concat(label.Where(Spare.Contains)) + Spare, action);
        }
    }

    public bool IsEmpty => bindings.Count == 0;

    /// <summary>An entry for each part, such as "←→ Enter: encoder".</summary>
    public IEnumerable<string> Legend =>
        from control in controls
        let own = bindings.Where(binding => binding.Action.Part == control.Name).ToList()
        where own.Count > 0
        let words = own.Select(binding => Describe(binding.Key, control.Keys.Count > 1 ? binding.Action.Key : null))
        select $"{words.Aggregate(Join)}: {control.Name}";

    public PartAction? Find(char key) =>
        bindings.Find(binding => binding.Key == char.ToLower(key, CultureInfo.InvariantCulture)).Action;

    private static string OwnKey(string label) => label switch
    {
        "up" => $"{Up}",
        "down" => $"{Down}",
        "left" => $"{Left}",
        "right" => $"{Right}",
        "select" or "enter" or "ok" => $"{Enter}",
        [> ' ' and <= '~'] => label,
        _ => "",
    };

    private static string Describe(char key, string? label) =>
        (key switch { Enter => "Enter", Space => "Space", _ => $"{key}" })
        + (label is null || OwnKey(label.ToLowerInvariant()) == $"{key}" ? "" : $"={label}");

    // Single characters run together, so that a whole keypad takes little room.
    private static string Join(string words, string word) =>
        word.Length == 1 && words.Split(' ')[^1] is not ("Enter" or "Space" or [_, '=', ..])
            ? words + word
            : $"{words} {word}";

    private bool IsFree(char key) => Find(key) is null;

    private bool TryBind(string choices, PartAction action)
    {
        foreach (var key in choices)
        {
            if (IsFree(key))
            {
                bindings.Add((key, action));
                return true;
            }
        }
        return false;
    }
}
