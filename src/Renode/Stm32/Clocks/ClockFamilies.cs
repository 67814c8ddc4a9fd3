using System;
using System.Linq;
using Antmicro.Renode.Exceptions;
using static Antmicro.Renode.Peripherals.Stm32.ClockInput;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>The RCC register maps of the reference manuals. The G0, L0 and L4 have a file of their own.</summary>
    internal static partial class ClockFamilies
    {
        private const int MHz = 1_000_000;

        private static readonly ClockFamily[] All = { F0(), F1(), F3(), F4(), F7(), G0(), L0(), L4() };

        private static Factor WatchCrystal => Factor.Fixed(32_768);

        public static ClockFamily Find(string name) => All.FirstOrDefault(family => family.Name == name)
            ?? throw new ConstructionException(
                $"There is no family '{name}'. Use one of: {string.Join(", ", All.Select(family => family.Name))}.");

        // RM0008.
        private static ClockFamily F1()
        {
            const int CR = 0x00, CFGR = 0x04, APB2RSTR = 0x0C, APB1RSTR = 0x10;
            const int AHBENR = 0x14, APB2ENR = 0x18, APB1ENR = 0x1C, BDCR = 0x20, CSR = 0x24;
            return new ClockFamily
            {
                Name = "F1",
                CrystalHertz = (1 * MHz, 25 * MHz),
                PllInputHertz = (1 * MHz, 25 * MHz),
                HighestSystemHertz = 72 * MHz,
                HertzPerWaitState = 24 * MHz,
                ResetValues = new[] { (CR, 0x83u), (AHBENR, 0x14u), (CSR, 0x0C00_0000u) },
                Oscillators = new Oscillator[]
                {
                    new(Hsi, new(CR, 0), Factor.Fixed(8 * MHz)), new(Hse, new(CR, 16)), new(Pll, new(CR, 24)),
                    new(Lse, new(BDCR, 0), WatchCrystal), new(Lsi, new(CSR, 0), Factor.Fixed(40_000)),
                },
                Switch = new(CFGR, 0, 2),
                SwitchStatus = new(CFGR, 2, 2),
                SwitchPositions = new[] { Hsi, Hse, Pll, None },
                PllSource = new(CFGR, 16),
                PllInputs = new PllInput[] { new(Hsi, Factor.Fixed(2)), new(Hse, PlusOne(new(CFGR, 17))) },
                PllMultiplier = new(new(CFGR, 18, 4), setting => Math.Min(setting + 2, 16)),
                AhbDivider = AhbDivider(CFGR, 4),
                Apb1Divider = ApbDivider(CFGR, 8),
                Apb2Divider = ApbDivider(CFGR, 11),
                RtcSource = new(BDCR, 8, 2),
                RtcOn = new(BDCR, 15),
                RtcHseDivider = Factor.Fixed(128),
                RemoveResetFlags = new(CSR, 24),
                Buses = new[] { Ahb("AHB", AHBENR, null), Apb1(APB1ENR, APB1RSTR), Apb2(APB2ENR, APB2RSTR) },
            };
        }

        // RM0316. It extends the F1's map.
        private static ClockFamily F3()
        {
            const int CFGR = 0x04, AHBENR = 0x14, AHBRSTR = 0x28, CFGR2 = 0x2C, CFGR3 = 0x30;
            var (f1, prediv) = (F1(), PlusOne(new(CFGR2, 0, 4)));
            ClockInput[] usart = { OwnBus, SystemClock, Lse, Hsi }, i2c = { Hsi, SystemClock };
            ClockInput[] timer = { BusTimers, SecondPllOutput };
            return f1 with
            {
                Name = "F3",
                CrystalHertz = (1 * MHz, 32 * MHz),
                PllInputHertz = (1 * MHz, 24 * MHz),
                PllSource = new(CFGR, 15, 2),
                PllInputs = new PllInput[]
                {
                    new(Hsi, Factor.Fixed(2)), new(Hsi, prediv), new(Hse, prediv), new(Hse, prediv),
                },
                SharedBit = (new(CFGR, 17), new(CFGR2, 0)),
                SecondPllMultiplier = Factor.Fixed(2),
                SecondPllDivider = Factor.Fixed(1),
                RtcHseDivider = Factor.Fixed(32),
                Buses = new[] { Ahb("AHB", AHBENR, AHBRSTR), f1.FindBus("APB1"), f1.FindBus("APB2") },
                Selectors = new[]
                {
                    Select("APB2", 14, CFGR3, 0, usart), Select("APB1", 17, CFGR3, 16, usart),
                    Select("APB1", 18, CFGR3, 18, usart), Select("APB1", 19, CFGR3, 20, usart),
                    Select("APB1", 20, CFGR3, 22, usart),
                    Select("APB1", 21, CFGR3, 4, i2c), Select("APB1", 22, CFGR3, 5, i2c),
                    Select("APB1", 30, CFGR3, 6, i2c),
                    Select("APB2", 11, CFGR3, 8, timer), Select("APB2", 13, CFGR3, 9, timer),
                    Select("APB2", 16, CFGR3, 10, timer), Select("APB2", 17, CFGR3, 11, timer),
                    Select("APB2", 18, CFGR3, 13, timer), Select("APB2", 20, CFGR3, 15, timer),
                    Select("APB1", 0, CFGR3, 24, timer), Select("APB1", 1, CFGR3, 25, timer),
                    Select("APB1", 2, CFGR3, 25, timer),
                },
            };
        }

        // RM0091. It is the F3's map with one APB, and with HSI14 and HSI48.
        private static ClockFamily F0()
        {
            const int CFGR3 = 0x30, CR2 = 0x34;
            var f3 = F3();
            ClockInput[] usart = { OwnBus, SystemClock, Lse, Hsi }, i2c = { Hsi, SystemClock };
            return f3 with
            {
                Name = "F0",
                HighestSystemHertz = 48 * MHz,
                CyclesPerInstruction = InstructionRate.CortexM0,
                Oscillators = f3.Oscillators.Append(new(None, new(CR2, 0)))
                    .Append(new(Hsi48, new(CR2, 16), Factor.Fixed(48 * MHz))).ToArray(),
                SwitchPositions = new[] { Hsi, Hse, Pll, Hsi48 },
                PllInputs = f3.PllInputs.SkipLast(1).Append(f3.PllInputs[^1] with { Source = Hsi48 }).ToArray(),
                Apb2Divider = f3.Apb1Divider,
                Selectors = new[]
                {
                    Select("APB2", 14, CFGR3, 0, usart), Select("APB1", 17, CFGR3, 16, usart),
                    Select("APB1", 18, CFGR3, 18, usart), Select("APB1", 21, CFGR3, 4, i2c),
                },
            };
        }

        // RM0090 and RM0390.
        private static ClockFamily F4()
        {
            const int CR = 0x00, PLLCFGR = 0x04, CFGR = 0x08, AHB1RSTR = 0x10, APB1RSTR = 0x20, APB2RSTR = 0x24;
            const int AHB1ENR = 0x30, APB1ENR = 0x40, APB2ENR = 0x44, BDCR = 0x70, CSR = 0x74, DCKCFGR = 0x8C;
            var pllM = new Factor(new(PLLCFGR, 0, 6), TwoOrMore);
            return new ClockFamily
            {
                Name = "F4",
                CrystalHertz = (1 * MHz, 50 * MHz),
                PllInputHertz = (950_000, 2_100_000),
                HighestSystemHertz = 180 * MHz,
                ResetValues = new[] { (CR, 0x83u), (PLLCFGR, 0x2400_3010u), (CSR, 0x0E00_0000u) },
                Oscillators = new Oscillator[]
                {
                    new(Hsi, new(CR, 0), Factor.Fixed(16 * MHz)), new(Hse, new(CR, 16)), new(Pll, new(CR, 24)),
                    new(None, new(CR, 26)), new(None, new(CR, 28)),
                    new(Lse, new(BDCR, 0), WatchCrystal), new(Lsi, new(CSR, 0), Factor.Fixed(32_000)),
                },
                Switch = new(CFGR, 0, 2),
                SwitchStatus = new(CFGR, 2, 2),
                SwitchPositions = new[] { Hsi, Hse, Pll, SecondPllOutput },
                PllSource = new(PLLCFGR, 22),
                PllInputs = new PllInput[] { new(Hsi, pllM), new(Hse, pllM) },
                PllMultiplier = new(new(PLLCFGR, 6, 9), TwoOrMore),
                PllOutputDivider = Factor.OneOf(new(PLLCFGR, 16, 2), 2, 4, 6, 8),
                SecondPllDivider = new(new(PLLCFGR, 28, 3), TwoOrMore),
                AhbDivider = AhbDivider(CFGR, 4),
                Apb1Divider = ApbDivider(CFGR, 10),
                Apb2Divider = ApbDivider(CFGR, 13),
                TimerMultiplier = Factor.OneOf(new(DCKCFGR, 24), 2, 4),
                RtcSource = new(BDCR, 8, 2),
                RtcOn = new(BDCR, 15),
                RtcHseDivider = new(new(CFGR, 16, 5), TwoOrMore),
                PortsHaveBitReset = false,
                RemoveResetFlags = new(CSR, 24),
                Buses = new[] { Ahb("AHB1", AHB1ENR, AHB1RSTR), Apb1(APB1ENR, APB1RSTR), Apb2(APB2ENR, APB2RSTR) },
            };
        }

        // RM0385 and RM0410. It extends the F4's map.
        private static ClockFamily F7()
        {
            const int DCKCFGR2 = 0x90;
            return F4() with
            {
                Name = "F7",
                HighestSystemHertz = 216 * MHz,
                CyclesPerInstruction = InstructionRate.CortexM7,
                BootAddress = 0x0020_0000,
                SwitchPositions = new[] { Hsi, Hse, Pll, None },
                Selectors = new[]
                {
                    Usart("APB2", 4, DCKCFGR2, 0), Usart("APB1", 17, DCKCFGR2, 2), Usart("APB1", 18, DCKCFGR2, 4),
                    Usart("APB1", 19, DCKCFGR2, 6), Usart("APB1", 20, DCKCFGR2, 8), Usart("APB2", 5, DCKCFGR2, 10),
                    Usart("APB1", 30, DCKCFGR2, 12), Usart("APB1", 31, DCKCFGR2, 14),
                    I2c("APB1", 21, DCKCFGR2, 16), I2c("APB1", 22, DCKCFGR2, 18), I2c("APB1", 23, DCKCFGR2, 20),
                    I2c("APB1", 24, DCKCFGR2, 22),
                },
            };
        }

        private static PeripheralBus Ahb(string name, int enable, int? reset) =>
            new(name, enable, reset, ClockName.Ahb, ClockName.Ahb);

        private static PeripheralBus Apb1(int enable, int reset) =>
            new("APB1", enable, reset, ClockName.Apb1, ClockName.Apb1Timers);

        private static PeripheralBus Apb2(int enable, int reset) =>
            new("APB2", enable, reset, ClockName.Apb2, ClockName.Apb2Timers);

        private static ClockSelector Select(string bus, int bit, int register, int position, ClockInput[] sources) =>
            new(bus, bit, new(register, position, width: sources.Length / 2), sources);

        private static ClockSelector Usart(string bus, int bit, int register, int position) =>
            Select(bus, bit, register, position, new[] { OwnBus, SystemClock, Hsi, Lse });

        private static ClockSelector I2c(string bus, int bit, int register, int position) =>
            Select(bus, bit, register, position, new[] { OwnBus, SystemClock, Hsi, None });

        private static Factor AhbDivider(int register, int position) =>
            Factor.OneOf(new(register, position, 4), 1, 1, 1, 1, 1, 1, 1, 1, 2, 4, 8, 16, 64, 128, 256, 512);

        private static Factor ApbDivider(int register, int position) =>
            Factor.OneOf(new(register, position, 3), 1, 1, 1, 1, 2, 4, 8, 16);

        private static Factor PlusOne(RegisterField field) => new(field, setting => setting + 1);

        private static int TwoOrMore(int setting) => setting >= 2 ? setting : 0;
    }
}
