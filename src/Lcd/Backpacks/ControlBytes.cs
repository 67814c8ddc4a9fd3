namespace RenodeLcd.Lcd.Backpacks;

/// <summary>
/// The framing of a controller with I2C built in. A transfer begins with a control byte: its RS says what follows, and
/// its Co that this is one byte and then another control byte, and not all the rest of the transfer.
/// </summary>
internal sealed class ControlBytes : IPersistent
{
    private const byte Continuation = 0x80, RegisterSelect = 0x40;

    private byte control;
    private bool hasControl;

    public bool IsData => (control & RegisterSelect) != 0;

    /// <summary>The chip ignores the other bits, and its drivers leave them clear.</summary>
    public static bool IsUsual(byte control) => (control & ~(Continuation | RegisterSelect)) == 0;

    /// <summary>True if this byte is for the controller, and false if it is a control byte.</summary>
    public bool Take(byte value)
    {
        if (!hasControl)
        {
            (control, hasControl) = (value, true);
            return false;
        }
        hasControl = (control & Continuation) == 0;
        return true;
    }

    public void EndTransfer() => hasControl = false;

    public void Persist(StateArchive archive)
    {
        archive.Value("control", ref control);
        archive.Value("hasControl", ref hasControl);
    }
}
