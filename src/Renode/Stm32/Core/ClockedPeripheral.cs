using Antmicro.Migrant;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>A peripheral that runs on the clock tree, with one alarm for its next event.</summary>
    public abstract class ClockedPeripheral : RegisterBlock
    {
        [Transient] private long alarmTime = ClockBranch.Never;

        private protected ClockedPeripheral(Rcc rcc, int size) : base(size)
        {
            Rcc = rcc;
            rcc.Attach(this);
        }

        private protected Rcc Rcc { get; }

        private protected Cpu Cpu => Rcc.Cpu;

        /// <summary>Without a clock, the alarm does not ring.</summary>
        private protected virtual bool IsClocked => true;

        /// <summary>Setting it replaces the previous alarm; <see cref="ClockBranch.Never"/> cancels it.</summary>
        private protected long AlarmTime
        {
            get => alarmTime;
            set
            {
                if (value != alarmTime)
                {
                    alarmTime = value;
                    Cpu.Schedule(RingAlarm, this, value);
                }
            }
        }

        public override void Reset()
        {
            base.Reset();
            AlarmTime = ClockBranch.Never;
        }

        internal virtual void OnFrequencyChanged()
        {
        }

        private protected virtual void OnAlarm(long time)
        {
        }

        private protected override bool AcceptWrite()
        {
            Cpu.Polling.Break();
            return true;
        }

        private protected override void Persist(StateArchive archive) => archive.Value("alarmTime", ref alarmTime);

        // Snapshots refer to this method by name.
        private void RingAlarm()
        {
            // Another alarm of the same instant may have moved this one.
            var time = alarmTime;
            if (IsClocked && time <= (long)Cpu.Machine.ClockSource.CurrentValue.Ticks)
            {
                alarmTime = ClockBranch.Never;
                OnAlarm(time);
            }
        }
    }
}
