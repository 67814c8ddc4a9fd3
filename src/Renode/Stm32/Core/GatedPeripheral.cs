using System;
using Antmicro.Migrant;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Logging;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// A peripheral with a bit in the RCC's enable and reset registers. Without its clock it stands still, takes
    /// no writes, and reads as 0 to the firmware.
    /// </summary>
    public abstract class GatedPeripheral : ClockedPeripheral
    {
        private readonly string busName;
        private readonly int enableBit;

        [Transient] private PeripheralBus? bus;
        [Transient] private ClockBranch? kernelClock;
        [Transient] private PeripheralPins? pins;
        [Transient] private bool hasWarned;
        [Transient] private long stopTime;

        private protected GatedPeripheral(Rcc rcc, string bus, int enableBit)
            : base(CheckGate(rcc, bus, enableBit), UsualSize)
        {
            busName = bus;
            this.enableBit = enableBit;
        }

        internal int EnableBit => enableBit;

        internal ChipPins ChipPins => Rcc.Pins;

        internal PeripheralPins Pins => pins ??= new PeripheralPins(this);

        private protected ClockBranch BusClock => Rcc.GetClock(Bus.Clock);

        /// <summary>What times its work: the clock that the RCC selects for it, or else the usual one.</summary>
        private protected ClockBranch KernelClock =>
            kernelClock ??= Rcc.FindSelectedClock(busName, enableBit) ?? UsualClock;

        private protected virtual ClockBranch UsualClock => BusClock;

        private protected PeripheralBus Bus => bus ??= Rcc.Family.FindBus(busName);

        private protected override bool IsClocked => Rcc.IsSet(new RegisterField(Bus.EnableRegister, enableBit));

        internal bool HasGate(string gateBus, int bit) => (busName, enableBit) == (gateBus, bit);

        internal bool IsEnabledBy(int rccOffset, uint bits) =>
            rccOffset == Bus.EnableRegister && (bits >> enableBit & 1) != 0;

        internal bool IsResetBy(int rccOffset, uint bits) =>
            rccOffset == Bus.ResetRegister && (bits >> enableBit & 1) != 0;

        /// <summary>Its outputs may be on other pins now.</summary>
        internal virtual void OnPinsRouted()
        {
        }

        internal virtual void OnInputEdges(uint edges, uint levels)
        {
        }

        /// <summary>Called while the clock still runs.</summary>
        internal virtual void OnClockStopping(long now) => stopTime = now;

        /// <summary>Called once the clock runs again.</summary>
        internal void OnClockStarted(long now) => Resume(now, pause: Math.Max(now - stopTime, 1));

        /// <summary>Carries on with what was under way, later by the pause.</summary>
        private protected virtual void Resume(long now, long pause) => AlarmTime = Postpone(AlarmTime, pause);

        private protected static long Postpone(long time, long pause) =>
            time == ClockBranch.Never ? time : time + pause;

        // The monitor may look at the frozen registers.
        private protected override bool AcceptRead() => IsClocked || !Cpu.IsAccessing;

        private protected override bool AcceptWrite()
        {
            if (IsClocked)
            {
                return base.AcceptWrite();
            }
            if (!hasWarned)
            {
                hasWarned = true;
                this.Log(LogLevel.Warning,
                    "This peripheral's clock is off, so it ignores writes. Set bit {0} of RCC_{1} first.",
                    enableBit, Bus.EnableName);
            }
            return false;
        }

        private protected override void Persist(StateArchive archive)
        {
            base.Persist(archive);
            archive.Value("stopTime", ref stopTime);
            archive.Child("pins", Pins);
        }

        // Runs before the base constructor, which makes the RCC remember this peripheral.
        private static Rcc CheckGate(Rcc rcc, string bus, int enableBit)
        {
            var name = rcc.Family.FindBus(bus).EnableName;
            return enableBit is >= 0 and < 32
                ? rcc
                : throw new ConstructionException($"enableBit is {enableBit}. Give a bit of RCC_{name}, 0 to 31.");
        }
    }
}
