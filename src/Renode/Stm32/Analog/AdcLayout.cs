using System.Collections.Generic;
using Antmicro.Renode.Exceptions;
using RenodeLcd.Circuit;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>How one group of conversions is started.</summary>
    /// <param name="Sources">As <see cref="TimerTrigger.Choose"/> takes them.</param>
    internal sealed record AdcTrigger(uint Software, uint Enable, RegisterField Selection, string Sources);

    /// <summary>What differs between the ADCs of the F1 (RM0008, chapter 11), F4 (RM0090, chapter 13) and F7.</summary>
    /// <param name="Prescaler">Divides APB2 by 2, 4, 6 or 8.</param>
    /// <param name="SampleCycles">For each setting, less any half cycle, which the conversion has instead.</param>
    /// <param name="ExtraCycles">What a conversion takes beyond sampling and a cycle for each bit.</param>
    /// <param name="SensorVolts">The temperature sensor at 25 °C, by the datasheet.</param>
    internal sealed record AdcLayout(
        IReadOnlyList<PortPin> Pins, AdcTrigger Regular, AdcTrigger Injected, RegisterField Prescaler,
            int[] SampleCycles,
        int ExtraCycles, RegisterField SensorsOn, double SensorVolts, double VoltsPerDegree, double ReferenceVolts)
    {
        private const int Control1 = 0x04, Control2 = 0x08, RccConfiguration = 0x04, CommonControl = 0x304;
        private const string UsualPins = "PA0-7 PB0-1 PC0-5";

        private static readonly AdcLayout F1 = new(
            Pinout.ParseList(UsualPins),
            new(1 << 22, 1 << 20, new(Control2, 17, 3), "1.1 1.2 1.3 2.2 3.0 4.4 - -"),
            new(1 << 21, 1 << 15, new(Control2, 12, 3), "1.0 1.4 2.0 2.1 3.4 4.0 - -"),
            new(RccConfiguration, 14, 2), new[] { 1, 7, 13, 28, 41, 55, 71, 239 }, ExtraCycles: 1,
            new(Control2, 23), SensorVolts: 1.43, VoltsPerDegree: -0.0043, ReferenceVolts: 1.2)
        {
            IsFirstGeneration = true,
        };

        private static readonly AdcLayout F4 = new(
            Pinout.ParseList(UsualPins),
            new(1 << 30, 3 << 28, new(Control2, 24, 4),
                "1.1 1.2 1.3 2.2 2.3 2.4 2.0 3.1 3.0 4.4 5.1 5.2 5.3 8.1 8.0 -"),
            new(1 << 22, 3 << 20, new(Control2, 16, 4),
                "1.4 1.0 2.1 2.0 3.2 3.4 4.1 4.2 4.3 4.0 5.4 5.0 8.2 8.3 8.4 -"),
            new(CommonControl, 16, 2), new[] { 3, 15, 28, 56, 84, 112, 144, 480 }, ExtraCycles: 0,
            new(CommonControl, 23), SensorVolts: 0.76, VoltsPerDegree: 0.0025, ReferenceVolts: 1.21)
        {
            Resolution = new(Control1, 24, 2),
            FlagsEachConversion = new(Control2, 10),
            BatteryOn = new(CommonControl, 22),
        };

        /// <summary>The F1's has its prescaler in the RCC, calibrates, and starts when ADON is set again.</summary>
        public bool IsFirstGeneration { get; private init; }

        public RegisterField Resolution { get; private init; }

        public RegisterField FlagsEachConversion { get; private init; }

        public RegisterField BatteryOn { get; private init; }

        public static AdcLayout Of(string family, int number) => (family, number) switch
        {
            ("F1", 3) => F1 with
            {
                // Channel 9 is tied to ground, and there is no port Z.
                Pins = Pinout.ParseList("PA0-3 PF6-10 PZ0 PC0-3"),
                Regular = F1.Regular with { Sources = "3.1 2.3 1.3 8.1 8.0 5.1 5.3 -" },
                Injected = F1.Injected with { Sources = "1.0 1.4 4.3 8.2 8.4 5.0 5.4 -" },
            },
            ("F1", _) => F1,
            ("F4", 3) => F4 with { Pins = Pinout.ParseList("PA0-3 PF6-10 PF3 PC0-3 PF4-5") },
            ("F4", _) => F4,
            ("F7", _) => Of("F4", number) with
            {
                Regular = F4.Regular with { Sources = "1.1 1.2 1.3 2.2 5.0 4.4 3.4 8.0 - 1.0 - 2.0 4.0 6.0 - -" },
                Injected = F4.Injected with { Sources = "1.0 1.4 2.0 2.1 3.4 4.0 - 8.4 - 8.0 - 3.3 5.0 3.1 6.0 -" },
            },
            _ => throw new ConstructionException($"The {family} has another kind of ADC. Use Stm32.NewerAdc."),
        };
    }
}
