using static Antmicro.Renode.Peripherals.Stm32.ClockInput;

namespace Antmicro.Renode.Peripherals.Stm32
{
    internal static partial class ClockFamilies
    {
        // RM0444.
        private static ClockFamily G0()
        {
            const int CR = 0x00, ICSCR = 0x04, CFGR = 0x08, PLLCFGR = 0x0C;
            const int IOPRSTR = 0x24, AHBRSTR = 0x28, APBRSTR1 = 0x2C, APBRSTR2 = 0x30;
            const int IOPENR = 0x34, AHBENR = 0x38, APBENR1 = 0x3C, APBENR2 = 0x40;
            const int CCIPR = 0x54, BDCR = 0x5C, CSR = 0x60;
            var pllM = PlusOne(new(PLLCFGR, 4, 3));
            ClockInput[] timer = { BusTimers, SecondPllOutput };
            return new ClockFamily
            {
                Name = "G0",
                CrystalHertz = (1 * MHz, 48 * MHz),
                PllInputHertz = (2_660_000, 16 * MHz),
                HighestSystemHertz = 64 * MHz,
                HertzPerWaitState = 24 * MHz,
                ResetValues = new[]
                {
                    (CR, 0x500u), (ICSCR, 0x4000u), (PLLCFGR, 0x1000u), (AHBENR, 0x100u), (CSR, 0x0C00_0000u),
                },
                Oscillators = new Oscillator[]
                {
                    new(Hsi, new(CR, 8), Factor.Fixed(16 * MHz), ReadyAbove: 2),
                    new(DividedHsi, new(CR, 8), new(new(CR, 11, 3), setting => 16 * MHz >> setting), ReadyAbove: 2),
                    new(Hse, new(CR, 16)), new(None, new(CR, 22)), new(Pll, new(CR, 24)),
                    new(Lse, new(BDCR, 0), WatchCrystal), new(Lsi, new(CSR, 0), Factor.Fixed(32_000)),
                },
                Switch = new(CFGR, 0, 3),
                SwitchStatus = new(CFGR, 3, 3),
                SwitchPositions = new[] { DividedHsi, Hse, Pll, Lsi, Lse, None, None, None },
                PllSource = new(PLLCFGR, 0, 2),
                PllInputs = new PllInput[] { new(None, pllM), new(None, pllM), new(Hsi, pllM), new(Hse, pllM) },
                PllMultiplier = new(new(PLLCFGR, 8, 7), TwoOrMore),
                PllOutputDivider = IfEnabled(new(PLLCFGR, 28, 4), 0, 2, 3, 4, 5, 6, 7, 8),
                SecondPllDivider = IfEnabled(new(PLLCFGR, 24, 4), 0, 2, 3, 4, 5, 6, 7, 8),
                AhbDivider = AhbDivider(CFGR, 8),
                Apb1Divider = ApbDivider(CFGR, 12),
                Apb2Divider = ApbDivider(CFGR, 12),
                RtcSource = new(BDCR, 8, 2),
                RtcOn = new(BDCR, 15),
                RtcHseDivider = Factor.Fixed(32),
                RemoveResetFlags = new(CSR, 23),
                WindowWatchdogPrescaler = new(0x4, 11, 3),
                Buses = new[]
                {
                    Ahb("IOP", IOPENR, IOPRSTR), Ahb("AHB", AHBENR, AHBRSTR),
                    Apb1(APBENR1, APBRSTR1) with { EnableName = "APBENR1" },
                    Apb2(APBENR2, APBRSTR2) with { EnableName = "APBENR2" },
                },
                Selectors = new[]
                {
                    Usart("APB2", 14, CCIPR, 0), Usart("APB1", 17, CCIPR, 2), Usart("APB1", 18, CCIPR, 4),
                    Usart("APB1", 7, CCIPR, 8), Usart("APB1", 20, CCIPR, 10), I2c("APB1", 21, CCIPR, 12),
                    Select("APB2", 11, CCIPR, 22, timer), Select("APB2", 16, CCIPR, 24, timer),
                },
            };
        }

