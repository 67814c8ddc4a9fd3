using System;
using RenodeLcd;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    internal enum ClockName
    {
        System,
        Ahb,
        AhbOverEight,
        Apb1,
        Apb2,
        Apb1Timers,
        Apb2Timers,
        Rtc,
    }

    /// <summary>One branch of the clock tree. Its count of ticks carries on across changes of frequency.</summary>
    internal sealed class ClockBranch : IPersistent
    {
        public const long Never = long.MaxValue;

        private const long LongestSeconds = int.MaxValue;

        private long hertz;
        private long changeTime;
        private long ticksAtChange;

        public long Hertz => hertz;

        public void SetFrequency(long newHertz, long now)
        {
            if (newHertz != hertz)
            {
                ticksAtChange = TicksAt(now);
                changeTime = now;
                hertz = newHertz;
            }
        }

        public long TicksAt(long time)
        {
            var seconds = Math.DivRem(Math.Max(time - changeTime, 0), Duration.Second, out var nanoseconds);
            return ticksAtChange + seconds * hertz + nanoseconds * hertz / Duration.Second;
        }

        public long TimeOf(long tick) => TimeAfter(changeTime, Math.Max(tick - ticksAtChange, 0));

        /// <summary>Rounded up, so that the last tick has happened by then.</summary>
        public long TimeAfter(long start, long ticks)
        {
            if (hertz == 0 || ticks / hertz > LongestSeconds)
            {
                return Never;
            }
            var seconds = Math.DivRem(ticks, hertz, out var rest);
            return start + seconds * Duration.Second + (rest * Duration.Second + hertz - 1) / hertz;
        }

        public void Persist(StateArchive archive)
        {
            archive.Value("hertz", ref hertz);
            archive.Value("changeTime", ref changeTime);
            archive.Value("ticksAtChange", ref ticksAtChange);
        }
    }
}
