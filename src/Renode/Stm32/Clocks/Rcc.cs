using System;
using System.Collections.Generic;
using System.Linq;
using Antmicro.Migrant;
using Antmicro.Migrant.Hooks;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Logging;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// Reset and clock control: derives the clock tree, and the CPU's speed, from what the firmware programs.
    /// Oscillators are exact and ready at once. Not emulated: clock security, ready interrupts and low-power modes.
    /// </summary>
    public sealed class Rcc : RegisterBlock
    {
        private const long LseHertz = 32_768;

        // Keeps the arithmetic of a clock within 64 bits, whatever the PLL is told.
        private const long FastestHertz = 1_000_000_000;

        private readonly string familyName;
        private readonly long crystal;
        private readonly List<ClockedPeripheral> peripherals = new();

        [Transient] private ClockFamily? family;
        [Transient] private Clock[]? clocks;
        [Transient] private ChipPins? pins;
        [Transient] private bool hasWarned;

        /// <param name="crystal">The frequency of the HSE in hertz.</param>
        public Rcc(Cpu cpu, string family, long crystal) : base(UsualSize)
        {
            Cpu = cpu;
            familyName = family;
            this.crystal = crystal;
            var (lowest, highest) = Family.CrystalHertz;
            if (crystal < lowest || crystal > highest)
            {
                throw new ConstructionException(
                    $"crystal is {crystal} Hz. Give it in hertz, from {lowest} to {highest} on the {family}.");
            }
            LoadResetValues();
            UpdateClocks();
        }

        public long SystemClock => GetClock(ClockName.System).Hertz;

        public long AhbClock => GetClock(ClockName.Ahb).Hertz;

        public long Apb1Clock => GetClock(ClockName.Apb1).Hertz;

        public long Apb2Clock => GetClock(ClockName.Apb2).Hertz;

        internal Cpu Cpu { get; }

        internal ClockFamily Family => family ??= ClockFamilies.Find(familyName);

        internal IReadOnlyList<ClockedPeripheral> Peripherals => peripherals;

        internal ChipPins Pins => pins ??= new ChipPins(this);

        private BitField ResetFlags => new(Family.RemoveResetFlags.Register, Family.RemoveResetFlags.Position + 1,
            width: 31 - Family.RemoveResetFlags.Position);

        /// <summary>The chip stays powered, so earlier flags remain. Every cause of a reset pulls NRST low.</summary>
        public override void Reset()
        {
            var flags = Get(ResetFlags);
            LoadResetValues();
            Set(ResetFlags, flags);
            Flag(ResetCause.Pin);
            UpdateClocks();
        }

        internal void RequestReset(ResetCause cause)
        {
            Flag(cause);
            Cpu.RequestReset();
        }

        internal void Attach(ClockedPeripheral peripheral) => peripherals.Add(peripheral);

        internal bool IsSet(BitField flag) => IsSet(flag.Register, flag.Mask);

        internal Clock GetClock(ClockName name) =>
            (clocks ??= Enum.GetValues<ClockName>().Select(_ => new Clock()).ToArray())[(int)name];

        private protected override void Write(int offset, uint value)
        {
            var position = Get(Family.SwitchStatus);
            var hadPll = IsSet(Family.PllOn);
            var resetFlags = Get(ResetFlags);
            StoreAndSwitchGates(offset, value);
            Set(Family.SwitchStatus, position);
            Set(ResetFlags, IsSet(Family.RemoveResetFlags) ? 0 : resetFlags);
            Set(Family.RemoveResetFlags, 0);

            KeepRunning(Family.SwitchPositions[position]);
            foreach (var oscillator in Family.Oscillators)
            {
                SetFlags(oscillator.Register, oscillator.Mask << 1, IsSet(oscillator));
            }
            foreach (var peripheral in peripherals)
            {
                if (peripheral is GatedPeripheral gated && gated.IsResetBy(offset, value))
                {
                    gated.Reset();
                }
            }

            // The switch waits until the chosen source runs.
            if (HertzOf(Family.SwitchPositions[Get(Family.Switch)]) > 0)
            {
                Set(Family.SwitchStatus, Get(Family.Switch));
            }
            if (IsSet(Family.PllOn) && (!hadPll || position != Get(Family.SwitchStatus)))
            {
                WarnOfPllOutOfRange();
            }
            UpdateClocks();
        }

        private protected override void Persist(StateArchive archive)
        {
            foreach (var name in Enum.GetValues<ClockName>())
            {
                archive.Child(name.ToString(), GetClock(name));
            }
        }

        private static long Divide(long hertz, int divider) => divider == 0 ? 0 : hertz / divider;

        private void LoadResetValues()
        {
            base.Reset();
            foreach (var (register, value) in Family.ResetValues)
            {
                Register(register) = value;
            }
        }

        private void Flag(ResetCause cause) => Register(ResetFlags.Register) |= 1u << (int)cause;

        private void StoreAndSwitchGates(int offset, uint value)
        {
            var (before, now) = (Register(offset), Cpu.Now);
            foreach (var stopping in EnabledBy(before & ~value))
            {
                stopping.OnClockStopping(now);
            }
            Register(offset) = value;
            foreach (var started in EnabledBy(value & ~before))
            {
                started.OnClockStarted(now);
            }

            IEnumerable<GatedPeripheral> EnabledBy(uint bits) =>
                peripherals.OfType<GatedPeripheral>().Where(gated => gated.IsEnabledBy(offset, bits));
        }

        [LatePostDeserialization]
        private void RoutePins() => Cpu.Timeline.Quietly(Pins.Route);

        private int Get(Factor factor) => factor.Decode(Get(factor.Field));

        private void Set(BitField field, int value) =>
            Register(field.Register) = (Register(field.Register) & ~field.Mask) | ((uint)value << field.Position);

        private SystemSource PllSource => IsSet(Family.PllFromHse) ? SystemSource.Hse : SystemSource.Hsi;

        private int PllInputDivider => Get(IsSet(Family.PllFromHse) ? Family.PllHseDivider : Family.PllHsiDivider);

        private long VcoHertz => Divide(HertzOf(PllSource) * Get(Family.PllMultiplier), PllInputDivider);

        private long HertzOf(SystemSource source) => source switch
        {
            SystemSource.Hsi when IsSet(Family.HsiOn) => Family.HsiHertz,
            SystemSource.Hse when IsSet(Family.HseOn) => crystal,
            SystemSource.Pll when IsSet(Family.PllOn) => Divide(VcoHertz, Get(Family.PllOutputDivider)),
            SystemSource.PllR when IsSet(Family.PllOn) => Divide(VcoHertz, Get(Family.PllRDivider)),
            _ => 0,
        };

        // What feeds the system clock cannot be switched off.
        private void KeepRunning(SystemSource source)
        {
            if (source is SystemSource.Pll or SystemSource.PllR)
            {
                Set(Family.PllOn, 1);
                source = PllSource;
            }
            Set(source == SystemSource.Hse ? Family.HseOn : Family.HsiOn, 1);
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

            Cpu.PerformanceInMips = InstructionRate.InMips(Family, system, ahb);
            foreach (var peripheral in peripherals)
            {
                peripheral.OnFrequencyChanged();
            }
        }

        private long RtcHertz() => Get(Family.RtcSource) switch
        {
            1 => LseHertz,
            2 => Family.LsiHertz,
            3 => Divide(HertzOf(SystemSource.Hse), Get(Family.RtcHseDivider)),
            _ => 0,
        };

        // Firmware that was written for another crystal shows up here, and all its delays would be wrong.
        private void WarnOfPllOutOfRange()
        {
            var input = Divide(HertzOf(PllSource), PllInputDivider);
            var output = HertzOf(SystemSource.Pll);
            var (lowest, highest) = Family.PllInputHertz;
            if (hasWarned || (input >= lowest && input <= highest && output <= Family.HighestSystemHertz))
            {
                return;
            }
            hasWarned = true;
            this.Log(LogLevel.Warning,
                "The PLL makes {0:0.##} MHz from {1:0.##} MHz; the {2} allows up to {3} MHz from {4} to {5} MHz. {6}",
                output / 1e6, input / 1e6, familyName, Family.HighestSystemHertz / 1e6, lowest / 1e6, highest / 1e6,
                PllSource == SystemSource.Hse
                    ? $"If the firmware is not meant for a crystal of {crystal} Hz, set 'crystal' on rcc, or --clock."
                    : "Check the firmware's PLL factors.");
        }
    }
}
