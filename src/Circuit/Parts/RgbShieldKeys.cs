namespace RenodeLcd.Circuit.Parts;

/// <summary>
/// The keys of Adafruit's RGB shield, which come with that backpack. They ground GPA0 to GPA4 of its expander, and have
/// no resistors and no bounce.
/// </summary>
internal sealed class RgbShieldKeys(Socket socket) : KeyedPart(socket, ["select", "right", "down", "up", "left"])
{
    public static PartDescription Description { get; } = new(
        new PartKind("shield", [], "", socket => new RgbShieldKeys(socket)), "shield",
        new Dictionary<string, string>());

    public int Grounded => (int)KeysDown;

    // The expander looks when it is read.
    protected override void KeysMoved()
    {
    }
}
