using System;
using System.Linq;
using Antmicro.Renode.Exceptions;

namespace Antmicro.Renode.Peripherals.Stm32
{
    internal enum SystemSource
    {
        None,
        Hsi,
        Hse,
        Pll,
        PllR,
    }

    /// <summary>Each is the place of its flag in the RCC, the same in every family.</summary>
    internal enum ResetCause
    {
        Pin = 26,
        Software = 28,
        IndependentWatchdog = 29,
        WindowWatchdog = 30,
    }

    /// <summary>
    /// A multiplier or divider, and the field that chooses it. A value of 0 marks a forbidden setting.
    /// </summary>
    internal sealed record Factor(BitField Field, Func<int, int> Decode)
    {
        public static Factor Fixed(int value) => new(default, _ => value);

        public static Factor OneOf(BitField field, params int[] values) => new(field, setting => values[setting]);
    }

    internal sealed record PeripheralBus(
        string Name, int EnableRegister, int? ResetRegister, ClockName Clock, ClockName TimerClock);

    /// <summary>All that differs between the RCCs of two STM32 families.</summary>
    internal sealed class ClockFamily
    {
        public string Name { get; init; } = "";

        public long HsiHertz { get; init; }

        public long LsiHertz { get; init; }

        public (long Lowest, long Highest) CrystalHertz { get; init; }

        public (long Lowest, long Highest) PllInputHertz { get; init; }

        public long HighestSystemHertz { get; init; }

        /// <summary>
        /// The system clock that each flash wait state allows; null where a cache hides them from loops.
        /// </summary>
        public long? HertzPerWaitState { get; init; }

        public (int Register, uint Value)[] ResetValues { get; init; } = Array.Empty<(int, uint)>();

        /// <summary>The enable bit of each oscillator and PLL. Its ready flag is the next bit up.</summary>
        public BitField[] Oscillators { get; init; } = Array.Empty<BitField>();

        public BitField HsiOn { get; init; }

        public BitField HseOn { get; init; }

        public BitField PllOn { get; init; }

        public BitField Switch { get; init; }

        public BitField SwitchStatus { get; init; }

        public SystemSource[] SwitchPositions { get; init; } = Array.Empty<SystemSource>();

        public BitField PllFromHse { get; init; }

        public Factor PllHsiDivider { get; init; } = Factor.Fixed(1);

        public Factor PllHseDivider { get; init; } = Factor.Fixed(1);

        public Factor PllMultiplier { get; init; } = Factor.Fixed(1);

        public Factor PllOutputDivider { get; init; } = Factor.Fixed(1);

        public Factor PllRDivider { get; init; } = Factor.Fixed(0);

        public Factor AhbDivider { get; init; } = Factor.Fixed(1);

        public Factor Apb1Divider { get; init; } = Factor.Fixed(1);

        public Factor Apb2Divider { get; init; } = Factor.Fixed(1);

        /// <summary>Timers run at their bus's clock times this, but no faster than the AHB.</summary>
        public Factor TimerMultiplier { get; init; } = Factor.Fixed(2);

        /// <summary>Chooses nothing, the LSE, the LSI or the divided HSE.</summary>
        public BitField RtcSource { get; init; }

        public BitField RtcOn { get; init; }

        public Factor RtcHseDivider { get; init; } = Factor.Fixed(1);

        /// <summary>RMVF, which clears the reset flags above it.</summary>
        public BitField RemoveResetFlags { get; init; }

        public PeripheralBus[] Buses { get; init; } = Array.Empty<PeripheralBus>();

        public PeripheralBus FindBus(string name) => Buses.FirstOrDefault(bus => bus.Name == name)
            ?? throw new ConstructionException(
                $"The {Name} has no bus '{name}'. Use one of: {string.Join(", ", Buses.Select(bus => bus.Name))}.");
    }
}
