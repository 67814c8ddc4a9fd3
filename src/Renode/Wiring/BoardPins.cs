using Antmicro.Renode.Exceptions;
using RenodeLcd;
using RenodeLcd.Circuit;

namespace Antmicro.Renode.Peripherals.Miscellaneous
{
    /// <summary>What a board's file says of it beyond its peripherals. The renode-lcd command reads the same.</summary>
    public sealed class BoardPins : IPeripheral
    {
        /// <param name="display">The usual wiring of a display, as for --pins.</param>
        /// <param name="chip">Where the CPU does not name it.</param>
        /// <param name="numbered">Arduino's pins 0 and up, as in "PD0-7 PB0-5".</param>
        /// <param name="analog">Its pins A0 and up.</param>
        public BoardPins(string display, string? chip = null, string? numbered = null, string? analog = null)
        {
            (Display, Chip, Numbered, Analog) = (display, chip, numbered, analog);
            try
            {
                Pinout.ParseList($"{numbered} {analog}");
            }
            catch (InputException mistake)
            {
                throw new ConstructionException(mistake.Message);
            }
        }

        public string Display { get; }

        public string? Chip { get; }

        public string? Numbered { get; }

        public string? Analog { get; }

        public void Reset()
        {
        }
    }
}
