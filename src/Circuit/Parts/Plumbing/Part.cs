namespace RenodeLcd.Circuit.Parts;

/// <summary>Something beside the display. It knows wires and buses, and nothing of the chip.</summary>
internal abstract class Part(Socket socket) : INamed, IPersistent
{
    private readonly Dictionary<string, Action<string>> adjustments = [];

    public Socket Socket { get; } = socket;

    public string Name => Socket.Description.Name;

    /// <summary>What can be pressed.</summary>
    public virtual IReadOnlyList<string> Keys => [];

    public virtual bool CanTurn => false;

    protected long Now => Socket.Timeline.Now;

    /// <summary>Down and up again, after any earlier presses. Returns how long all of them will take.</summary>
    /// <param name="key">A part with one key needs none.</param>
    public virtual long Press(string? key) => throw Cannot("pressed");

    public virtual void Hold(string? key, bool isDown) => throw Cannot("pressed");

    /// <summary>Positive is clockwise. Returns how long it will take.</summary>
    public virtual long Turn(int detents) => throw Cannot("turned");

    public void Set(string key, string value)
    {
        if (!adjustments.TryGetValue(key.ToLowerInvariant(), out var apply))
        {
            throw adjustments.Count == 0
                ? Cannot("set")
                : new InputException($"The {Name} has no '{key}' to set. Choose from: {SettableKeys}.");
        }
        apply(value);
    }

    public virtual void Persist(StateArchive archive) => archive.Child("socket", Socket);

    /// <summary>A setting that can be changed later too. It is applied at once, as given or as usual.</summary>
    protected void Adjustable(string key, string usual, Action<string> apply)
    {
        adjustments.Add(key, apply);
        apply(Socket[key] ?? usual);
    }

    protected InputException Cannot(string done)
    {
        string?[] ways =
        [
            Keys.Count > 0 ? "press, hold and release" : null,
            CanTurn ? "turn" : null,
            adjustments.Count > 0 ? $"set, for {SettableKeys}" : null,
        ];
        return new InputException($"The {Name} cannot be {done}. It takes {string.Join("; ", ways.OfType<string>())}.");
    }

    private string SettableKeys => string.Join(", ", adjustments.Keys);
}
