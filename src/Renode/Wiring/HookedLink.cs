using System.Collections.Generic;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;
using RenodeLcd.Hosting;
using RenodeLcd.Lcd.Bus;

namespace RenodeLcd.Wiring
{
    /// <summary>To a <see cref="StockPort"/>, whose input register the display answers in as it is read.</summary>
    internal sealed class HookedLink : Link
    {
        private readonly DisplayHost host;
        private readonly PortWiring wiring = new();
        private readonly IDoubleWordPeripheral port;
        private readonly InputRegisterHook? hook;

        public HookedLink(
            DisplayHost host, List<(int Number, Pins Pin)> wires, IMachine machine, IDoubleWordPeripheral port)
        {
            (this.host, this.port) = (host, port);
            wires.ForEach(wire => wiring.Add(wire.Number, wire.Pin));
            SetResetHook.Install(port);
            if (wiring.Wired.HasAny(Pins.Data) && host.Display.Wires.Wired.HasAny(Pins.RW))
            {
                hook = InputRegisterHook.On(machine, port);
                hook.Overlays += Overlay;
            }
        }

        public override void Detach()
        {
            if (hook != null)
            {
                hook.Overlays -= Overlay;
            }
        }

        // These ports cannot tell open drain from push-pull, so an output reads as if it were open-drain.
        private uint Overlay(uint register)
        {
            var wires = host.Display.Wires;
            if (wires.Levels.HasAny(Pins.RW))
            {
                // They have no pulls either. Firmware that looks after E has fallen would see its own last write.
                register &= ~(wiring.ToBits(Pins.Data) & StockPort.FindPulledDown(port));
            }
            if (host.Display.DrivenPins == Pins.None)
            {
                return register;
            }
            var (driven, levels) = host.Sample();
            var bits = wiring.ToBits(driven) & StockPort.FindReadable(port);
            var heldLow = StockPort.FindOutputs(port) & wiring.ToBits(~wires.Levels);
            return register & ~bits | wiring.ToBits(levels) & bits & ~heldLow;
        }
    }
}
