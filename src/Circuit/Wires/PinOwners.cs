namespace RenodeLcd.Circuit;

/// <summary>The usual values of <see cref="Wire.Owner"/>. Messages and snapshots hold them as they are.</summary>
internal static class PinOwners
{
    public const string Uart = "UART", Spi = "SPI", I2c = "I2C", Jtag = "JTAG";
}
