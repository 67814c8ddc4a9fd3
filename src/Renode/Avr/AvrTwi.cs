using System.Collections.Generic;
using Antmicro.Migrant.Hooks;
using Antmicro.Renode.Core;
using Antmicro.Renode.Core.Structure;
using Antmicro.Renode.Peripherals.CPU;
using RenodeLcd.Circuit;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.I2C
{
    /// <summary>An AVR's I2C master.</summary>
    public sealed class AvrTwi : SimpleContainer<II2CPeripheral>, IWiredI2cMaster
    {
        private readonly ATmega cpu;
        private readonly List<byte> written = new();
        private readonly List<byte> unread = new();

        public AvrTwi(IMachine machine, ATmega cpu) : base(machine) => this.cpu = cpu;

        I2cBus IWiredI2cMaster.Devices => Bus;

        private I2cBus Bus => cpu.Core.Twi.Bus;

        public override void Register(II2CPeripheral peripheral, NumberRegistrationPoint<int> registrationPoint)
        {
            Bus.CheckAddress(registrationPoint.Address);
            base.Register(peripheral, registrationPoint);
            Attach(registrationPoint.Address, peripheral);
        }

        public override void Unregister(II2CPeripheral peripheral)
        {
            cpu.Shared.Use(_ => Bus.DetachAll(ChildCollection, peripheral));
            base.Unregister(peripheral);
        }

        /// <summary>The CPU resets the whole chip.</summary>
        public override void Reset()
        {
        }

        private void Attach(int address, II2CPeripheral peripheral) =>
            cpu.Shared.Use(_ => Bus.Attach(address, new I2cPeripheralDevice(peripheral, written, unread)));

        [LatePostDeserialization]
        private void Connect()
        {
            foreach (var (address, peripheral) in ChildCollection)
            {
                Attach(address, peripheral);
            }
        }
    }
}
