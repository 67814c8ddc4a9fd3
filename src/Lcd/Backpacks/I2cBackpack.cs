namespace RenodeLcd.Lcd.Backpacks;

/// <summary>A backpack on I2C. Each time is that of the byte's acknowledge bit.</summary>
internal abstract class I2cBackpack(Display display, BackpackMap map) : Backpack(display, map)
{
    /// <summary>With its jumpers open, a backpack with a PCF8574 and one with a PCF8574A.</summary>
    public const int UsualAddress = 0x27, OtherUsualAddress = 0x3F;

    private bool isInTransfer;

    /// <summary>The PCF8574's and the MCP230xx's, then the PCF8574A's.</summary>
    public static IReadOnlyList<int> ExpanderAddresses { get; } =
        [.. Enumerable.Range(0x20, 8), .. Enumerable.Range(0x38, 8)];

    public virtual bool AcknowledgesReads => true;

    public void Write(byte value, long time)
    {
        Rules.Hear(value, isFirst: !isInTransfer, time);
        isInTransfer = true;
        Receive(value, time);
    }

    public abstract byte Read(long time);

    /// <summary>A stop or a repeated start.</summary>
    public void EndTransfer()
    {
        isInTransfer = false;
        TransferEnded();
    }

    protected abstract void Receive(byte value, long time);

    protected virtual void TransferEnded()
    {
    }
}
