using System;
using System.Linq;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.CPU;
using RenodeLcd.Lcd;
using RenodeLcd.Wiring;
using Stm32 = Antmicro.Renode.Peripherals.Stm32;

namespace RenodeLcd.Firmware
{
    /// <summary>
    /// The virtual time of what is happening on this thread. The machine's own clock stands still for a whole quantum,
    /// longer than a display is busy, so during an access the time comes from the CPU's count of instructions.
    /// </summary>
    internal sealed class VirtualClock
    {
        private readonly IMachine machine;
        private TranslationCPU? anchoredCpu;
        private ulong reportedTime;
        private long anchorTime;
        private ulong anchorInstructions;
        private uint anchorMips;

        public VirtualClock(IMachine machine) => this.machine = machine;

        public ICPU[] Cpus { get; private set; } = Array.Empty<ICPU>();

        /// <summary>The CPU whose thread this is.</summary>
        public ICPU? RunningCpu
        {
            get
            {
                foreach (var cpu in Cpus)
                {
                    if (cpu.OnPossessedThread)
                    {
                        return cpu;
                    }
                }
                return null;
            }
        }

        public long Now => RunningCpu switch
        {
            ICycleExactCpu exact => exact.Nanoseconds,
            Stm32.Cpu own => own.Now,
            TranslationCPU translating => CountInstructions(translating),
            { } other => Synchronise(other),
            _ => MachineTime,
        };

        /// <summary>Exact while a timer's callback runs.</summary>
        private long MachineTime => (long)machine.ClockSource.CurrentValue.Ticks;

        public void FindCpus() => Cpus = machine.SystemBus.GetCPUs().ToArray();

        private long Synchronise(ICPU cpu)
        {
            cpu.SyncTime();
            return MachineTime;
        }

        // SyncTime updates every timer of the machine, so it is called only when the CPU has reported time by itself.
        private long CountInstructions(TranslationCPU cpu)
        {
            if (cpu != anchoredCpu || cpu.TimeHandle.TotalElapsedTime.Ticks != reportedTime)
            {
                Anchor(cpu);
            }
            return Extrapolate(cpu);
        }

        private void Anchor(TranslationCPU cpu)
        {
            cpu.SyncTime();
            reportedTime = cpu.TimeHandle.TotalElapsedTime.Ticks;
            // Renode holds back up to a microsecond of instructions that end on no whole nanosecond. A new anchor would
            // jump by that much, so the old one stays for as long as the CPU has neither slept nor changed its speed.
            var isUnbroken = cpu == anchoredCpu && cpu.PerformanceInMips == anchorMips
                && cpu.ExecutedInstructions >= anchorInstructions
                && Math.Abs(Extrapolate(cpu) - (long)reportedTime) <= Duration.Microsecond;
            if (!isUnbroken)
            {
                (anchoredCpu, anchorTime) = (cpu, (long)reportedTime);
                (anchorInstructions, anchorMips) = (cpu.ExecutedInstructions, cpu.PerformanceInMips);
            }
        }

        private long Extrapolate(TranslationCPU cpu) =>
            anchorTime + (long)(cpu.ExecutedInstructions - anchorInstructions) * Duration.Microsecond / anchorMips;
    }
}
