using System.Linq;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.GPIOPort;
using Antmicro.Renode.Peripherals.Memory;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>Counts the reads and writes of everything on the system bus that is not plain memory.</summary>
    internal sealed class BusAccessCounter
    {
        public BusAccessCounter(IBusController bus)
        {
            var registered = bus.GetRegisteredPeripherals().Select(each => each.Peripheral).Distinct();
            foreach (var peripheral in registered.Where(each => each is not MappedMemory).ToArray())
            {
                // A hook for each of ours would add a tenth of a second to every run.
                if (peripheral is RegisterBlock own)
                {
                    own.AccessCounter = this;
                    continue;
                }
                Hook<byte>(bus, peripheral);
                Hook<ushort>(bus, peripheral);
                Hook<uint>(bus, peripheral);
            }
        }

        public long Count { get; private set; }

        /// <summary>A peripheral has room for one hook, and on Renode's own ports the display needs it.</summary>
        public static bool Suits(IMachine machine) => !machine.GetPeripheralsOfType<BaseGPIOPort>().Any();

        public void Add() => Count++;

        private void Hook<T>(IBusController bus, IBusPeripheral peripheral)
        {
            bus.SetHookAfterPeripheralRead<T>(peripheral, Pass);
            bus.SetHookBeforePeripheralWrite<T>(peripheral, Pass);
        }

        private T Pass<T>(T value, long offset)
        {
            Add();
            return value;
        }
    }
}