        // RM0367.
        private static ClockFamily L0()
        {
            const int CR = 0x00, ICSCR = 0x04, CRRCR = 0x08, CFGR = 0x0C;
            const int IOPRSTR = 0x1C, AHBRSTR = 0x20, APB2RSTR = 0x24, APB1RSTR = 0x28;
            const int IOPENR = 0x2C, AHBENR = 0x30, APB2ENR = 0x34, APB1ENR = 0x38, CCIPR = 0x4C, CSR = 0x50;
            return new ClockFamily
            {
                Name = "L0",
                CrystalHertz = (1 * MHz, 32 * MHz),
                PllInputHertz = (2 * MHz, 24 * MHz),
                HighestSystemHertz = 32 * MHz,
                HertzPerWaitState = 16 * MHz,
                ResetValues = new[] { (CR, 0x300u), (ICSCR, 0xB000u), (AHBENR, 0x100u), (CSR, 0x0C00_0000u) },
                Oscillators = new Oscillator[]
                {
                    new(Hsi, new(CR, 0), Factor.OneOf(new(CR, 3), 16 * MHz, 4 * MHz), ReadyAbove: 2),
                    new(Msi, new(CR, 8), new(new(ICSCR, 13, 3), range => range < 7 ? 65_536 << range : 0)),
                    new(None, new(CR, 3)), new(Hse, new(CR, 16)), new(Pll, new(CR, 24)), new(None, new(CRRCR, 0)),
                    new(Lse, new(CSR, 8), WatchCrystal), new(Lsi, new(CSR, 0), Factor.Fixed(37_000)),
                },
                Switch = new(CFGR, 0, 2),
                SwitchStatus = new(CFGR, 2, 2),
                SwitchPositions = new[] { Msi, Hsi, Hse, Pll },
                PllSource = new(CFGR, 16),
                PllInputs = new PllInput[] { new(Hsi, Factor.Fixed(1)), new(Hse, Factor.Fixed(1)) },
                PllMultiplier = Factor.OneOf(new(CFGR, 18, 4), 3, 4, 6, 8, 12, 16, 24, 32, 48),
                PllOutputDivider = Factor.OneOf(new(CFGR, 22, 2), 0, 2, 3, 4),
                AhbDivider = AhbDivider(CFGR, 4),
                Apb1Divider = ApbDivider(CFGR, 8),
                Apb2Divider = ApbDivider(CFGR, 11),
                RtcSource = new(CSR, 16, 2),
                RtcOn = new(CSR, 18),
                RtcHseDivider = Factor.OneOf(new(CR, 20, 2), 2, 4, 8, 16),
                RemoveResetFlags = new(CSR, 23),
                Buses = new[]
                {
                    Ahb("IOP", IOPENR, IOPRSTR), Ahb("AHB", AHBENR, AHBRSTR),
                    Apb1(APB1ENR, APB1RSTR), Apb2(APB2ENR, APB2RSTR),
                },
                Selectors = new[]
                {
                    Usart("APB2", 14, CCIPR, 0), Usart("APB1", 17, CCIPR, 2), Usart("APB1", 18, CCIPR, 10),
                    I2c("APB1", 21, CCIPR, 12), I2c("APB1", 30, CCIPR, 16),
                },
            };
        }

