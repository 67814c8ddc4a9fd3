using System;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;
using RenodeLcd.Hosting;
using RenodeLcd.Lcd.Bus;

namespace RenodeLcd.Wiring
{
    /// <summary>
    /// To one of Renode's own STM32 ports, whose input register the display answers in as it is read.
    /// </summary>
    internal sealed class StockStm32Link : Link
    {
        private readonly InputRegisterHook? hook;

        public StockStm32Link(DisplayHost host, PortWiring wiring, IMachine machine, IDoubleWordPeripheral port)
            : base(host, wiring)
        {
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
        private uint Overlay(uint register, Func<uint> findOutputs)
        {
            if (Host.Display.DrivenPins == Pins.None)
            {
                return register;
            }
            var (driven, levels) = Host.Sample();
            var bits = Wiring.ToBits(driven);
            var heldLow = findOutputs() & Wiring.ToBits(~Host.Display.Wires.Levels);
            return register & ~bits | Wiring.ToBits(levels) & bits & ~heldLow;
        }
    }
}
