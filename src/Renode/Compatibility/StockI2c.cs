using System.Linq;
using Antmicro.Renode.Core;
using Antmicro.Renode.Core.Structure;
using Antmicro.Renode.Core.Structure.Registers;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Peripherals;
using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.I2C;

namespace RenodeLcd.Compatibility
{
    /// <summary>
    /// Renode's I2C master for the STM32F1 and F4: STM32F4_I2C in 1.16.1, and STM32F1_I2C after it. Both hand over a
    /// whole transfer when it ends, and take no account of the bus's speed.
    /// </summary>
    internal static class StockI2c
    {
        private const int Control1 = 0x00, Control2 = 0x04, Data = 0x10, ClockControl = 0x1C;
        private const uint Start = 1 << 8, Stop = 1 << 9, FastMode = 1 << 15, LongDuty = 1 << 14;

        public static bool Is(IPeripheral? master) => master?.GetType().Name is "STM32F4_I2C" or "STM32F1_I2C";

        /// <summary>Gives STM32F1_I2C what backpacks need of it, and STM32F4_I2C had.</summary>
        public static void Mend(IMachine machine, IPeripheral? master)
        {
            if (!Is(master) || master is not SimpleContainer<II2CPeripheral> bus
                || master is not IProvidesRegisterCollection<DoubleWordRegisterCollection> owner)
            {
                return;
            }
            var (registers, hook) = (owner.RegistersCollection, new MasterHook(bus));
            try
            {
                registers.AddAfterWriteHook(ClockControl, hook.WriteClockControl);
                registers.AddBeforeReadHook(ClockControl, hook.ReadClockControl);
                registers.AddAfterWriteHook(Control1, hook.WriteControl);
                registers.AddAfterWriteHook(Data, hook.WriteData);
                registers.AddAfterReadHook(Control1, hook.ReadControl);
                machine.MachineReset += hook.Reset;
            }
            catch (RecoverableException)
            {
                // Another backpack on this bus came first.
            }
        }

        /// <summary>The hertz that firmware has asked for, if it has: RM0090, 27.6.2 and 27.6.8.</summary>
        public static double? SpeedOf(IPeripheral? master)
        {
            if (!Is(master) || master is not IDoubleWordPeripheral registers)
            {
                return null;
            }
            var megahertz = registers.ReadDoubleWord(Control2) & 0x3F;
            var control = registers.ReadDoubleWord(ClockControl);
            var clocksPerBit = (control & 0xFFF) * ((control & FastMode) == 0 ? 2 : (control & LongDuty) == 0 ? 3 : 25);
            return megahertz == 0 || clocksPerBit == 0 ? null : megahertz * 1e6 / clocksPerBit;
        }

        private sealed class MasterHook
        {
            private readonly SimpleContainer<II2CPeripheral> bus;
            private uint clockControl;
            private bool awaitsAddress;
            private bool readsBackpack;

            public MasterHook(SimpleContainer<II2CPeripheral> bus) => this.bus = bus;

            // The model drops what is written to CCR, which has the speed.
            public void WriteClockControl(long _, uint value) => clockControl = value;

            public uint? ReadClockControl(long _) => clockControl;

            public void WriteControl(long _, uint value) => awaitsAddress |= (value & Start) != 0;

            public void WriteData(long _, uint value)
            {
                if (awaitsAddress)
                {
                    awaitsAddress = false;
                    readsBackpack = (value & 1) != 0 && bus.Children.Any(child =>
                        child.RegistrationPoint.Address == (byte)value >> 1 && child.Peripheral is I2cBackpackLcd);
                }
            }

            // The chip clears STOP when the stop is on the bus (RM0090, 27.6.1). The model does only once the last byte
            // is taken from DR, so firmware that waits for the stop first would wait for ever.
            public uint? ReadControl(long _, uint value) => readsBackpack ? value & ~Stop : value;

            public void Reset(IMachine _) => (clockControl, awaitsAddress, readsBackpack) = (0, false, false);
        }
    }
}
