namespace RenodeLcd.Wiring
{
    /// <summary>
    /// An I2C or SPI master that hands each byte to a device on its own, at the virtual time at which the byte ends on
    /// the wire. Behind any other master, a backpack has to add the bus's time itself.
    /// </summary>
    internal interface IPacedBus
    {
    }
}
