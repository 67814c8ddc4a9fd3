using System;
using Antmicro.Migrant;
using Antmicro.Renode.Core;
using Antmicro.Renode.Exceptions;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// A TIMx (RM0008, chapters 14 and 15). The count is worked out when someone looks. Not emulated: input filters,
    /// triggers between timers, DMA requests, break, dead time and the preload of CCRx.
    /// </summary>
    public sealed partial class Timer : GatedPeripheral
    {
        private const int Control = 0x00, SlaveMode = 0x08, InterruptEnable = 0x0C;
        private const int Status = 0x10, EventGeneration = 0x14;
        private const int CompareMode = 0x18, Count = 0x24, Prescaler = 0x28, AutoReload = 0x2C, Repetition = 0x30;
        private const int Channels = 4, Compare = 0x34, CompareEnd = Compare + Channels * sizeof(uint);

        private const uint Enable = 1 << 0, UpdateDisable = 1 << 1, UpdateOnOverflowOnly = 1 << 2, OnePulse = 1 << 3;
        private const uint CountDown = 1 << 4, CenterAligned = 3 << 5, AutoReloadPreload = 1 << 7;
        private const uint MatchesOnlyDown = 1 << 5, MatchesOnlyUp = 2 << 5;
        private const uint ExternalClockEnable = 1 << 14;
        private const uint UpdateFlag = 1 << 0, CompareFlags = 0xF << 1;

        private readonly uint highestCount;

        [Transient] private long lastTick;
        [Transient] private long prescalerCount;
        [Transient] private long divider;
        [Transient] private uint top;
        [Transient] private uint repetitionsLeft;

        /// <param name="width">The bits of the counter: 16 or 32.</param>
        public Timer(Rcc rcc, string bus, int enableBit, int width = 16) : base(rcc, bus, enableBit)
        {
            highestCount = width switch
            {
                16 => ushort.MaxValue,
                32 => uint.MaxValue,
                _ => throw new ConstructionException($"width is {width}. A timer has 16 or 32 bits."),
            };
            Reset();
        }

        /// <summary>Every interrupt, for the timers that have one vector.</summary>
        [DefaultInterrupt]
        public GPIO IRQ { get; } = new();

        public GPIO UpdateInterrupt { get; } = new();

        public GPIO CaptureCompareInterrupt { get; } = new();

        private protected override ClockBranch UsualClock => Rcc.GetClock(Bus.TimerClock);

        private ClockBranch Source => KernelClock;

        private bool HasInternalClock =>
            !IsEncoder && Mode != Slave.ExternalClock && !IsSet(SlaveMode, ExternalClockEnable) && !isGateClosed;

        private bool IsCounting => IsSet(Control, Enable) && top != 0 && HasInternalClock && IsClocked;

        private bool IgnoresMatches =>
            (Register(Control) & CenterAligned) == (IsSet(Control, CountDown) ? MatchesOnlyUp : MatchesOnlyDown);

        private long StepsToWrap
        {
            get
            {
                long count = Register(Count);
                var steps = IsSet(Control, CountDown) ? count : (count <= top ? top : highestCount) - count;
                return IsSet(Control, CenterAligned) ? Math.Max(steps, 1) : steps + 1;
            }
        }

        public override void Reset()
        {
            base.Reset();
            Register(AutoReload) = highestCount;
            prescalerCount = references = newEvents = edgeCounts = externalEdges = 0;
            LoadPreloadedRegisters();
            UpdateOutputs();
        }

        internal override void OnFrequencyChanged() => AlarmTime = NextChangeOf(Register(InterruptEnable));

        internal override void OnClockStopping(long now)
        {
            CatchUp(now);
            UpdateOutputs();
        }

        private protected override void Resume(long now, long pause)
        {
            lastTick = Source.TicksAt(now);
            OnFrequencyChanged();
        }

        private protected override uint Read(int offset)
        {
            var now = Cpu.Now;
            CatchUp(now);
            var value = Register(offset);
            if (offset == Count && IsCounting)
            {
                Cpu.Polling.ReadCounter(this, value, now, TimeAfter(1), TimeAfter(StepsToWrap));
            }
            else if (offset is Status or Control)
            {
                Cpu.Polling.ReadFlags(this, value, NextChangeOf(CompareFlags, orWrap: true));
            }
            else if (offset is >= Compare and < CompareEnd && IsInput(ChannelAt(offset)))
            {
                SetFlags(Status, CompareFlag(ChannelAt(offset)), false);
                UpdateOutputs();
            }
            return value;
        }

        private protected override void Write(int offset, uint value)
        {
            CatchUp(Cpu.Now);
            switch (offset)
            {
                case Control when (value & CenterAligned) != 0 || IsEncoder:
                    Register(Control) = (value & ~CountDown) | (Register(Control) & CountDown);
                    break;
                case Status:
                    Register(Status) &= value;
                    break;
                case EventGeneration:
                    GenerateEvents(value);
                    break;
                case AutoReload:
                    Register(AutoReload) = value & highestCount;
                    top = IsSet(Control, AutoReloadPreload) ? top : Register(AutoReload);
                    break;
                case >= Compare and < CompareEnd when IsInput(ChannelAt(offset)):
                    break;
                case Count or (>= Compare and < CompareEnd):
                    Register(offset) = value & highestCount;
                    break;
                default:
                    Register(offset) = (ushort)value;
                    break;
            }
            UpdateOutputs();
        }

        private protected override void OnAlarm(long time)
        {
            CatchUp(Cpu.Now);
            UpdateOutputs();
        }

        private protected override void Persist(StateArchive archive)
        {
            base.Persist(archive);
            archive.Value("lastTick", ref lastTick);
            archive.Value("prescalerCount", ref prescalerCount);
            archive.Value("divider", ref divider);
            archive.Value("top", ref top);
            archive.Value("repetitionsLeft", ref repetitionsLeft);
            archive.Value("references", ref references);
            archive.Value("newEvents", ref newEvents);
            archive.Value("edgeCounts", ref edgeCounts);
            archive.Value("externalEdges", ref externalEdges);
            archive.Value("isGateClosed", ref isGateClosed);
        }

        private static uint CompareFlag(int channel) => 2u << channel;

        private static int ChannelAt(int compareOffset) => (compareOffset - Compare) / sizeof(uint);

        private ref uint CompareValue(int channel) => ref Register(Compare + channel * sizeof(uint));

        private void GenerateEvents(uint events)
        {
            for (var channel = 0; channel < Channels; channel++)
            {
                if ((events & CompareFlag(channel)) != 0 && IsInput(channel))
                {
                    Capture(channel);
                }
            }
            Register(Status) |= events & (CompareFlags | TriggerFlag);
            if ((events & UpdateFlag) == 0)
            {
                return;
            }
            NoteTrigger(TriggerSource.Reset);
            if (!IsSet(Control, UpdateDisable))
            {
                NoteTrigger(TriggerSource.Update);
                LoadPreloadedRegisters();
                Register(Status) |= IsSet(Control, UpdateOnOverflowOnly) ? 0 : UpdateFlag;
            }
            if (IsSet(Control, CenterAligned))
            {
                SetFlags(Control, CountDown, false);
            }
            prescalerCount = 0;
            Register(Count) = IsSet(Control, CountDown) ? top : 0;
        }

        private void LoadPreloadedRegisters()
        {
            divider = Register(Prescaler) + 1;
            top = Register(AutoReload);
            repetitionsLeft = (byte)Register(Repetition);
        }

        private void CatchUp(long now)
        {
            var ticks = Math.Max(Source.TicksAt(now) - lastTick, 0);
            lastTick += ticks;
            if (!IsCounting)
            {
                return;
            }

            ticks += prescalerCount;
            while (IsCounting && ticks >= StepsToWrap * divider)
            {
                ticks -= StepsToWrap * divider;
                if (Wrap())
                {
                    ticks = WithoutRepeatedCycles(ticks);
                }
            }
            prescalerCount = 0;
            if (IsCounting)
            {
                Step(Math.DivRem(ticks, divider, out prescalerCount));
            }
        }

        // One whole cycle raises every flag that further ones would.
        private long WithoutRepeatedCycles(long ticks)
        {
            var period = IsSet(Control, CenterAligned) ? 2L * top : top + 1L;
            var cycle = Math.Max(period * divider * (repetitionsLeft + 1), 1);
            return ticks > cycle ? cycle + ticks % cycle : ticks;
        }

        private void Step(long steps)
        {
            for (var channel = 0; channel < Channels; channel++)
            {
                if (StepsToMatch(channel) is > 0 and var match && match <= steps)
                {
                    Match(channel);
                }
            }
            Register(Count) = (uint)(Register(Count) + (IsSet(Control, CountDown) ? -steps : steps));
        }

        /// <returns>Whether every period from here on is the same.</returns>
        private bool Wrap()
        {
            Step(StepsToWrap - 1);
            var wasDown = IsSet(Control, CountDown);
            var missedTop = !wasDown && Register(Count) > top;
            var isUpdate = !missedTop && !IsSet(Control, UpdateDisable) && repetitionsLeft-- == 0;
            if (isUpdate)
            {
                LoadPreloadedRegisters();
                Register(Status) |= UpdateFlag;
                NoteTrigger(TriggerSource.Update);
                SetFlags(Control, Enable, !IsSet(Control, OnePulse));
            }
            if (IsSet(Control, CenterAligned))
            {
                SetFlags(Control, CountDown, !wasDown);
            }

            Register(Count) = IsSet(Control, CountDown) ? top : 0;
            for (var channel = 0; channel < Channels; channel++)
            {
                if (StepsToMatch(channel) == 0)
                {
                    Match(channel);
                }
            }
            return isUpdate || IsSet(Control, UpdateDisable);
        }

        /// <returns>A negative number if the match is behind the counter, or would raise no flag.</returns>
        private long StepsToMatch(int channel) => IgnoresMatches ? -1 : StepsToCompareValue(channel);

        private long StepsToCompareValue(int channel)
        {
            var distance = (long)CompareValue(channel) - Register(Count);
            return IsInput(channel) ? -1 : IsSet(Control, CountDown) ? -distance : distance;
        }

        private long TimeAfter(long steps) => Source.TimeOf(lastTick - prescalerCount + steps * divider);

        /// <summary>The earliest time at which one of these flags might rise, or a followed output move.</summary>
        private long NextChangeOf(uint flags, bool orWrap = false)
        {
            flags &= ~Register(Status) & (UpdateFlag | CompareFlags);
            if (!IsCounting || (flags == 0 && !orWrap && !IsFollowed))
            {
                return ClockBranch.Never;
            }

            var steps = StepsToWrap;
            for (var channel = 0; channel < Channels; channel++)
            {
                var match = IsFollowed ? StepsToCompareValue(channel)
                    : (flags & CompareFlag(channel)) != 0 ? StepsToMatch(channel) : -1;
                steps = match > 0 ? Math.Min(steps, match) : steps;
            }
            return TimeAfter(steps);
        }

        private void UpdateOutputs()
        {
            UpdatePins();
            UpdateGate();
            var pending = Register(Status) & Register(InterruptEnable) & (UpdateFlag | CompareFlags | TriggerFlag);
            UpdateInterrupt.Set((pending & UpdateFlag) != 0);
            CaptureCompareInterrupt.Set((pending & CompareFlags) != 0);
            IRQ.Set(pending != 0);
            OnFrequencyChanged();
        }
    }
}
