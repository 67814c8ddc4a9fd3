using System;
using Antmicro.Migrant;
using Antmicro.Renode.Core;
using Antmicro.Renode.Logging;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// The WWDG (RM0008, chapter 20). Not emulated: counting before it is activated, and stopping under a debugger.
    /// </summary>
    public sealed class WindowWatchdog : GatedPeripheral
    {
        private const int Control = 0x0, Configuration = 0x4, Status = 0x8;
        private const uint CountMask = 0x7F, LastCount = 0x40, Active = 1 << 7;
        private const uint EarlyInterruptEnable = 1 << 9, EarlyFlag = 1 << 0;

        [Transient] private long lastTick;

        public WindowWatchdog(Rcc rcc, string bus, int enableBit) : base(rcc, bus, enableBit) => Reset();

        [DefaultInterrupt]
        public GPIO IRQ { get; } = new();

        private uint Count => Register(Control) & CountMask;

        private bool IsCounting => IsClocked && IsSet(Control, Active) && Count >= LastCount;

        private uint ConfigurationMask => CountMask | EarlyInterruptEnable | Rcc.Family.WindowWatchdogPrescaler.Mask;

        private long TicksPerStep => 4096L << Get(Rcc.Family.WindowWatchdogPrescaler);

        public override void Reset()
        {
            base.Reset();
            Register(Control) = Register(Configuration) = CountMask;
            IRQ.Unset();
        }

        internal override void OnFrequencyChanged() =>
            AlarmTime = IsCounting ? BusClock.TimeOf(lastTick + TicksPerStep) : ClockBranch.Never;

        private protected override void Resume(long now, long pause)
        {
            lastTick = BusClock.TicksAt(now);
            OnFrequencyChanged();
        }

        private protected override void Write(int offset, uint value)
        {
            switch (offset)
            {
                case Control:
                    Refresh(value);
                    break;
                case Configuration:
                    Register(offset) = (value & ConfigurationMask) | (Register(offset) & EarlyInterruptEnable);
                    break;
                case Status:
                    Register(Status) &= value;
                    break;
            }
            UpdateOutputs();
        }

        private protected override void OnAlarm(long time)
        {
            lastTick = Math.Max(lastTick + TicksPerStep, BusClock.TicksAt(time));
            Register(Control)--;
            Register(Status) |= Count == LastCount ? EarlyFlag : 0;
            if (Count < LastCount)
            {
                ResetChip("did not refresh the WWDG in time");
            }
            UpdateOutputs();
        }

        private protected override void Persist(StateArchive archive)
        {
            base.Persist(archive);
            archive.Value("lastTick", ref lastTick);
        }

        private void Refresh(uint value)
        {
            var isEarly = IsCounting && Count > (Register(Configuration) & CountMask);
            lastTick = IsCounting ? lastTick : BusClock.TicksAt(Cpu.Now);
            Register(Control) = (byte)value | (Register(Control) & Active);
            if (isEarly)
            {
                ResetChip("refreshed the WWDG before its window");
            }
            else if (IsSet(Control, Active) && Count < LastCount)
            {
                ResetChip("cleared T6 of the WWDG");
            }
        }

        private void ResetChip(string cause)
        {
            this.Log(LogLevel.Warning, "Watchdog reset triggered! The firmware {0}.", cause);
            Rcc.RequestReset(ResetCause.WindowWatchdog);
        }

        private void UpdateOutputs()
        {
            IRQ.Set(IsSet(Configuration, EarlyInterruptEnable) && IsSet(Status, EarlyFlag));
            OnFrequencyChanged();
        }
    }
}
