using Antmicro.Migrant;

namespace Antmicro.Renode.Peripherals.Stm32
{
    // What Renode does only between two grants of time: a reset, and a change of the CPU's speed.
    public sealed partial class Cpu
    {
        [Transient] private bool breaksQuanta;
        [Transient] private bool awaitsReset;
        [Transient] private bool awaitsSpeed;

        /// <summary>
        /// From now on neither waits for the end of the quantum, which may then be long. This is for a CPU that is
        /// alone in its emulation, and is never saved.
        /// </summary>
        internal void BreakQuanta()
        {
            breaksQuanta = true;
            machine.LocalTimeSource.SinksReportedHook += () =>
            {
                if (awaitsReset)
                {
                    machine.Reset();
                }
            };
        }

        /// <summary>The firmware does not run on until the reset comes.</summary>
        internal void RequestReset()
        {
            if (awaitsReset)
            {
                return;
            }
            awaitsReset = true;
            EndSliceBefore(Now);
            if (!breaksQuanta)
            {
                machine.RequestReset();
            }
        }

        internal void SetSpeed(uint mips)
        {
            PerformanceInMips = mips;
            if (breaksQuanta && PerformanceInMips != mips)
            {
                awaitsSpeed = true;
                EndSliceBefore(Now);
            }
        }

        private bool TakeBreakRequest()
        {
            var isDue = breaksQuanta && (awaitsReset || awaitsSpeed);
            awaitsSpeed = false;
            return isDue;
        }
    }
}
