using System;
using System.Linq;
using Antmicro.Renode.Exceptions;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// The RCC register maps of the reference manuals: RM0008 for the F1, RM0090 and RM0390 for the F4.
    /// </summary>
    internal static class ClockFamilies
    {
        private const long MHz = 1_000_000;

        private static readonly int[] AhbDividers = { 1, 1, 1, 1, 1, 1, 1, 1, 2, 4, 8, 16, 64, 128, 256, 512 };
        private static readonly int[] ApbDividers = { 1, 1, 1, 1, 2, 4, 8, 16 };
        private static readonly ClockFamily[] All = { F1(), F4() };

        public static ClockFamily Find(string name) => All.FirstOrDefault(family => family.Name == name)
            ?? throw new ConstructionException(
                $"There is no family '{name}'. Use one of: {string.Join(", ", All.Select(family => family.Name))}.");

        private static ClockFamily F1()
        {
            const int CR = 0x00, CFGR = 0x04, APB2RSTR = 0x0C, APB1RSTR = 0x10;
            const int AHBENR = 0x14, APB2ENR = 0x18, APB1ENR = 0x1C, BDCR = 0x20, CSR = 0x24;
            return new ClockFamily
            {
                Name = "F1",
                HsiHertz = 8 * MHz,
                LsiHertz = 40_000,
                CrystalHertz = (1 * MHz, 25 * MHz),
                PllInputHertz = (1 * MHz, 25 * MHz),
                HighestSystemHertz = 72 * MHz,
                HertzPerWaitState = 24 * MHz,
                ResetValues = new[] { (CR, 0x83u), (AHBENR, 0x14u), (CSR, 0x0C00_0000u) },
                Oscillators = new BitField[] { new(CR, 0), new(CR, 16), new(CR, 24), new(BDCR, 0), new(CSR, 0) },
                HsiOn = new(CR, 0),
                HseOn = new(CR, 16),
                PllOn = new(CR, 24),
                Switch = new(CFGR, 0, 2),
                SwitchStatus = new(CFGR, 2, 2),
                SwitchPositions = new[] { SystemSource.Hsi, SystemSource.Hse, SystemSource.Pll, SystemSource.None },
                PllFromHse = new(CFGR, 16),
                PllHsiDivider = Factor.Fixed(2),
                PllHseDivider = Factor.OneOf(new(CFGR, 17), 1, 2),
                PllMultiplier = new(new(CFGR, 18, 4), setting => Math.Min(setting + 2, 16)),
                AhbDivider = Factor.OneOf(new(CFGR, 4, 4), AhbDividers),
                Apb1Divider = Factor.OneOf(new(CFGR, 8, 3), ApbDividers),
                Apb2Divider = Factor.OneOf(new(CFGR, 11, 3), ApbDividers),
                RtcSource = new(BDCR, 8, 2),
                RtcOn = new(BDCR, 15),
                RtcHseDivider = Factor.Fixed(128),
                RemoveResetFlags = new(CSR, 24),
                Buses = new PeripheralBus[]
                {
                    new("AHB", AHBENR, null, ClockName.Ahb, ClockName.Ahb),
                    new("APB1", APB1ENR, APB1RSTR, ClockName.Apb1, ClockName.Apb1Timers),
                    new("APB2", APB2ENR, APB2RSTR, ClockName.Apb2, ClockName.Apb2Timers),
                },
            };
        }

        private static ClockFamily F4()
        {
            const int CR = 0x00, PLLCFGR = 0x04, CFGR = 0x08, AHB1RSTR = 0x10, APB1RSTR = 0x20, APB2RSTR = 0x24;
            const int AHB1ENR = 0x30, APB1ENR = 0x40, APB2ENR = 0x44, BDCR = 0x70, CSR = 0x74, DCKCFGR = 0x8C;
            var pllM = new Factor(new(PLLCFGR, 0, 6), TwoOrMore);
            return new ClockFamily
            {
                Name = "F4",
                HsiHertz = 16 * MHz,
                LsiHertz = 32_000,
                CrystalHertz = (1 * MHz, 50 * MHz),
                PllInputHertz = (950_000, 2_100_000),
                HighestSystemHertz = 180 * MHz,
                ResetValues = new[] { (CR, 0x83u), (PLLCFGR, 0x2400_3010u), (CSR, 0x0E00_0000u) },
                Oscillators = new BitField[]
                {
                    new(CR, 0), new(CR, 16), new(CR, 24), new(CR, 26), new(CR, 28), new(BDCR, 0), new(CSR, 0),
                },
                HsiOn = new(CR, 0),
                HseOn = new(CR, 16),
                PllOn = new(CR, 24),
                Switch = new(CFGR, 0, 2),
                SwitchStatus = new(CFGR, 2, 2),
                SwitchPositions = new[] { SystemSource.Hsi, SystemSource.Hse, SystemSource.Pll, SystemSource.PllR },
                PllFromHse = new(PLLCFGR, 22),
                PllHsiDivider = pllM,
                PllHseDivider = pllM,
                PllMultiplier = new(new(PLLCFGR, 6, 9), TwoOrMore),
                PllOutputDivider = Factor.OneOf(new(PLLCFGR, 16, 2), 2, 4, 6, 8),
                PllRDivider = new(new(PLLCFGR, 28, 3), TwoOrMore),
                AhbDivider = Factor.OneOf(new(CFGR, 4, 4), AhbDividers),
                Apb1Divider = Factor.OneOf(new(CFGR, 10, 3), ApbDividers),
                Apb2Divider = Factor.OneOf(new(CFGR, 13, 3), ApbDividers),
                TimerMultiplier = Factor.OneOf(new(DCKCFGR, 24), 2, 4),
                RtcSource = new(BDCR, 8, 2),
                RtcOn = new(BDCR, 15),
                RtcHseDivider = new(new(CFGR, 16, 5), TwoOrMore),
                RemoveResetFlags = new(CSR, 24),
                Buses = new PeripheralBus[]
                {
                    new("AHB1", AHB1ENR, AHB1RSTR, ClockName.Ahb, ClockName.Ahb),
                    new("APB1", APB1ENR, APB1RSTR, ClockName.Apb1, ClockName.Apb1Timers),
                    new("APB2", APB2ENR, APB2RSTR, ClockName.Apb2, ClockName.Apb2Timers),
                },
            };
        }

        private static int TwoOrMore(int setting) => setting >= 2 ? setting : 0;
    }
}
