using System.Collections.Generic;
using Antmicro.Renode.Core;
using RenodeLcd.Lcd.Bus;

namespace RenodeLcd.Wiring
{
    /// <summary>
    /// To any other port that takes inputs. Many echo an input to their outputs, and that echo is dropped.
    /// </summary>
    internal sealed class TwoStateLink : Link
    {
        private readonly List<(int Number, Pins Pin)> wires;
        private readonly IGPIOReceiver port;
        private readonly Pins wired;

        public TwoStateLink(List<(int Number, Pins Pin)> wires, IGPIOReceiver port)
        {
            (this.wires, this.port) = (wires, port);
            foreach (var wire in wires)
            {
                wired |= wire.Pin;
            }
        }

        public override void Answer(Pins driven, Pins levels)
        {
            IgnoredPins = wired;
            try
            {
                foreach (var (number, pin) in wires)
                {
                    if (driven.HasAny(pin))
                    {
                        port.OnGPIO(number, levels.HasAny(pin));
                    }
                }
            }
            finally
            {
                IgnoredPins = Pins.None;
            }
        }
    }
}