        // RM0351 and RM0394.
        private static ClockFamily L4()
        {
            const int CR = 0x00, CFGR = 0x08, PLLCFGR = 0x0C;
            const int AHB1RSTR = 0x28, AHB2RSTR = 0x2C, APB1RSTR1 = 0x38, APB1RSTR2 = 0x3C, APB2RSTR = 0x40;
            const int AHB1ENR = 0x48, AHB2ENR = 0x4C, APB1ENR1 = 0x58, APB1ENR2 = 0x5C, APB2ENR = 0x60;
            const int CCIPR = 0x88, BDCR = 0x90, CSR = 0x94, CRRCR = 0x98, CCIPR2 = 0x9C;
            var pllM = PlusOne(new(PLLCFGR, 4, 3));
            var ranges = IfEnabled(new(CR, 3, 5), 100_000, 200_000, 400_000, 800_000,
                1 * MHz, 2 * MHz, 4 * MHz, 8 * MHz, 16 * MHz, 24 * MHz, 32 * MHz, 48 * MHz);

            // MSIRANGE counts only once MSIRGSEL is set.
            var msi = ranges with { Decode = setting => setting % 2 == 0 ? 4 * MHz : ranges.Decode(setting) };
            return new ClockFamily
            {
                Name = "L4",
                CrystalHertz = (1 * MHz, 48 * MHz),
                PllInputHertz = (4 * MHz, 16 * MHz),
                HighestSystemHertz = 80 * MHz,
                ResetValues = new[] { (CR, 0x63u), (PLLCFGR, 0x1000u), (AHB1ENR, 0x100u), (CSR, 0x0C00_0600u) },
                Oscillators = new Oscillator[]
                {
                    new(Msi, new(CR, 0), msi), new(Hsi, new(CR, 8), Factor.Fixed(16 * MHz), ReadyAbove: 2),
                    new(Hse, new(CR, 16)), new(Pll, new(CR, 24)),
                    new(None, new(CR, 26)), new(None, new(CR, 28)), new(None, new(CRRCR, 0)),
                    new(Lse, new(BDCR, 0), WatchCrystal), new(Lsi, new(CSR, 0), Factor.Fixed(32_000)),
                },
                Switch = new(CFGR, 0, 2),
                SwitchStatus = new(CFGR, 2, 2),
                SwitchPositions = new[] { Msi, Hsi, Hse, Pll },
                PllSource = new(PLLCFGR, 0, 2),
                PllInputs = new PllInput[] { new(None, pllM), new(Msi, pllM), new(Hsi, pllM), new(Hse, pllM) },
                PllMultiplier = new(new(PLLCFGR, 8, 7), TwoOrMore),
                PllOutputDivider = IfEnabled(new(PLLCFGR, 24, 3), 2, 4, 6, 8),
                AhbDivider = AhbDivider(CFGR, 4),
                Apb1Divider = ApbDivider(CFGR, 8),
                Apb2Divider = ApbDivider(CFGR, 11),
                RtcSource = new(BDCR, 8, 2),
                RtcOn = new(BDCR, 15),
                RtcHseDivider = Factor.Fixed(32),
                RemoveResetFlags = new(CSR, 23),
                Buses = new[]
                {
                    Ahb("AHB1", AHB1ENR, AHB1RSTR), Ahb("AHB2", AHB2ENR, AHB2RSTR),
                    Apb1(APB1ENR1, APB1RSTR1) with { EnableName = "APB1ENR1" },
                    Apb1(APB1ENR2, APB1RSTR2) with { Name = "APB1_2", EnableName = "APB1ENR2" },
                    Apb2(APB2ENR, APB2RSTR),
                },
                Selectors = new[]
                {
                    Usart("APB2", 14, CCIPR, 0), Usart("APB1", 17, CCIPR, 2), Usart("APB1", 18, CCIPR, 4),
                    Usart("APB1", 19, CCIPR, 6), Usart("APB1", 20, CCIPR, 8), Usart("APB1_2", 0, CCIPR, 10),
                    I2c("APB1", 21, CCIPR, 12), I2c("APB1", 22, CCIPR, 14), I2c("APB1", 23, CCIPR, 16),
                    I2c("APB1_2", 1, CCIPR2, 0),
                },
            };
        }

        /// <summary>For a field whose lowest bit enables what the others choose.</summary>
        private static Factor IfEnabled(RegisterField field, params int[] values) =>
            new(field, setting => setting % 2 == 1 && setting / 2 < values.Length ? values[setting / 2] : 0);
    }
}
