using System.Collections.Generic;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Peripherals.I2C;
using RenodeLcd.Circuit;

namespace RenodeLcd.Wiring
{
    /// <summary>What the masters that hold Renode's I2C peripherals have in common.</summary>
    internal static class WiredI2cContainer
    {
        public static void CheckAddress(this I2cBus bus, int address)
        {
            if (address is < 0 or > I2cBus.HighestAddress)
            {
                throw new RegistrationException(
                    $"0x{address:X} is not an I2C address. Give its seven bits, without R/W.");
            }
            if (bus.Find(address) != null)
            {
                throw new RegistrationException($"Another device is at I2C address 0x{address:X2}. Give each its own.");
            }
        }

        public static void DetachAll(this I2cBus bus, IDictionary<int, II2CPeripheral> children, II2CPeripheral child)
        {
            foreach (var (address, each) in children)
            {
                if (each == child)
                {
                    bus.Detach(address);
                }
            }
        }
    }
}
