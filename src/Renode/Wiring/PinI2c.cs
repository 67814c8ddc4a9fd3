using System.Collections.Generic;
using Antmicro.Migrant;
using Antmicro.Migrant.Hooks;
using Antmicro.Renode.Core;
using Antmicro.Renode.Core.Structure;
using Antmicro.Renode.Exceptions;
using RenodeLcd;
using RenodeLcd.Circuit;
using RenodeLcd.State;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.I2C
{
    /// <summary>An I2C bus on any two pins, which the firmware toggles by hand.</summary>
    public sealed class PinI2c : SimpleContainer<II2CPeripheral>, IPacedBus
    {
        private readonly string sda;
        private readonly string scl;
        private readonly List<byte> written = new();
        private readonly List<byte> unread = new();
        private byte[]? savedState;

        [Transient] private I2cBus? bus;

        public PinI2c(IMachine machine, string sda, string scl) : base(machine) => (this.sda, this.scl) = (sda, scl);

        internal I2cBus Bus => bus ??= FindBus();

        public override void Register(II2CPeripheral peripheral, NumberRegistrationPoint<int> registrationPoint)
        {
            Bus.CheckAddress(registrationPoint.Address);
            base.Register(peripheral, registrationPoint);
            Bus.Attach(registrationPoint.Address, new I2cPeripheralDevice(peripheral, written, unread));
        }

        public override void Unregister(II2CPeripheral peripheral)
        {
            Bus.DetachAll(ChildCollection, peripheral);
            base.Unregister(peripheral);
        }

        /// <summary>The wires know nothing of a reset.</summary>
        public override void Reset()
        {
        }

        private I2cBus FindBus()
        {
            try
            {
                var breadboard = MachineBoard.BreadboardOf(machine);
                return breadboard.I2cBusOn(breadboard.FindWire(scl), breadboard.FindWire(sda));
            }
            catch (InputException mistake)
            {
                throw new RegistrationException(mistake.Message);
            }
        }

        [PreSerialization]
        private void Save() => savedState = bus == null ? null : StateArchive.Save(bus);

        [LatePostDeserialization]
        private void Restore()
        {
            foreach (var (address, peripheral) in ChildCollection)
            {
                Bus.Attach(address, new I2cPeripheralDevice(peripheral, written, unread));
            }
            if (savedState != null)
            {
                StateArchive.Restore(Bus, savedState);
            }
        }
    }
}
