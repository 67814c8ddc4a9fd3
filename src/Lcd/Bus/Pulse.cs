namespace RenodeLcd.Lcd.Bus;

/// <summary>One pulse of E, with the levels that stood on the other pins as it fell.</summary>
/// <param name="Lines">DB7 to DB0.</param>
internal readonly record struct Pulse(long RoseAt, long FellAt, Operation Operation, byte Lines)
{
    public int Nibble => Lines >> 4;

    /// <summary>
    /// When the controller has to be ready: a read starts as E rises, and a write is latched as it falls.
    /// </summary>
    public long NeededAt => Operation.IsRead() ? RoseAt : FellAt;
}
