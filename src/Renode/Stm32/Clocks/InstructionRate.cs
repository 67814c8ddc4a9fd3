using System;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// Renode gives every instruction the same time, so this picks the average of the loops that firmware uses as
    /// delays.
    /// </summary>
    internal static class InstructionRate
    {
        /// <summary>Also the M4 and M0+: 1 cycle for arithmetic, 2 for a load, a store or a taken branch.</summary>
        public const double CortexM3 = 1.6;

        /// <summary>The same, but 3 for a taken branch.</summary>
        public const double CortexM0 = 1.9;

        /// <summary>It predicts branches. It can issue two at once, but in a delay each waits for the last.</summary>
        public const double CortexM7 = 1.0;

        // Taken branches and loads of constants wait for the flash, and make up a quarter to a half of a delay loop.
        private const double CyclesPerInstructionPerWaitState = 0.4;

        // Renode's time advances only at instructions that end on a whole nanosecond: at 47 MIPS once a microsecond,
        // at any multiple of 5 at least every 200 ns.
        private const int FineStepMips = 5;
        private const int LowestRoundedMips = 25;

        public static uint InMips(ClockFamily family, long systemHertz, long ahbHertz)
        {
            var waitStates = (systemHertz - 1) / family.HertzPerWaitState ?? 0;
            var mips = ahbHertz / 1e6 / (family.CyclesPerInstruction + waitStates * CyclesPerInstructionPerWaitState);
            var step = mips >= LowestRoundedMips ? FineStepMips : 1;

            // Ties go to the slower rate: a delay that runs short would blame correct firmware.
            return (uint)Math.Max(1, Math.Ceiling(mips / step - 0.5) * step);
        }
    }
}
