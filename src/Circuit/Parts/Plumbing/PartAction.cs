using System.Globalization;

namespace RenodeLcd.Circuit.Parts;

internal enum Verb
{
    Press,
    Hold,
    Release,
    Turn,
    Set,
}

/// <summary>Something that a user does to a part.</summary>
/// <param name="Key">The key to press, or the setting to change.</param>
/// <param name="Value">The detents to turn, or the new setting.</param>
internal sealed record PartAction(Verb Verb, string Part, string? Key = null, string? Value = null)
{
    private const int MostDetents = 1000;

    /// <summary>Begins it now, and returns how long it will take.</summary>
    public long Apply(Part part)
    {
        part.Socket.Timeline.CatchUp();
        switch (Verb)
        {
            case Verb.Press:
                return part.Press(Key);
            case Verb.Turn:
                return part.Turn(Detents);
            case Verb.Set:
                part.Set(Key ?? "", Value ?? "");
                return 0;
            default:
                part.Hold(Key, isDown: Verb is Verb.Hold);
                return 0;
        }
    }

    private int Detents =>
        int.TryParse(Value, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var detents)
        && detents is >= -MostDetents and <= MostDetents
            ? detents
            : throw new InputException(
                $"'{Value}' is not a number of detents. Give -{MostDetents} to {MostDetents}; positive is clockwise.");
}
