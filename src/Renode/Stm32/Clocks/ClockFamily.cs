using System;
using System.Linq;
using Antmicro.Renode.Exceptions;

namespace Antmicro.Renode.Peripherals.Stm32
{
    internal enum ClockInput
    {
        None,
        Hsi,

        /// <summary>The G0's HSISYS.</summary>
        DividedHsi,
        Hsi48,
        Msi,
        Hse,
        Lsi,
        Lse,
        Pll,

        /// <summary>The F446's PLLR, the G0's PLLQ, and the doubled clock of the F3's timers.</summary>
        SecondPllOutput,
        SystemClock,
        OwnBus,
        BusTimers,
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
    internal sealed record Factor(RegisterField Field, Func<int, int> Decode)
    {
        public static Factor Fixed(int value) => new(default, _ => value);

        public static Factor OneOf(RegisterField field, params int[] values) =>
            new(field, setting => setting < values.Length ? values[setting] : 0);
    }

    /// <summary>Something that the firmware switches on, and whose ready flag it then waits for.</summary>
    /// <param name="Hertz">Null for the crystal, a PLL, and whatever feeds nothing that is modelled.</param>
    /// <param name="ReadyAbove">How many places above the enable bit the flag is.</param>
    internal sealed record Oscillator(ClockInput Source, RegisterField On, Factor? Hertz = null, int ReadyAbove = 1);

    internal sealed record PllInput(ClockInput Source, Factor Divider);

    internal sealed record PeripheralBus(
        string Name, int EnableRegister, int? ResetRegister, ClockName Clock, ClockName TimerClock)
    {
        /// <summary>What the manual calls the enable register.</summary>
        public string EnableName { get; init; } = Name + "ENR";
    }

    /// <summary>The field that chooses the clock of one peripheral, which is known by its enable bit.</summary>
    internal sealed record ClockSelector(string Bus, int EnableBit, RegisterField Field, ClockInput[] Positions);

    /// <summary>
    /// What differs between two STM32 families: their RCCs, and a few details of the parts that they share.
    /// </summary>
    internal sealed record ClockFamily
    {
        public string Name { get; init; } = "";

        public (long Lowest, long Highest) CrystalHertz { get; init; }

        public (long Lowest, long Highest) PllInputHertz { get; init; }

        public long HighestSystemHertz { get; init; }

        public double CyclesPerInstruction { get; init; } = InstructionRate.CortexM3;

        /// <summary>
        /// The system clock that each flash wait state allows; null where a cache hides them from loops.
        /// </summary>
        public long? HertzPerWaitState { get; init; }

        public (int Register, uint Value)[] ResetValues { get; init; } = Array.Empty<(int, uint)>();

        public Oscillator[] Oscillators { get; init; } = Array.Empty<Oscillator>();

        public RegisterField Switch { get; init; }

        public RegisterField SwitchStatus { get; init; }

        public ClockInput[] SwitchPositions { get; init; } = Array.Empty<ClockInput>();

        public RegisterField PllSource { get; init; }

        /// <summary>One for each value of <see cref="PllSource"/>.</summary>
        public PllInput[] PllInputs { get; init; } = Array.Empty<PllInput>();

        /// <summary>Two places for one bit: PLLXTPRE is also the lowest bit of PREDIV.</summary>
        public (RegisterField First, RegisterField Second)? SharedBit { get; init; }

        public Factor PllMultiplier { get; init; } = Factor.Fixed(1);

        public Factor PllOutputDivider { get; init; } = Factor.Fixed(1);

        public Factor SecondPllMultiplier { get; init; } = Factor.Fixed(1);

        public Factor SecondPllDivider { get; init; } = Factor.Fixed(0);

        public Factor AhbDivider { get; init; } = Factor.Fixed(1);

        public Factor Apb1Divider { get; init; } = Factor.Fixed(1);

        public Factor Apb2Divider { get; init; } = Factor.Fixed(1);

        /// <summary>Timers run at their bus's clock times this, but no faster than the AHB.</summary>
        public Factor TimerMultiplier { get; init; } = Factor.Fixed(2);

        /// <summary>Chooses nothing, the LSE, the LSI or the divided HSE.</summary>
        public RegisterField RtcSource { get; init; }

        public RegisterField RtcOn { get; init; }

        public Factor RtcHseDivider { get; init; } = Factor.Fixed(1);

        /// <summary>RMVF, which clears the reset flags above it.</summary>
        public RegisterField RemoveResetFlags { get; init; }

        public PeripheralBus[] Buses { get; init; } = Array.Empty<PeripheralBus>();

        public ClockSelector[] Selectors { get; init; } = Array.Empty<ClockSelector>();

        /// <summary>Whether a GPIO port has BRR beside BSRR.</summary>
        public bool PortsHaveBitReset { get; init; } = true;

        /// <summary>WDGTB, in the WWDG's own registers.</summary>
        public RegisterField WindowWatchdogPrescaler { get; init; } = new(0x4, 7, 2);

        /// <summary>Where the vectors are after a reset, if the flash does not appear at 0.</summary>
        public uint BootAddress { get; init; }

        public PeripheralBus FindBus(string name) => Buses.FirstOrDefault(bus => bus.Name == name)
            ?? throw new ConstructionException(
                $"The {Name} has no bus '{name}'. Use one of: {string.Join(", ", Buses.Select(bus => bus.Name))}.");
    }
}
