using Antmicro.Migrant;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// The cycle counter of the data watchpoint and trace unit. It counts whether or not DEMCR.TRCENA is set, as it
    /// does under a debugger, and during sleep. Not emulated: the comparators and the other counters.
    /// </summary>
    public sealed class Dwt : ClockedPeripheral
    {
        private const int Control = 0x0, CycleCount = 0x4;
        private const uint CountEnable = 1 << 0, FourComparators = 4u << 28;

        [Transient] private long lastTick;

        public Dwt(Rcc rcc) : base(rcc, size: 0x1000)
        {
        }

        private protected override uint Read(int offset)
        {
            var now = Cpu.Now;
            CatchUp(now);
            if (offset == CycleCount && IsSet(Control, CountEnable))
            {
                Cpu.Polling.ReadCounter(this, Register(CycleCount), now, nextChange: null, ClockBranch.Never);
            }
            return offset == Control ? Register(Control) | FourComparators : Register(offset);
        }

        private protected override void Write(int offset, uint value)
        {
            CatchUp(Cpu.Now);
            Register(offset) = value;
        }

        private protected override void Persist(StateArchive archive)
        {
            base.Persist(archive);
            archive.Value("lastTick", ref lastTick);
        }

        private void CatchUp(long now)
        {
            var tick = Rcc.GetClock(ClockName.Ahb).TicksAt(now);
            if (IsSet(Control, CountEnable))
            {
                Register(CycleCount) += unchecked((uint)(tick - lastTick));
            }
            lastTick = tick;
        }
    }
}
