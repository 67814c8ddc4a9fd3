using RenodeLcd.Lcd.Bus;

namespace RenodeLcd.Wiring
{
    /// <summary>The way back from a display to one of Renode's own ports, for reads.</summary>
    internal abstract class Link
    {
        /// <summary>What arrives for these through Renode's ordinary connections is to be ignored just now.</summary>
        public Pins IgnoredPins { get; protected set; }

        /// <summary>The display has begun or ceased to drive data pins, or drives other levels.</summary>
        public virtual void Answer(Pins driven, Pins levels)
        {
        }

        public virtual void Detach()
        {
        }
    }
}
