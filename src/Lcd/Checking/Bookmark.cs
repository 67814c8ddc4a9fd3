namespace RenodeLcd.Lcd.Checking;

/// <summary>Where the firmware was at an earlier moment.</summary>
/// <param name="Functions">As far as the handler, if it was in one.</param>
/// <param name="Interrupt">That handler's interrupt, where the chip has a name for it.</param>
internal sealed record Bookmark(uint? Place, CallChain Functions, string Interrupt = "")
{
    public const int Slots = 8;

    public static Bookmark Unknown { get; } = new(null, []);
}
