using Antmicro.Renode.Core;
using RenodeLcd.Hosting;
using RenodeLcd.Lcd.Bus;

namespace RenodeLcd.Wiring
{
    /// <summary>
    /// To any other port that takes inputs. Many echo an input to their outputs, and that echo is dropped.
    /// </summary>
    internal sealed class TwoStateLink : Link
    {
        private readonly IGPIOReceiver port;
        private bool isAnswering;

        public TwoStateLink(DisplayHost host, PortWiring wiring, IGPIOReceiver port) : base(host, wiring) =>
            this.port = port;

        public override bool IgnoresConnections => isAnswering;

        public override void Answer(Pins driven, Pins levels)
        {
            var (bits, high) = (Wiring.ToBits(driven), Wiring.ToBits(levels));
            isAnswering = true;
            try
            {
                for (var pin = 0; bits != 0; pin++, bits >>= 1, high >>= 1)
                {
                    if ((bits & 1) != 0)
                    {
                        port.OnGPIO(pin, (high & 1) != 0);
                    }
                }
            }
            finally
            {
                isAnswering = false;
            }
        }
    }
}
