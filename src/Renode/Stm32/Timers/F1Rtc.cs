using System;
using Antmicro.Migrant;
using Antmicro.Renode.Core;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// The F1's seconds counter (RM0008, chapter 18). Writes finish at once. The alarm goes off as the counter leaves
    /// the value in ALR (18.3.5). Not emulated: keeping the time across a reset.
    /// </summary>
    public class F1Rtc : ClockedPeripheral
    {
        private const int InterruptEnable = 0x00, Flags = 0x04, PrescalerHigh = 0x08;
        private const int DividerHigh = 0x10, CountHigh = 0x18, AlarmHigh = 0x20;
        private const uint SecondFlag = 1 << 0, AlarmFlag = 1 << 1, OverflowFlag = 1 << 2;
        private const uint Synchronised = 1 << 3, Configuring = 1 << 4, WriteFinished = 1 << 5;
        private const uint PrescalerMask = 0xF_FFFF, PrescalerAtReset = 0x8000;

        [Transient] private long secondStartTick;

        public F1Rtc(Rcc rcc) : base(rcc, UsualSize) => Reset();

        public GPIO IRQ { get; } = new();

        private ClockBranch Source => Rcc.GetClock(ClockName.Rtc);

        private long Period => (GetPair(PrescalerHigh) & PrescalerMask) + 1;

        private long SecondsToAlarm => unchecked(GetPair(AlarmHigh) - GetPair(CountHigh)) + 1L;

        private long SecondsToOverflow => uint.MaxValue - GetPair(CountHigh) + 1L;

        public sealed override void Reset()
        {
            base.Reset();
            SetPair(PrescalerHigh, PrescalerAtReset);
            SetPair(AlarmHigh, uint.MaxValue);
            secondStartTick = Source.TicksAt(Cpu.Now);
            IRQ.Unset();
        }

        internal override void OnFrequencyChanged()
        {
            var seconds = IsSet(InterruptEnable, SecondFlag) ? 1 : Math.Min(SecondsToAlarm, SecondsToOverflow);
            AlarmTime = Source.TimeOf(secondStartTick + seconds * Period);
        }

        private protected virtual void OnAlarmMatch()
        {
        }

        private protected override uint Read(int offset)
        {
            CatchUp();
            return offset == Flags ? Register(Flags) | Synchronised | WriteFinished : Register(offset);
        }

        private protected override void Write(int offset, uint value)
        {
            CatchUp();
            Register(offset) = offset == Flags ? value & (Register(Flags) | Configuring) : (ushort)value;
            if (offset >= PrescalerHigh && offset <= CountHigh + 4)
            {
                secondStartTick = Source.TicksAt(Cpu.Now);
            }
            CatchUp();
        }

        private protected override void OnAlarm(long time) => CatchUp();

        private protected override void Persist(StateArchive archive)
        {
            base.Persist(archive);
            archive.Value("secondStartTick", ref secondStartTick);
        }

        private uint GetPair(int high) => Register(high) << 16 | Register(high + 4);

        private void SetPair(int high, uint value)
        {
            Register(high) = value >> 16;
            Register(high + 4) = (ushort)value;
        }

        private void CatchUp()
        {
            var seconds = Math.DivRem(Math.Max(Source.TicksAt(Cpu.Now) - secondStartTick, 0), Period, out var ticks);
            var hasMatched = seconds >= SecondsToAlarm;
            Register(Flags) |= (seconds > 0 ? SecondFlag : 0) | (hasMatched ? AlarmFlag : 0)
                | (seconds >= SecondsToOverflow ? OverflowFlag : 0);
            secondStartTick += seconds * Period;
            SetPair(CountHigh, GetPair(CountHigh) + (uint)seconds);
            SetPair(DividerHigh, (uint)(Period - 1 - ticks));
            IRQ.Set(IsSet(Flags, Register(InterruptEnable) & (SecondFlag | AlarmFlag | OverflowFlag)));
            if (hasMatched)
            {
                OnAlarmMatch();
            }
            OnFrequencyChanged();
        }
    }
}
