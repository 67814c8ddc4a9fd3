using System;
using Antmicro.Migrant;
using Antmicro.Renode.Logging;
using Antmicro.Renode.Time;
using RenodeLcd;
using RenodeLcd.Avr;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.CPU
{
    // Renode grants time as "instructions", of which PerformanceInMips make a microsecond. Here they are only ticks of
    // virtual time: the chip runs up to the end of the grant by its own clock, which need not be a whole number of MHz.
    public sealed partial class ATmega
    {
        // How long the machine has run without this CPU: before it was added, or while it was halted.
        private long nanosecondsMissed;

        [Transient]
        private long grantStart;

        [Transient]
        private ulong ticksGranted;

        [Transient]
        private ulong ticksReported;

        long ICycleExactCpu.Nanoseconds => ChipTime;

        private long ChipTime => Core.Nanoseconds + nanosecondsMissed;

        private ulong TicksUsed => ToTicks(ChipTime - grantStart);

        public override ExecutionResult ExecuteInstructions(
            ulong numberOfInstructionsToExecute, out ulong numberOfExecutedInstructions)
        {
            var isStepping = IsSingleStepMode;
            StartGrant(numberOfInstructionsToExecute, isStepping);
            var reason = Run(isStepping);

            var ticks = reason switch
            {
                StopReason.Breakpoint when isStepping => 0UL,
                StopReason.Breakpoint or StopReason.Requested => Math.Min(TicksUsed, ticksGranted),
                _ when isStepping => Math.Clamp(TicksUsed, 1, ticksGranted),
                _ => ticksGranted,
            };
            numberOfExecutedInstructions = Math.Max(ticks, ticksReported) - ticksReported;
            ticksGranted = ticksReported = 0;
            return reason == StopReason.Breakpoint ? ExecutionResult.StoppedAtBreakpoint
                : isStepping ? ExecutionResult.Interrupted
                : ExecutionResult.Ok;
        }

        /// <summary>Brings the machine's clock up to the current cycle, for a peripheral that reads it.</summary>
        public override void SyncTime()
        {
            var ticks = OnPossessedThread ? Math.Min(TicksUsed, ticksGranted) : 0;
            if (ticks > ticksReported)
            {
                var progress = ticks - ticksReported;
                ticksReported = ticks;
                ReportProgress(progress);
            }
        }

        protected override void RequestPause()
        {
            base.RequestPause();
            // A tester that pauses on a match wants this very instruction. Anyone else can wait for the grant's end.
            if (OnPossessedThread && ticksGranted > 0)
            {
                Core.Stop();
            }
        }

        private void StartGrant(ulong ticks, bool isStepping)
        {
            grantStart = (long)TimeHandle.TotalElapsedTime.TotalNanoseconds;
            // Renode keeps back up to a microsecond of ticks that do not make whole nanoseconds.
            if (grantStart - ChipTime > Duration.Microsecond)
            {
                nanosecondsMissed += grantStart - ChipTime;
            }

            ticksGranted = ticks;
            if (isStepping)
            {
                // A step is granted one tick, but may take several cycles of what is left of the quantum.
                var quantumEnd = (long)((TimeSourceBase)TimeHandle.TimeSource).NearestSyncPoint.TotalNanoseconds;
                ticksGranted = Math.Max(ticks, ToTicks(quantumEnd - grantStart - Duration.Microsecond));
            }
        }

        // A CPU at a fault lets time go on, so that a test's wait times out instead of hanging.
        private StopReason Run(bool isStepping)
        {
            using var access = Shared.Enter();
            var core = Core;
            FollowWatchpoints(core);
            var wasAtFault = core.Fault != null;
            var grantEnd = grantStart + ((long)ticksGranted * Duration.Microsecond / PerformanceInMips);
            var reason = isStepping ? core.RunUntil(core.Cycle + 1) : core.RunUntilTime(grantEnd - nanosecondsMissed);
            if (!wasAtFault && core.Fault is { } fault)
            {
                this.Log(LogLevel.Error, "The CPU stopped. {0}", fault.Describe(SymbolAt(fault.Address)));
            }
            return reason;
        }

        private ulong ToTicks(long nanoseconds) =>
            (ulong)(Math.Max(0, nanoseconds) * PerformanceInMips / Duration.Microsecond);
    }
}
