namespace RenodeLcd.Lcd.Backpacks;

/// <summary>A backpack on I2C. Each time is that of the byte's acknowledge bit.</summary>
internal abstract class I2cBackpack(Display display, BackpackMap map) : Backpack(display, map)
{
    public virtual bool AcknowledgesReads => true;

    public abstract void Write(byte value, long time);

    public abstract byte Read(long time);

    /// <summary>A stop or a repeated start.</summary>
    public virtual void EndTransfer()
    {
    }
}
