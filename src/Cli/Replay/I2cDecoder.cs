namespace RenodeLcd.Cli;

/// <summary>A byte on an I2C bus, at the time of its acknowledge bit.</summary>
/// <param name="IsAddress">Whether it is the first of its transfer.</param>
internal readonly record struct I2cByte(
    long Time, int Address, bool IsRead, bool IsAddress, byte Value, bool IsAcknowledged);

/// <summary>Listens to SDA and SCL, and takes no part. NXP's UM10204, 3.1.</summary>
internal sealed class I2cDecoder
{
    private const int BitsWithAcknowledge = 9;

    private bool wasSdaHigh;
    private bool wasSclHigh;
    private bool isInTransfer;
    private int? addressByte;
    private int bits;
    private int count;

    public I2cByte? Follow(long time, bool sda, bool scl)
    {
        // Where both changed in one sample, SDA did so while SCL was low.
        var (isCondition, isClock) = (scl && wasSclHigh && sda != wasSdaHigh, scl && !wasSclHigh);
        (wasSdaHigh, wasSclHigh) = (sda, scl);
        if (isCondition)
        {
            (isInTransfer, addressByte, count) = (!sda, null, 0);
        }
        if (!isClock || !isInTransfer)
        {
            return null;
        }
        bits = bits << 1 | (sda ? 1 : 0);
        if (++count < BitsWithAcknowledge)
        {
            return null;
        }

        var (value, isAddress) = ((byte)(bits >> 1), addressByte is null);
        var first = addressByte ??= value;
        count = 0;
        return new I2cByte(time, first >> 1, IsRead: first % 2 == 1, isAddress, value, IsAcknowledged: !sda);
    }
}
