using Antmicro.Migrant.Hooks;
using Antmicro.Renode.Core;
using Antmicro.Renode.Core.Structure;
using Antmicro.Renode.Peripherals.CPU;
using RenodeLcd.Circuit;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.SPI
{
    /// <summary>An AVR's SPI master. A device's select or latch input is connected to a port.</summary>
    public sealed class AvrSpi : NullRegistrationPointPeripheralContainer<ISPIPeripheral>, IPacedBus, ISpiDevice
    {
        private readonly ATmega cpu;

        public AvrSpi(IMachine machine, ATmega cpu) : base(machine) => this.cpu = cpu;

        /// <summary>The CPU resets the whole chip.</summary>
        public override void Reset()
        {
        }

        public override void Register(ISPIPeripheral peripheral, NullRegistrationPoint registrationPoint)
        {
            base.Register(peripheral, registrationPoint);
            Connect();
        }

        public override void Unregister(ISPIPeripheral peripheral)
        {
            base.Unregister(peripheral);
            Connect();
        }

        byte ISpiDevice.Exchange(byte value) => RegisteredPeripheral.Transmit(value);

        [LatePostDeserialization]
        private void Connect() => cpu.Core.Spi.Device = RegisteredPeripheral == null ? null : this;
    }
}
