using System;
using Antmicro.Migrant;

namespace Antmicro.Renode.Peripherals.CPU
{
    // GDB believes the first halt that it is told of. Renode reports one as a step begins, which would hide a
    // watchpoint that the step hits, so that report is held back.
    public sealed partial class ATmega
    {
        [Transient]
        private Action<HaltArguments>? haltListeners;

        [Transient]
        private volatile bool isStepPending;

        [Transient]
        private bool hasReportedHalt;

        event Action<HaltArguments> ICPU.Halted
        {
            add
            {
                Halted -= PassOnHalt;
                Halted += PassOnHalt;
                haltListeners += value;
            }
            remove => haltListeners -= value;
        }

        ulong ICPU.Step(int count)
        {
            isStepPending = true;
            try
            {
                return Step(count);
            }
            finally
            {
                isStepPending = false;
            }
        }

        void ICpuSupportingGdb.EnterSingleStepModeSafely(HaltArguments args)
        {
            ExecutionMode = ExecutionMode.SingleStep;
            // One instruction can hit several watchpoints, and GDB expects one answer.
            if (!hasReportedHalt)
            {
                hasReportedHalt = true;
                InvokeHalted(args);
            }
        }

        // A snapshot taken after GDB has attached holds this name.
        private void PassOnHalt(HaltArguments args)
        {
            if (!isStepPending || args.Reason != HaltReason.Step)
            {
                haltListeners?.Invoke(args);
            }
        }
    }
}
