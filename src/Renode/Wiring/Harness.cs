using System;
using System.Collections.Generic;
using System.Linq;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;
using RenodeLcd.Hosting;
using RenodeLcd.Lcd.Bus;

namespace RenodeLcd.Wiring
{
    /// <summary>All the wires to a display's header. It finds the ports by following their connections.</summary>
    internal sealed class Harness
    {
        private const int WidestPort = 32;

        private readonly DisplayHost host;
        private readonly IMachine machine;
        private readonly IGPIOReceiver header;
        private Link[] links = Array.Empty<Link>();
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
            foreach (var link in links)
            {
                if (link.IgnoresConnections && link.Wiring.Wired.HasAny(pin))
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
            links = machine.GetPeripheralsOfType<INumberedGPIOOutput>().Distinct()
                .Select(TryLink).OfType<Link>().ToArray();

            var wholeStores = links.OfType<ThreeStateLink>().ToList();
            var knownPins = wholeStores.Aggregate(Pins.None, (pins, link) => pins | link.Wiring.Wired);
            host.Source.HasDirections = !(host.Display.Wires.Wired & ~knownPins).HasAny(Pins.Data);
            wholeStores.ForEach(link => link.FollowOutputs());
            answer = default;
            Answer();
        }

        /// <summary>Passes on what the display drives, if that has changed.</summary>
        public void Answer()
        {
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

        public void Detach() => Array.ForEach(links, link => link.Detach());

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

        private Link? TryLink(INumberedGPIOOutput port)
        {
            var wiring = new PortWiring();
            foreach (var (number, connection) in port.Connections ?? new Dictionary<int, IGPIO>())
            {
                foreach (var endpoint in connection.Endpoints.ToList())
                {
                    if (endpoint.Receiver == header && number is >= 0 and < WidestPort
                        && HeaderPin.Numbered(endpoint.Number) is { } pin)
                    {
                        wiring.Add(number, pin.Pin);
                    }
                }
            }
            return wiring.Wired == Pins.None ? null : port switch
            {
                IThreeStatePort threeState => new ThreeStateLink(host, wiring, threeState, Answer),
                IDoubleWordPeripheral stock when InputRegisterHook.Fits(stock) =>
                    new StockStm32Link(host, wiring, machine, stock),
                IGPIOReceiver receiver => new TwoStateLink(host, wiring, receiver),
                _ => null,
            };
        }
    }
}
