using Antmicro.Migrant;
using Antmicro.Renode.Peripherals.CPU;

namespace Antmicro.Renode.Peripherals.Stm32
{
    // A slice in parts, between which a WaitingLoop looks at the CPU.
    public sealed partial class Cpu
    {
        [Transient] private WaitingLoop? waiting;
        [Transient] private ulong instructionsAtSliceEnd;
        [Transient] private ulong unreportedInstructions;
        [Transient] private ExecutionResult partResult;
        [Transient] private bool isPartEndRequested;

        /// <summary>Since the start, with those of the turns that were skipped.</summary>
        internal ulong Instructions => ExecutedInstructions + SkippedTurnInstructions;

        [field: Transient]
        internal ulong SkippedTurnInstructions { get; private set; }

        /// <summary>Of the present slice.</summary>
        internal ulong InstructionsLeft => instructionsAtSliceEnd - Instructions;

        private bool CanGoOn =>
            partResult == ExecutionResult.Ok && !isEndRequested && !IsHalted && InstructionsLeft > 0;

        /// <summary>Not for a machine that is saved or debugged, as hooks miss the skipped turns.</summary>
        internal void SkipWaiting() => waiting ??= BusAccessCounter.Suits(machine) ? new WaitingLoop(this) : null;

        /// <summary>Returns whether the slice goes on.</summary>
        internal bool RunPart(ulong instructions)
        {
            isPartEndRequested = false;
            var result = base.ExecuteInstructions(instructions, out var executed);
            partResult = isPartEndRequested && result == ExecutionResult.Interrupted ? ExecutionResult.Ok : result;
            unreportedInstructions += executed;
            return CanGoOn;
        }

        internal void EndPart()
        {
            isPartEndRequested = true;
            RequestReturn();
        }

        private ExecutionResult RunSlice(ulong instructions, out ulong executed)
        {
            if (waiting == null || !SkipPolling)
            {
                return base.ExecuteInstructions(instructions, out executed);
            }
            (instructionsAtSliceEnd, unreportedInstructions) = (instructionsBeforeSlice + instructions, 0);
            partResult = ExecutionResult.Ok;
            var skipped = waiting.Search();
            SkippedTurnInstructions += skipped;
            if (CanGoOn)
            {
                RunPart(InstructionsLeft);
            }
            executed = unreportedInstructions + skipped;
            return partResult;
        }
    }
}
