using System.Collections.Generic;
using System.Linq;
using Antmicro.Migrant.Hooks;
using Antmicro.Renode.Core;
using Antmicro.Renode.Core.Structure;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Peripherals.CPU;
using RenodeLcd.Avr;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.I2C
{
    /// <summary>
    /// An AVR's I2C master. This plugin's devices get each byte as it ends on the wire. Renode's own take each call
    /// for a whole transfer, so they get one at the STOP or repeated START, as from Renode's own masters.
    /// </summary>
    public sealed class AvrTwi : SimpleContainer<II2CPeripheral>, IPacedBus
    {
        private const int HighestAddress = 0x7F;
        private const int LongestTransfer = 4096;
        private const byte IdleBus = 0xFF;

        private readonly ATmega cpu;
        private readonly List<byte> written = new();
        private readonly List<byte> unread = new();

        public AvrTwi(IMachine machine, ATmega cpu) : base(machine) => this.cpu = cpu;

        public override void Register(II2CPeripheral peripheral, NumberRegistrationPoint<int> registrationPoint)
        {
            if (registrationPoint.Address < 0 || registrationPoint.Address > HighestAddress)
            {
                throw new RegistrationException(
                    $"0x{registrationPoint.Address:X} is not an I2C address. Give its seven bits, without R/W.");
            }
            base.Register(peripheral, registrationPoint);
            Connect();
        }

        public override void Unregister(II2CPeripheral peripheral)
        {
            foreach (var address in ChildCollection.Keys.Where(key => ChildCollection[key] == peripheral))
            {
                cpu.Shared.Use(core => core.Twi.Detach(address));
            }
            base.Unregister(peripheral);
        }

        /// <summary>The CPU resets the whole chip.</summary>
        public override void Reset()
        {
        }

        [LatePostDeserialization]
        private void Connect()
        {
            using var access = cpu.Shared.Enter();
            foreach (var (address, peripheral) in ChildCollection)
            {
                cpu.Core.Twi.Attach(address, new Device(this, peripheral));
            }
        }

        private sealed class Device : II2cDevice
        {
            private readonly AvrTwi bus;
            private readonly II2CPeripheral peripheral;
            private readonly int bytesPerCall;

            public Device(AvrTwi bus, II2CPeripheral peripheral)
            {
                (this.bus, this.peripheral) = (bus, peripheral);
                bytesPerCall = peripheral.GetType().Assembly == typeof(AvrTwi).Assembly ? 1 : LongestTransfer;
            }

            public bool Start(bool isRead) => true;

            public bool Write(byte value)
            {
                bus.written.Add(value);
                if (bus.written.Count == bytesPerCall)
                {
                    HandOver();
                }
                return true;
            }

            // Some devices answer with a whole register, however few bytes are asked for.
            public byte Read()
            {
                if (bus.unread.Count == 0)
                {
                    bus.unread.AddRange(peripheral.Read(1).DefaultIfEmpty(IdleBus));
                }
                var value = bus.unread[0];
                bus.unread.RemoveAt(0);
                return value;
            }

            // FinishTransmission would make a device forget the register address that it was just given.
            public void Restart()
            {
                HandOver();
                bus.unread.Clear();
            }

            public void Finish()
            {
                Restart();
                peripheral.FinishTransmission();
            }

            private void HandOver()
            {
                if (bus.written.Count > 0)
                {
                    var bytes = bus.written.ToArray();
                    bus.written.Clear();
                    peripheral.Write(bytes);
                }
            }
        }
    }
}
