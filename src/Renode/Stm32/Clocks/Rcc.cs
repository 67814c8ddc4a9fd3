using System.Collections.Generic;
using System.Linq;
using Antmicro.Migrant;
using Antmicro.Migrant.Hooks;
using Antmicro.Renode.Exceptions;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// Reset and clock control: derives the clock tree, and the CPU's speed, from what the firmware programs.
    /// Oscillators are exact and ready at once. Not emulated: clock security, ready interrupts and low-power modes.
    /// </summary>
    public sealed partial class Rcc : RegisterBlock
    {
        private readonly string familyName;
        private readonly long crystal;
        private readonly List<ClockedPeripheral> peripherals = new();

        [Transient] private ClockFamily? family;
        [Transient] private ChipPins? pins;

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
            cpu.BootAddress = Family.BootAddress;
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

        private RegisterField ResetFlags => new(Family.RemoveResetFlags.Register, Family.RemoveResetFlags.Position + 1,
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

        internal bool IsSet(RegisterField flag) => IsSet(flag.Register, flag.Mask);

        private protected override void Write(int offset, uint value)
        {
            var position = Get(Family.SwitchStatus);
            var hadPll = IsOn(ClockInput.Pll);
            var resetFlags = Get(ResetFlags);
            StoreAndSwitchGates(offset, value);
            CopySharedBit(offset);
            Set(Family.SwitchStatus, position);
            Set(ResetFlags, IsSet(Family.RemoveResetFlags) ? 0 : resetFlags);
            Set(Family.RemoveResetFlags, 0);

            KeepRunning(Family.SwitchPositions[position]);
            foreach (var oscillator in Family.Oscillators)
            {
                SetFlags(oscillator.On.Register, oscillator.On.Mask << oscillator.ReadyAbove, IsSet(oscillator.On));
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
            if (IsOn(ClockInput.Pll) && (!hadPll || position != Get(Family.SwitchStatus)))
            {
                WarnOfPllOutOfRange();
            }
            UpdateClocks();
        }

        private void LoadResetValues()
        {
            base.Reset();
            foreach (var (register, value) in Family.ResetValues)
            {
                Register(register) = value;
            }
        }

        private void CopySharedBit(int written)
        {
            if (Family.SharedBit is var (first, second))
            {
                var value = Get(written == first.Register ? first : second);
                Set(first, value);
                Set(second, value);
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

        [LatePostDeserialization]
        private void RestoreBootAddress() => Cpu.BootAddress = Family.BootAddress;

        private int Get(Factor factor) => factor.Decode(Get(factor.Field));

        private void Set(RegisterField field, int value) =>
            Register(field.Register) = (Register(field.Register) & ~field.Mask) | ((uint)value << field.Position);
    }
}
