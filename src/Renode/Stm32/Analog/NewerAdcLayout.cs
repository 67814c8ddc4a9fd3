using System;
using System.Collections.Generic;
using Antmicro.Renode.Exceptions;
using RenodeLcd.Circuit;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>The channels that measure the chip itself, with the typical figures of its datasheet.</summary>
    /// <param name="SensorVolts">At 30 °C.</param>
    /// <param name="BatteryDivider">What the channel divides VBAT by.</param>
    internal sealed record InternalChannels(int Sensor, double SensorVolts, double VoltsPerDegree,
        int Reference, double ReferenceVolts, int Battery = InternalChannels.None, int BatteryDivider = 1)
    {
        public const int None = -1;
    }

    /// <summary>What differs between the ADCs of the F0, L0 and G0, and of the F3 and L4.</summary>
    /// <param name="Pins">For each channel. There is no port Z, which marks a channel without a pin.</param>
    /// <param name="SampleCycles">For each setting, less the half cycle, which the conversion has instead.</param>
    /// <param name="Triggers">As <see cref="TimerTrigger.Choose"/> takes them.</param>
    /// <param name="OwnHertz">The clock that CKMODE 0 chooses. A PLL's output is taken as the system clock.</param>
    internal sealed record NewerAdcLayout(IReadOnlyList<PortPin> Pins, int[] SampleCycles, string Triggers,
        InternalChannels Internal, Func<Rcc, long> OwnHertz)
    {
        private const int F3Cfgr2 = 0x2C, G0Ccipr = 0x54;
        private const long Hsi14Hertz = 14_000_000, Hsi16Hertz = 16_000_000;
        private const string RankedTriggers = "1.1 1.2 1.3 2.2 3.0 4.4 - 8.0 - 1.0 - 2.0 4.0 6.0 15.0 3.4";
        private const string RankedInjectedTriggers = "1.0 1.4 2.0 2.1 3.4 4.0 - 8.4 - 8.0 - 3.3 3.0 3.1 6.0 15.0";

        // RM0091, chapter 13.
        private static readonly NewerAdcLayout F0 = new(
            Pinout.ParseList("PA0-7 PB0-1 PC0-5"), new[] { 1, 7, 13, 28, 41, 55, 71, 239 }, "1.0 1.4 2.0 3.0 15.0",
            new(Sensor: 16, 1.43, -0.0043, Reference: 17, 1.23, Battery: 18, BatteryDivider: 2), _ => Hsi14Hertz);

        // RM0367, chapter 14.
        private static readonly NewerAdcLayout L0 = new(
            F0.Pins, new[] { 1, 3, 7, 12, 19, 39, 79, 160 }, "6.0 21.2 2.0 2.4 22.0 2.3 3.0",
            new(Sensor: 18, 0.509, 0.00161, Reference: 17, 1.224), _ => Hsi16Hertz)
        {
            FlagsCalibration = true,
        };

        // RM0444, chapter 15.
        private static readonly NewerAdcLayout G0 = new(
            Pinout.ParseList("PA0-7 PB0-2 PB10 PZ0-2 PB11-12 PC4-5"), L0.SampleCycles, "- 1.4 2.0 3.0 15.0 6.0 4.0",
            new(Sensor: 12, 0.76, 0.0025, Reference: 13, 1.212, Battery: 14, BatteryDivider: 3),
            rcc => rcc.Get(new RegisterField(G0Ccipr, 30, 2)) == 2 ? Hsi16Hertz : rcc.SystemClock)
        {
            OtherPins = Pinout.ParseList("PZ0-10 PB7 PZ0-2 PA11-14"),
            FlagsCalibration = true,
            FlagsChannelChoice = true,
        };

        // RM0316, chapter 15.
        private static readonly NewerAdcLayout F3 = new(
            Pinout.ParseList("PZ0 PA0-4 PC0-3 PA6 PB0-1 PB13 PB11 PA7"), new[] { 1, 2, 4, 7, 19, 61, 181, 601 },
            RankedTriggers, new(Sensor: 16, 1.4085, -0.0043, Reference: 18, 1.23, Battery: 17, BatteryDivider: 2),
            F3Clock(position: 4))
        {
            OtherPins = Pinout.ParseList("PZ0-4 PF4 PZ0-3 PF2"),
            InjectedTriggers = RankedInjectedTriggers,
        };

        private static readonly NewerAdcLayout F3Second = F3 with
        {
            Pins = Pinout.ParseList("PZ0 PA4-7 PC4 PC0-3 PF2 PC5 PB2 PB12 PB11 PB15"),
            OtherPins = Pinout.ParseList("PZ0-13 PB14"),
            Internal = F3.Internal with { Sensor = InternalChannels.None, Battery = InternalChannels.None },
        };

        private static readonly NewerAdcLayout F3Third = F3Second with
        {
            Pins = Pinout.ParseList("PZ0 PB1 PE9 PE13 PZ0 PB13 PE8 PD10-14 PB0 PE7 PE10-12"),
            OtherPins = Array.Empty<PortPin>(),
            Triggers = "3.1 2.3 1.3 8.1 8.0 - 4.1 2.0 - 1.0 - 3.0 4.0 7.0 15.0 2.1",
            InjectedTriggers = "1.0 1.4 4.3 8.2 8.4 - 4.4 4.0 - 8.0 - 1.3 3.0 2.0 7.0 15.0",
            OwnHertz = F3Clock(position: 9),
        };

        // RM0351, chapter 18.
        private static readonly NewerAdcLayout L4 = new(
            Pinout.ParseList("PZ0 PC0-3 PA0-7 PC4-5 PB0-1"), new[] { 2, 6, 12, 24, 47, 92, 247, 640 }, RankedTriggers,
            G0.Internal with { Sensor = 17, Reference = 0, Battery = 18 }, rcc => rcc.SystemClock)
        {
            InjectedTriggers = RankedInjectedTriggers,
        };

        /// <summary>Where some chips or packages have a channel. It counts if only that pin is in use.</summary>
        public IReadOnlyList<PortPin> OtherPins { get; private init; } = Array.Empty<PortPin>();

        public string InjectedTriggers { get; private init; } = "";

        /// <summary>The F3 and L4 rank their channels, and have injected ones. The others have CHSELR.</summary>
        public bool HasRanks => InjectedTriggers.Length > 0;

        /// <summary>Whether there is an EOCAL.</summary>
        public bool FlagsCalibration { get; private init; }

        /// <summary>Whether there is a CCRDY.</summary>
        public bool FlagsChannelChoice { get; private init; }

        public static NewerAdcLayout Of(string family, int number) => (family, number) switch
        {
            ("F0", 1) => F0,
            ("L0", 1) => L0,
            ("G0", 1) => G0,
            ("F3", 1) => F3,
            ("F3", 2) => F3Second,
            ("F3", 3) => F3Third,
            ("F3", 4) => F3Third with { Pins = Pinout.ParseList("PZ0 PE14-15 PB12 PB14-15 PE8 PD10-14 PD8-9") },
            ("L4", 1) => L4,
            ("L4", 2) => L4 with { Internal = F3Second.Internal with { Reference = InternalChannels.None } },
            ("L4", 3) => L4 with
            {
                Pins = Pinout.ParseList("PZ0 PC0-3 PZ0 PF3-10"),
                Internal = L4.Internal with { Reference = InternalChannels.None },
            },
            _ => throw new ConstructionException(
                $"The {family} has no ADC{number} of this kind. Check number, or on an F1, F4 or F7 use Stm32.Adc."),
        };

        private static Func<Rcc, long> F3Clock(int position) =>
            rcc => rcc.SystemClock / Prescalers.Divider(rcc.Get(new RegisterField(F3Cfgr2, position, 4)));
    }
}
