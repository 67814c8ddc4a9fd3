using System;
using System.Linq;
using RenodeLcd.Circuit;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>Joins a chip's peripherals to its ports.</summary>
    internal sealed class ChipPins
    {
        private readonly Rcc rcc;
        private readonly PinMap map;

        public ChipPins(Rcc rcc) => (this.rcc, map) = (rcc, PinMap.Of(rcc.Family.Name));

        public PinRow? RowOf(GatedPeripheral peripheral) =>
            Array.Find(map.Rows, row => peripheral.HasGate(row.Bus, row.EnableBit));

        /// <summary>Null if the platform lacks it.</summary>
        public GpioPort? PortOf(PortPin pin) =>
            rcc.Peripherals.OfType<GpioPort>().FirstOrDefault(port => LetterOf(port) == pin.Port);

        public Wire? WireOf(PortPin pin) => PortOf(pin)?.Wires[pin.Number];

        public char LetterOf(GpioPort port) => (char)('A' + port.EnableBit - map.FirstPortBit);
    }
}
