using System;
using Antmicro.Migrant;
using Antmicro.Renode.Time;
using RenodeLcd.Circuit;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.Stm32
{
    // The time of the circuit around the chip.
    public sealed partial class Cpu : IWiredCpu
    {
        internal const double SupplyVolts = 3.3;

        [Transient] private Timeline? timeline;

        Timeline IWiredCpu.Timeline => Timeline;

        double IWiredCpu.Supply => SupplyVolts;

        internal Timeline Timeline
        {
            get
            {
                if (timeline == null)
                {
                    timeline = new Timeline(() => Now);
                    timeline.Rescheduled += ScheduleCircuit;
                }
                return timeline;
            }
        }

        void IWiredCpu.UseCircuit(Action action)
        {
            using var paused = machine.IsPaused || OnPossessedThread ? null : machine.ObtainPausedState();
            action();
        }

        /// <summary>Replaces the handler's alarm; <see cref="ClockBranch.Never"/> cancels it.</summary>
        internal void Schedule(Action ring, IEmulationElement owner, long time)
        {
            var source = machine.ClockSource;
            var delay = (ulong)Math.Max(1, time - (long)source.CurrentValue.Ticks);
            var entry = new ClockEntry(delay, TimeInterval.TicksPerSecond, ring, owner, "alarm",
                enabled: time != ClockBranch.Never, workMode: WorkMode.OneShot);
            source.ExchangeClockEntryWith(ring, _ => entry, () => entry);
            EndSliceBefore(time);
        }

        private void ScheduleCircuit() => Schedule(RingCircuit, this, Timeline.NextDue);

        // Snapshots refer to this method by name.
        private void RingCircuit()
        {
            Timeline.CatchUp();
            ScheduleCircuit();
        }
    }
}
