using RenodeLcd.Circuit;

namespace RenodeLcd.Wiring
{
    /// <summary>An I2C master that finds its devices on a bus of the circuit.</summary>
    internal interface IWiredI2cMaster : IPacedBus
    {
        I2cBus Devices { get; }
    }
}
