using System;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>The four-bit prescaler that the newer USARTs and ADCs have for their kernel clocks.</summary>
    internal static class Prescalers
    {
        private static readonly int[] Dividers = { 1, 2, 4, 6, 8, 10, 12, 16, 32, 64, 128, 256 };

        public static int Divider(int setting) => Dividers[Math.Min(setting, Dividers.Length - 1)];
    }
}
