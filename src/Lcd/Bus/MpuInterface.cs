namespace RenodeLcd.Lcd.Bus;

/// <summary>
/// KS0066U, "Interface with MPU": makes bytes of pulses. In 4-bit mode there is one phase for reads and writes alike,
/// and nothing but another pulse moves it. The second pulse says what kind of transfer the byte was.
/// </summary>
internal sealed class MpuInterface(LcdController controller) : IPersistent
{
    private byte highNibble;

    public bool IsFourBit => !controller.Function.EightBit;

    public bool IsHalfway { get; private set; }

    /// <summary>The data pins that count in this mode.</summary>
    public Pins DataPins => IsFourBit ? Pins.HighData : Pins.Data;

    public void PowerOn() => (IsHalfway, highNibble) = (false, 0);

    /// <summary>Takes a pulse that the controller accepts. True when it ends a byte.</summary>
    public bool TryComplete(in Pulse pulse, out byte value)
    {
        value = pulse.Lines;
        if (!IsFourBit)
        {
            return true;
        }

        IsHalfway = !IsHalfway;
        if (!IsHalfway)
        {
            value = (byte)(highNibble << 4 | pulse.Nibble);
        }
        else if (!pulse.Operation.IsRead())
        {
            highNibble = (byte)pulse.Nibble;
        }
        return !IsHalfway;
    }

    /// <summary>The levels that a read puts on the data pins.</summary>
    public Pins Output(Operation read, long time)
    {
        var value = read is Operation.StatusRead ? controller.ReadBusyFlagAndAddress(time) : controller.DataRegister;
        return ((byte)(IsHalfway ? value << 4 : value)).ToDataPins() & DataPins;
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("highNibble", ref highNibble);
        IsHalfway = archive.Value("isHalfway", IsHalfway);
    }
}
