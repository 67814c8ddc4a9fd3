using System;
using RenodeLcd.Hosting;
using RenodeLcd.Lcd.Bus;

namespace RenodeLcd.Wiring
{
    /// <summary>
    /// To a port of this plugin's boards, which hands over each store whole and knows its directions.
    /// </summary>
    internal sealed class ThreeStateLink : Link
    {
        private readonly IThreeStatePort port;
        private readonly Action afterStore;
        private uint heldBits;

        public ThreeStateLink(DisplayHost host, PortWiring wiring, IThreeStatePort port, Action afterStore)
            : base(host, wiring)
        {
            this.port = port;
            this.afterStore = afterStore;
            port.OutputsChanged += FollowOutputs;
            port.InputsRead += Sample;
        }

        public override bool IgnoresConnections => true;

        public void FollowOutputs()
        {
            var (outputs, driven, pulledUp) = (port.OutputLevels, port.DrivenPins, port.PulledUpPins);
            if (Wiring.TryMerge(Host.Display.Wires, outputs, driven, pulledUp, out var levels, out var floating))
            {
                using (var access = Host.Enter())
                {
                    Host.Display.SetPins(levels, floating, access.Time);
                }
                afterStore();
            }
        }

        public override void Answer(Pins driven, Pins levels)
        {
            var bits = Wiring.ToBits(driven);
            if ((heldBits & ~bits) != 0)
            {
                port.ReleaseInputs(heldBits & ~bits);
            }
            if (bits != 0)
            {
                port.DriveInputs(bits, Wiring.ToBits(levels));
            }
            heldBits = bits;
        }

        public override void Detach()
        {
            port.OutputsChanged -= FollowOutputs;
            port.InputsRead -= Sample;
        }

        private void Sample()
        {
            if (heldBits != 0)
            {
                var (driven, levels) = Host.Sample();
                Answer(driven, levels);
            }
        }
    }
}
