using RenodeLcd.Hosting;
using RenodeLcd.Lcd.Bus;

namespace RenodeLcd.Wiring
{
    /// <summary>The wires between a display and one of Renode's own ports, and the way back for reads.</summary>
    internal abstract class Link
    {
        protected Link(DisplayHost host, PortWiring wiring)
        {
            Host = host;
            Wiring = wiring;
        }

        public PortWiring Wiring { get; }

        /// <summary>
        /// Whether what arrives through Renode's ordinary connections is to be ignored at the moment.
        /// </summary>
        public virtual bool IgnoresConnections => false;

        protected DisplayHost Host { get; }

        /// <summary>The display has begun or ceased to drive data pins, or drives other levels.</summary>
        public virtual void Answer(Pins driven, Pins levels)
        {
        }

        public virtual void Detach()
        {
        }
    }
}
