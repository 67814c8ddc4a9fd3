using System;
using Antmicro.Migrant;
using Antmicro.Renode.Peripherals.IRQControllers;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// The ARMv7-M system timer, on the AHB clock or an eighth of it. It takes the place of the one in Renode's NVIC,
    /// which has a single source and a period that is one tick short.
    /// </summary>
    public sealed class SysTick : ClockedPeripheral
    {
        private const int Control = 0x0, Reload = 0x4, Current = 0x8, Calibration = 0xC;
        private const uint Enable = 1 << 0, TickInterrupt = 1 << 1, CoreClock = 1 << 2, CountFlag = 1 << 16;
        private const uint CounterMask = 0xFF_FFFF;
        private const int ExceptionNumber = 15;

        private readonly NVIC nvic;

        [Transient] private long lastTick;

        public SysTick(Rcc rcc, NVIC nvic) : base(rcc, size: 0x10) => this.nvic = nvic;

        private ClockBranch Source => Rcc.GetClock(IsSet(Control, CoreClock) ? ClockName.Ahb : ClockName.AhbOverEight);

        private long Period => Register(Reload) + 1;

        private bool IsCounting => IsSet(Control, Enable) && (Register(Current) | Register(Reload)) != 0;

        private long TicksToZero => Register(Current) == 0 ? Period : Register(Current);

        private long NextZero => IsCounting ? Source.TimeOf(lastTick + TicksToZero) : ClockBranch.Never;

        internal override void OnFrequencyChanged() =>
            AlarmTime = IsSet(Control, TickInterrupt) ? NextZero : ClockBranch.Never;

        private protected override uint Read(int offset)
        {
            var now = Cpu.Now;
            CatchUp(now);
            var value = Register(offset);
            if (offset == Control)
            {
                SetFlags(Control, CountFlag, false);
                Cpu.Polling.ReadFlags(this, value, NextZero);
            }
            else if (offset == Current && IsCounting)
            {
                Cpu.Polling.ReadCounter(this, value, now, nextChange: null, NextZero);
            }

            // ST's calibration value is 1 ms on the slower source at full speed.
            return offset == Calibration ? (uint)(Rcc.Family.HighestSystemHertz / 8 / 1000) : value;
        }

        private protected override void Write(int offset, uint value)
        {
            var now = Cpu.Now;
            CatchUp(now);
            switch (offset)
            {
                case Control:
                    Register(Control) &= CountFlag;
                    Register(Control) |= value & (Enable | TickInterrupt | CoreClock);
                    lastTick = Source.TicksAt(now);
                    break;
                case Reload:
                    Register(Reload) = value & CounterMask;
                    break;
                case Current:
                    Register(Current) = 0;
                    SetFlags(Control, CountFlag, false);
                    break;
            }

            // Time stands still within a translation block, but the next instruction must see the reloaded value.
            if (IsCounting && Register(Current) == 0)
            {
                Register(Current) = Register(Reload);
                lastTick++;
            }
            OnFrequencyChanged();
        }

        private protected override void OnAlarm(long time)
        {
            CatchUp(Cpu.Now);
            OnFrequencyChanged();
        }

        private protected override void Persist(StateArchive archive)
        {
            base.Persist(archive);
            archive.Value("lastTick", ref lastTick);
        }

        private void CatchUp(long now)
        {
            var elapsed = Math.Max(Source.TicksAt(now) - lastTick, 0);
            lastTick += elapsed;
            if (elapsed == 0 || !IsCounting)
            {
                return;
            }
            if (elapsed < TicksToZero)
            {
                Register(Current) = (uint)(TicksToZero - elapsed);
                return;
            }

            Register(Current) = (uint)((Period - (elapsed - TicksToZero) % Period) % Period);
            SetFlags(Control, CountFlag, true);
            if (IsSet(Control, TickInterrupt))
            {
                nvic.SetPendingIRQ(ExceptionNumber);
            }
        }
    }
}
