using System;
using System.Collections.Generic;
using System.Linq;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;
using RenodeLcd.Hosting;
using RenodeLcd.Lcd.Bus;

namespace RenodeLcd.Wiring
{
    /// <summary>
    /// Follows the connections of a display's header back to their ports. On this plugin's boards it then joins the
    /// circuit's wires; to any other port it makes a link.
    /// </summary>
    internal sealed class Harness
    {
        private readonly DisplayHost host;
        private readonly IMachine machine;
        private readonly IGPIOReceiver header;
        private Link[] links = Array.Empty<Link>();
        private HostedWiring? onCircuit;
        private Pins circuitPins;
        private bool isTraced;
        private (Pins Driven, Pins Levels) answer;
        private (long Time, ulong? Address) store;
        private Pins changedInStore;

        public Harness(DisplayHost host, IMachine machine, IGPIOReceiver header)
        {
            this.host = host;
            this.machine = machine;
            this.header = header;
        }

        /// <summary>
        /// A level from one of Renode's ordinary connections. The first for each pin is the wire being made.
        /// </summary>
        public void Receive(Pins pin, bool level)
        {
            var wires = host.Display.Wires;
            if (!wires.Wired.HasAny(pin))
            {
                using var access = host.Enter();
                wires.Wired |= pin;
                wires.Set(With(wires.Levels, pin, level), ~(wires.Driven | pin));
                isTraced = false;
                return;
            }

            Trace();
            if (circuitPins.HasAny(pin))
            {
                return;
            }
            foreach (var link in links)
            {
                if (link.IgnoredPins.HasAny(pin))
                {
                    return;
                }
            }
            using (var access = host.Enter())
            {
                var continues = ContinuesStore(pin, access.Time);
                host.Display.SetPins(With(wires.Levels, pin, level), ~wires.Driven & ~pin, access.Time, continues);
            }
            Answer();
        }

        /// <summary>Finds the port behind each wire, unless that is known already.</summary>
        public void Trace()
        {
            if (isTraced)
            {
                return;
            }
            isTraced = true;
            Detach();
            var ports = machine.GetPeripheralsOfType<INumberedGPIOOutput>().Distinct()
                .Select(port => (Port: port, Wires: WiresFrom(port).ToList()))
                .Where(each => each.Wires.Count > 0)
                .ToList();
            links = ports.Select(each => TryLink(each.Port, each.Wires)).OfType<Link>().ToArray();
            var wires = ports.Where(each => each.Port is IWiredPort)
                .SelectMany(each => each.Wires.Select(wire => (wire.Pin, ((IWiredPort)each.Port).Wires[wire.Number])))
                .ToList();

            circuitPins = wires.Aggregate(Pins.None, (pins, wire) => pins | wire.Pin);
            host.Source.HasDirections = !(host.Display.Wires.Wired & ~circuitPins).HasAny(Pins.Data);
            answer = default;
            onCircuit = wires.Count == 0
                ? null
                : new HostedWiring(host, MachineBoard.BreadboardOf(machine).Board, AnswerLinks);
            onCircuit?.Connect(wires);
            Answer();
        }

        /// <summary>Passes on what the display drives, if that has changed.</summary>
        public void Answer()
        {
            onCircuit?.Answer();
            AnswerLinks();
        }

        public void Detach()
        {
            onCircuit?.Dispose();
            Array.ForEach(links, link => link.Detach());
        }

        private static Pins With(Pins levels, Pins pin, bool level) => level ? levels | pin : levels & ~pin;

        // An ordinary port hands over a store pin by pin. The stores of one translation block share a time, but not an
        // address. Outside a CPU, only a pin that changes again shows that a new store has begun.
        private bool ContinuesStore(Pins pin, long time)
        {
            var present = (Time: time, Address: host.Clock.RunningCpu?.PC.RawValue);
            var continues = present == store && (present.Address != null || !changedInStore.HasAny(pin));
            (store, changedInStore) = (present, continues ? changedInStore | pin : pin);
            return continues;
        }

        private void AnswerLinks()
        {
            if (links.Length == 0)
            {
                return;
            }
            var display = host.Display;
            var driven = display.DrivenPins;
            var latest = (driven, driven == Pins.None ? Pins.None : display.OutputAt(display.Now));
            if (latest != answer)
            {
                answer = latest;
                foreach (var link in links)
                {
                    link.Answer(answer.Driven, answer.Levels);
                }
            }
        }

        private IEnumerable<(int Number, Pins Pin)> WiresFrom(INumberedGPIOOutput port) =>
            from connection in port.Connections ?? new Dictionary<int, IGPIO>()
            where connection.Key >= 0
            from endpoint in connection.Value.Endpoints.ToList()
            where endpoint.Receiver == header
            let pin = HeaderPin.Numbered(endpoint.Number)
            where pin != null
            select (connection.Key, pin.Pin);

        private Link? TryLink(INumberedGPIOOutput port, List<(int Number, Pins Pin)> wires) => port switch
        {
            IWiredPort => null,
            IDoubleWordPeripheral stock when StockPort.IsKnown(stock) => new HookedLink(host, wires, machine, stock),
            IGPIOReceiver receiver => new TwoStateLink(wires, receiver),
            _ => null,
        };
    }
}
