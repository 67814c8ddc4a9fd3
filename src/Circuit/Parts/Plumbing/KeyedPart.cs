namespace RenodeLcd.Circuit.Parts;

/// <summary>A part with up to 64 keys, which a finger presses one after another.</summary>
internal abstract class KeyedPart : Part
{
    public const long HalfPress = 100 * Duration.Millisecond;

    private const int MostWaitingPresses = 1000;

    private readonly Timeline.Alarm finger;
    private readonly Queue<byte> presses = new();
    private ulong heldKeys;
    private ulong pressedKey;

    protected KeyedPart(Socket socket, IReadOnlyList<string> keys) : base(socket)
    {
        Keys = keys;
        finger = socket.Alarm("finger", MoveFinger);
    }

    public override IReadOnlyList<string> Keys { get; }

    /// <summary>Bit n is key n.</summary>
    protected ulong KeysDown => heldKeys | pressedKey;

    public override long Press(string? key)
    {
        var number = Find(key);
        if (presses.Count >= MostWaitingPresses)
        {
            throw new InputException($"The {Name} has {presses.Count} presses waiting. Let some time pass.");
        }
        presses.Enqueue(number);
        if (!finger.IsSet)
        {
            MoveFinger();
        }
        return finger.Due - Now + (pressedKey != 0 ? HalfPress : 0) + presses.Count * 2 * HalfPress;
    }

    public override void Hold(string? key, bool isDown)
    {
        var bit = 1UL << Find(key);
        heldKeys = isDown ? heldKeys | bit : heldKeys & ~bit;
        KeysMoved();
    }

    public override void Persist(StateArchive archive)
    {
        base.Persist(archive);
        archive.Value("heldKeys", ref heldKeys);
        archive.Value("pressedKey", ref pressedKey);
        archive.Queue("presses", presses);
    }

    /// <summary><see cref="KeysDown"/> may have changed.</summary>
    protected abstract void KeysMoved();

    private byte Find(string? key)
    {
        if (Keys.Count == 0)
        {
            throw new InputException($"The {Name} has no button. Give it one with button=PIN.");
        }
        var number = key is null && Keys.Count == 1
            ? 0
            : Keys.ToList().FindIndex(each => each.Equals(key, StringComparison.OrdinalIgnoreCase));
        return number >= 0 ? (byte)number : throw new InputException(
            (key is null ? $"The {Name} has several keys. " : $"The {Name} has no key '{key}'. ")
            + (Keys.Count == 1 ? "Leave the key out." : $"Choose one of: {string.Join(' ', Keys)}."));
    }

    private void MoveFinger()
    {
        if (pressedKey != 0 || presses.Count > 0)
        {
            pressedKey = pressedKey != 0 ? 0 : 1UL << presses.Dequeue();
            finger.SetAfter(HalfPress);
            KeysMoved();
        }
    }
}
