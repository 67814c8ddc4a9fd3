using System;
using System.Linq;
using Antmicro.Migrant;
using Antmicro.Renode.Logging;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    // The frequencies that follow from the registers.
    public sealed partial class Rcc
    {
        // Keeps the arithmetic of a clock within 64 bits, whatever the PLL is told.
        private const long FastestHertz = 1_000_000_000;

        [Transient] private ClockBranch[]? clocks;
        [Transient] private ClockBranch[]? selectedClocks;
        [Transient] private bool hasWarned;

        private enum RtcInput
        {
            None,
            Lse,
            Lsi,
            DividedHse,
        }

        /// <summary>One for each of the family's selectors.</summary>
        private ClockBranch[] SelectedClocks =>
            selectedClocks ??= Family.Selectors.Select(_ => new ClockBranch()).ToArray();

        private PllInput PllInput => Family.PllInputs[Get(Family.PllSource)];

        private long VcoHertz => Divide(HertzOf(PllInput.Source) * Get(Family.PllMultiplier), Get(PllInput.Divider));

        internal ClockBranch GetClock(ClockName name) =>
            (clocks ??= Enum.GetValues<ClockName>().Select(_ => new ClockBranch()).ToArray())[(int)name];

        /// <summary>Null for a peripheral that has no choice of clock.</summary>
        internal ClockBranch? FindSelectedClock(string bus, int enableBit)
        {
            var index = Array.FindIndex(Family.Selectors, each => (each.Bus, each.EnableBit) == (bus, enableBit));
            return index < 0 ? null : SelectedClocks[index];
        }

        private protected override void Persist(StateArchive archive)
        {
            foreach (var name in Enum.GetValues<ClockName>())
            {
                archive.Child(name.ToString(), GetClock(name));
            }
            foreach (var (selector, clock) in Family.Selectors.Zip(SelectedClocks))
            {
                archive.Child($"{selector.Bus} bit {selector.EnableBit}", clock);
            }
        }

        private static long Divide(long hertz, int divider) => divider == 0 ? 0 : hertz / divider;

        private Oscillator? Find(ClockInput source) => source == ClockInput.None
            ? null
            : Array.Find(Family.Oscillators, oscillator => oscillator.Source == source);

        private bool IsOn(ClockInput source) => Find(source) is { } oscillator && IsSet(oscillator.On);

        private long HertzOf(ClockInput source) => source switch
        {
            ClockInput.SystemClock => SystemClock,
            ClockInput.SecondPllOutput when IsOn(ClockInput.Pll) =>
                Divide(VcoHertz * Get(Family.SecondPllMultiplier), Get(Family.SecondPllDivider)),
            _ when !IsOn(source) => 0,
            ClockInput.Hse => crystal,
            ClockInput.Pll => Divide(VcoHertz, Get(Family.PllOutputDivider)),
            _ => Get(Find(source)!.Hertz!),
        };

        // What feeds the system clock cannot be switched off.
        private void KeepRunning(ClockInput source)
        {
            if (source is ClockInput.Pll or ClockInput.SecondPllOutput)
            {
                Set(Find(ClockInput.Pll)!.On, 1);
                source = PllInput.Source;
            }
            if (Find(source) is { } oscillator)
            {
                Set(oscillator.On, 1);
            }
        }

        private void UpdateClocks()
        {
            var chosen = HertzOf(Family.SwitchPositions[Get(Family.SwitchStatus)]);
            var system = chosen > 0 ? Math.Min(chosen, FastestHertz) : SystemClock;
            var ahb = system / Get(Family.AhbDivider);
            var apb1 = ahb / Get(Family.Apb1Divider);
            var apb2 = ahb / Get(Family.Apb2Divider);
            var now = Cpu.Now;

            GetClock(ClockName.System).SetFrequency(system, now);
            GetClock(ClockName.Ahb).SetFrequency(ahb, now);
            GetClock(ClockName.AhbOverEight).SetFrequency(ahb / 8, now);
            GetClock(ClockName.Apb1).SetFrequency(apb1, now);
            GetClock(ClockName.Apb2).SetFrequency(apb2, now);
            GetClock(ClockName.Apb1Timers).SetFrequency(Math.Min(ahb, apb1 * Get(Family.TimerMultiplier)), now);
            GetClock(ClockName.Apb2Timers).SetFrequency(Math.Min(ahb, apb2 * Get(Family.TimerMultiplier)), now);
            GetClock(ClockName.Rtc).SetFrequency(IsSet(Family.RtcOn) ? RtcHertz() : 0, now);
            foreach (var (selector, clock) in Family.Selectors.Zip(SelectedClocks))
            {
                clock.SetFrequency(Math.Min(SelectedHertz(selector), FastestHertz), now);
            }

            Cpu.SetSpeed(InstructionRate.InMips(Family, system, ahb));
            foreach (var peripheral in peripherals)
            {
                peripheral.OnFrequencyChanged();
            }
        }

        private long SelectedHertz(ClockSelector selector) => selector.Positions[Get(selector.Field)] switch
        {
            ClockInput.OwnBus => GetClock(Family.FindBus(selector.Bus).Clock).Hertz,
            ClockInput.BusTimers => GetClock(Family.FindBus(selector.Bus).TimerClock).Hertz,
            var source => HertzOf(source),
        };

        // A reset here clears the backup domain, which on the chip keeps its oscillator running; so none need be on.
        private long RtcHertz() => (RtcInput)Get(Family.RtcSource) switch
        {
            RtcInput.Lse => Get(Find(ClockInput.Lse)!.Hertz!),
            RtcInput.Lsi => Get(Find(ClockInput.Lsi)!.Hertz!),
            RtcInput.DividedHse => Divide(HertzOf(ClockInput.Hse), Get(Family.RtcHseDivider)),
            _ => 0,
        };

        // Firmware that was written for another crystal shows up here, and all its delays would be wrong.
        private void WarnOfPllOutOfRange()
        {
            var input = Divide(HertzOf(PllInput.Source), Get(PllInput.Divider));
            var output = HertzOf(ClockInput.Pll);
            var (lowest, highest) = Family.PllInputHertz;
            if (hasWarned || (input >= lowest && input <= highest && output <= Family.HighestSystemHertz))
            {
                return;
            }
            hasWarned = true;
            if (input == 0)
            {
                this.Log(LogLevel.Warning,
                    "The PLL is fed from {0}, which is off, so the CPU cannot switch to it. Switch {0} on first.",
                    $"{PllInput.Source}".ToUpperInvariant());
                return;
            }
            this.Log(LogLevel.Warning,
                "The PLL makes {0:0.##} MHz from {1:0.##} MHz; the {2} allows up to {3} MHz from {4} to {5} MHz. {6}",
                output / 1e6, input / 1e6, familyName, Family.HighestSystemHertz / 1e6, lowest / 1e6, highest / 1e6,
                PllInput.Source == ClockInput.Hse
                    ? $"If the firmware is not meant for a crystal of {crystal} Hz, set 'crystal' on rcc, or --clock."
                    : "Check the firmware's PLL factors.");
        }
    }
}
