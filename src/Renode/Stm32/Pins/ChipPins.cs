using System;
using System.Collections.Generic;
using System.Linq;
using RenodeLcd.Circuit;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>Joins a chip's peripherals to its ports, and decides which of them has each pin.</summary>
    internal sealed class ChipPins
    {
        private readonly Rcc rcc;
        private readonly List<GpioPort> ports = new();
        private readonly List<PeripheralPins> users = new();
        private int peripheralsSeen;

        public ChipPins(Rcc rcc)
        {
            (this.rcc, Map) = (rcc, PinMap.Of(rcc.Family.Name));
            rcc.Cpu.Timeline.QuietEnded += () => users.ForEach(user => user.ForgetEdges());
        }

        public PinMap Map { get; }

        /// <summary>Null on an F4, and in the snapshots of an F1 that had none.</summary>
        public F1Afio? Afio { get; private set; }

        public PinRow? RowOf(GatedPeripheral peripheral) =>
            Array.Find(Map.Rows, row => peripheral.HasGate(row.Bus, row.EnableBit));

        /// <summary>Null if the platform lacks it.</summary>
        public GpioPort? PortOf(PortPin pin)
        {
            FindNewPeripherals();
            foreach (var port in ports)
            {
                if (LetterOf(port) == pin.Port)
                {
                    return port;
                }
            }
            return null;
        }

        public Wire? WireOf(PortPin pin) => PortOf(pin)?.Wires[pin.Number];

        public char LetterOf(GpioPort port) => (char)('A' + port.EnableBit - Map.FirstPortBit);

        /// <summary>Hands out the pins afresh. No wire moves until all have their owners.</summary>
        public void Route()
        {
            FindNewPeripherals();
            ports.ForEach(port => port.BeginRouting());
            for (var index = 0; index < Map.DebugPins.Count; index++)
            {
                var pin = Map.DebugPins[index];
                if (PortOf(pin) is { } port && (index < Afio?.DebugPinCount || port.FunctionOf(pin.Number) == 0))
                {
                    port.GiveToDebugger(pin.Number);
                }
            }
            users.ForEach(user => user.Route());
            ports.ForEach(port => port.UpdatePins());
            users.ForEach(user => user.EndRouting());
        }

        /// <summary>Whether a peripheral that is in use has the first claim to this function of the pin.</summary>
        public bool IsClaimed(PinChoice choice) => users.Exists(user => user.Claims(choice with { Yields = false }));

        /// <summary>A pin that some peripheral listens to has changed.</summary>
        public void NoteEdge() => users.ForEach(user => user.NoteEdge());

        private void FindNewPeripherals()
        {
            if (peripheralsSeen == rcc.Peripherals.Count)
            {
                return;
            }
            var added = rcc.Peripherals.Skip(peripheralsSeen).OfType<GatedPeripheral>().ToList();
            peripheralsSeen = rcc.Peripherals.Count;
            ports.AddRange(added.OfType<GpioPort>());
            users.AddRange(added.Where(each => RowOf(each) != null).Select(each => each.Pins));
            Afio ??= added.OfType<F1Afio>().FirstOrDefault();
        }
    }
}
