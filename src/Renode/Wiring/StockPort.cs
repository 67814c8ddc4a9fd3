using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.GPIOPort;

namespace RenodeLcd.Wiring
{
    /// <summary>The registers of those ports of Renode's own that cannot take a display's answer as inputs.</summary>
    internal static class StockPort
    {
        private const int Stm32Pins = 16;
        private const long SiFiveInputEnable = 0x04, SiFiveOutputEnable = 0x08;
        private const long Stm32Modes = 0x00, Stm32Pulls = 0x0C, F1Output = 0x0C;

        public static bool IsKnown(object port) => port is STM32_GPIOPort or STM32F1GPIOPort or SiFive_GPIO;

        public static ulong InputOffset(IDoubleWordPeripheral port) => port switch
        {
            SiFive_GPIO => 0x00,
            STM32F1GPIOPort => 0x08,
            _ => 0x10,
        };

        /// <summary>The others read low, whatever is on them.</summary>
        public static uint FindReadable(IDoubleWordPeripheral port) =>
            port is SiFive_GPIO ? port.ReadDoubleWord(SiFiveInputEnable) : uint.MaxValue;

        // An STM32's pin has two bits of mode, 0 for an input: in MODER, or in its nibble of the F1's CRL and CRH.
        public static uint FindOutputs(IDoubleWordPeripheral port) => port switch
        {
            SiFive_GPIO => port.ReadDoubleWord(SiFiveOutputEnable),
            STM32F1GPIOPort => ~PinsWith(F1Configuration(port), bitsPerPin: 4, mask: 3, value: 0),
            _ => ~PinsWith(port.ReadDoubleWord(Stm32Modes), bitsPerPin: 2, mask: 3, value: 0),
        };

        // RM0090, 8.4.4, and RM0008, Table 20: on an F1 the pin's bit of ODR chooses the pull.
        public static uint FindPulledDown(IDoubleWordPeripheral port) => port switch
        {
            SiFive_GPIO => 0,
            STM32F1GPIOPort =>
                PinsWith(F1Configuration(port), bitsPerPin: 4, mask: 0xF, value: 8) & ~port.ReadDoubleWord(F1Output),
            _ => PinsWith(port.ReadDoubleWord(Stm32Pulls), bitsPerPin: 2, mask: 3, value: 2) & ~FindOutputs(port),
        };

        private static ulong F1Configuration(IDoubleWordPeripheral port) =>
            (ulong)port.ReadDoubleWord(4) << 32 | port.ReadDoubleWord(0);

        private static uint PinsWith(ulong fields, int bitsPerPin, uint mask, uint value)
        {
            var pins = 0u;
            for (var pin = 0; pin < Stm32Pins; pin++, fields >>= bitsPerPin)
            {
                pins |= (fields & mask) == value ? 1u << pin : 0;
            }
            return pins;
        }
    }
}
