namespace RenodeLcd.Lcd.Backpacks;

/// <summary>A backpack on I2C. Each time is that of the byte's acknowledge bit.</summary>
internal abstract class I2cBackpack(Display display, BackpackMap map) : Backpack(display, map)
{
    private bool isInTransfer;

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
