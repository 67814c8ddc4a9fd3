using System;
using Antmicro.Migrant;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.CPU;
using Antmicro.Renode.Peripherals.IRQControllers;
using RenodeLcd;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// Renode's Cortex-M, which runs code in slices that end at the next timer event. This adds what timed peripherals
    /// need within a slice: the time so far, an early end, and idling through a polling loop.
    /// </summary>
    public sealed partial class Cpu : CortexM
    {
        // Leaving and re-entering the translated code costs about as much as one more turn of a short loop.
        private const long ShortestIdleInstructions = 8;

        [Transient] private PollingLoop? polling;
        [Transient] private bool isInSlice;
        [Transient] private bool isEndRequested;
        [Transient] private ulong instructionsBeforeSlice;
        [Transient] private long sliceStart;
        [Transient] private long plannedSliceEnd;
        [Transient] private long reachedTime;
        [Transient] private long idleEnd;
        [Transient] private ulong? abortedAt;

        public Cpu(string cpuType, IMachine machine, NVIC nvic) : base(cpuType, machine, nvic)
        {
        }

        /// <summary>Whether a loop that only polls a timer or a bus may be fast-forwarded.</summary>
        public bool SkipPolling { get; set; } = true;

        /// <summary>Where the vectors are, unless an ELF or the firmware has said otherwise.</summary>
        [field: Transient]
        internal uint BootAddress { get; set; }

        internal IMachine Machine => machine;

        /// <summary>Whether it stands at code that it cannot run. A reset or another PC starts it again.</summary>
        internal bool HasAborted => abortedAt is { } address && address == PC.RawValue;

        internal PollingLoop Polling => polling ??= new PollingLoop(this);

        /// <summary>
        /// Whether the caller is serving an access by the firmware, and not by the monitor or a timer.
        /// </summary>
        internal bool IsAccessing => isInSlice && OnPossessedThread;

        /// <summary>Virtual nanoseconds. During an access, the start of the current translation block.</summary>
        internal long Now => IsAccessing
            ? TimeAfter(Instructions - instructionsBeforeSlice)
            : Math.Max(reachedTime, (long)machine.ClockSource.CurrentValue.Ticks);

        public override void Reset()
        {
            base.Reset();
            abortedAt = null;
            awaitsReset = false;
            idleEnd = 0;
            waiting?.Forget();
        }

        public override ExecutionResult ExecuteInstructions(
            ulong numberOfInstructionsToExecute, out ulong numberOfExecutedInstructions)
        {
            if (TakeBreakRequest())
            {
                numberOfExecutedInstructions = 0;
                return ExecutionResult.Interrupted;
            }

            sliceStart = Now;
            var idleInstructions = HasAborted ? long.MaxValue
                : awaitsReset ? InstructionsUntilReset
                : InstructionsIn(idleEnd - sliceStart);
            idleEnd = 0;
            if (idleInstructions > 0)
            {
                // Idling never outlasts a slice, so interrupts are taken on time.
                numberOfExecutedInstructions = Math.Min((ulong)idleInstructions, numberOfInstructionsToExecute);
                reachedTime = TimeAfter(numberOfExecutedInstructions);
                return ExecutionResult.Ok;
            }

            instructionsBeforeSlice = Instructions;
            plannedSliceEnd = TimeAfter(numberOfInstructionsToExecute);
            isEndRequested = false;
            isInSlice = true;
            var result = RunSlice(numberOfInstructionsToExecute, out numberOfExecutedInstructions);
            reachedTime = Now;
            isInSlice = false;
            abortedAt = null;
            if (result == ExecutionResult.Aborted)
            {
                IdleAfterAbort();
                return ExecutionResult.Ok;
            }

            // Renode takes a branch to itself for sleep, and would pass the time up to the next timer event.
            if (result == ExecutionResult.WaitingForInterrupt && AwaitsBreak)
            {
                return ExecutionResult.Ok;
            }
            // "Interrupted" would hand control to the time source's thread and back, which takes far longer.
            return isEndRequested && result == ExecutionResult.Interrupted ? ExecutionResult.Ok : result;
        }

        /// <summary>Makes room for an event that was scheduled after the slice began.</summary>
        internal void EndSliceBefore(long time)
        {
            if (IsAccessing && time < plannedSliceEnd)
            {
                isEndRequested = true;
                RequestReturn();
            }
        }

        internal void IdleUntil(long now, long time)
        {
            time = Math.Min(time, plannedSliceEnd);
            if (InstructionsIn(time - now) >= ShortestIdleInstructions && !IsSingleStepMode)
            {
                idleEnd = time;
                EndSliceBefore(now);
            }
        }

        protected override void OnResume()
        {
            UseBootAddress();
            base.OnResume();
        }

        protected override void OnLeavingResetState()
        {
            if (EmulationState == EmulationCPUState.Running)
            {
                UseBootAddress();
            }
            base.OnLeavingResetState();
        }

        // Where there is an ELF, Renode takes its first section.
        private void UseBootAddress()
        {
            if (BootAddress != 0 && VectorTableOffset == 0 && !IsHalted
                && machine.SystemBus.GetLookup(this).FirstNotNullSectionAddress == null)
            {
                VectorTableOffset = BootAddress;
            }
        }

        // Renode's time would wait for ever for a CPU that has aborted, and so would every test.
        private void IdleAfterAbort()
        {
            abortedAt = PC.RawValue;
            // An abort leaves the guard armed, and a pause from a timer's callback would then end Renode.
            using var guard = ObtainGenericPauseGuard();
            guard.Leave();
        }

        private long TimeAfter(ulong instructions) =>
            sliceStart + (long)instructions * Duration.Microsecond / PerformanceInMips;

        private long InstructionsIn(long nanoseconds) =>
            Math.Max(nanoseconds, 0) * PerformanceInMips / Duration.Microsecond;
    }
}
