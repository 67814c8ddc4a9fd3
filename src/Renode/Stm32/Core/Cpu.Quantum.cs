using Antmicro.Migrant;
using RenodeLcd;

namespace Antmicro.Renode.Peripherals.Stm32
{
    // What Renode does only between two grants of time: a reset, and a change of the CPU's speed.
    public sealed partial class Cpu
    {
        // A reset takes the host milliseconds, so firmware that does nothing else would all but stop the time.
        private const long ShortestLife = Duration.Millisecond;

        [Transient] private bool breaksQuanta;
        [Transient] private bool awaitsReset;
        [Transient] private bool awaitsSpeed;
        [Transient] private long earliestReset;

        private bool AwaitsBreak => breaksQuanta && (awaitsReset || awaitsSpeed);

        private bool IsResetDue => awaitsReset && Now >= earliestReset;

        private long InstructionsUntilReset => breaksQuanta ? InstructionsIn(earliestReset - Now) + 1 : long.MaxValue;

        /// <summary>
        /// From now on neither waits for the end of the quantum, which may then be long. This is for a CPU that is
        /// alone in its emulation, and is never saved.
        /// </summary>
        internal void BreakQuanta()
        {
            breaksQuanta = true;
            machine.LocalTimeSource.SinksReportedHook += () =>
            {
                if (IsResetDue)
                {
                    earliestReset = Now + ShortestLife;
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
            var isDue = breaksQuanta && (IsResetDue || awaitsSpeed);
            awaitsSpeed = false;
            return isDue;
        }
    }
}
