using System;
using System.Globalization;
using System.Linq;
using RenodeLcd.Circuit;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>A pin that a signal can come out on, and the alternate function or remap that sends it there.</summary>
    /// <param name="Yields">Whether larger chips give this function of the pin to another peripheral.</param>
    internal sealed record PinChoice(PortPin Pin, int Selector, bool Yields);

    /// <summary>The pins of one peripheral, which is known by its bit in the RCC.</summary>
    internal sealed class PinRow
    {
        /// <param name="signals">
        /// Parted by '|': SCL and SDA; SCK, MOSI and MISO; TX and RX; CH1 to CH4, ETR and CH1N to CH3N. Each lists its
        /// pins, the usual one first. "B3/9" is PB3 with another alternate function than the row's, and "B3?" yields.
        /// </param>
        public PinRow(string owner, string bus, int enableBit, int function, string signals)
            : this(owner, bus, enableBit, signals, _ => function)
        {
        }

        /// <param name="signals">The same, with a pin for each value of the remap field.</param>
        public PinRow(string owner, string bus, int enableBit, RegisterField remap, string signals)
            : this(owner, bus, enableBit, signals, place => place) => Remap = remap;

        private PinRow(string owner, string bus, int enableBit, string signals, Func<int, int> selectorAt)
        {
            (Owner, Bus, EnableBit) = (owner, bus, enableBit);
            Signals = signals.Split('|').Select(signal => signal.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select((word, place) => Parse(word, selectorAt(place))).ToArray()).ToArray();
        }

        public string Owner { get; }

        public string Bus { get; }

        public int EnableBit { get; }

        /// <summary>In the F1's AFIO. Null where each pin chooses its function.</summary>
        public RegisterField? Remap { get; }

        public PinChoice[][] Signals { get; }

        private static PinChoice Parse(string word, int selector)
        {
            var parts = word.TrimEnd('?').Split('/');
            return new(new PortPin(word[0], Number(parts[0][1..])), parts.Length > 1 ? Number(parts[1]) : selector,
                Yields: word.EndsWith('?'));
        }

        private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
    }
}
