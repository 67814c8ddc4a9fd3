using System;
using System.Reflection;
using System.Runtime.CompilerServices;
using Antmicro.Migrant;
using Antmicro.Migrant.Hooks;
using Antmicro.Renode.Peripherals.CPU;
using RenodeLcd.Circuit;

namespace RenodeLcd.Firmware
{
    /// <summary>
    /// Tells apart a Cortex-M's tasks, and the runs of each handler. A task has been switched where an exception
    /// returns to another stack than it came from. The CPU's hooks take this class into snapshots, so its methods have
    /// to keep their names.
    /// </summary>
    internal sealed class ExceptionHook
    {
        private const uint ExceptionNumber = 0x1FF;
        private const uint ReturnsToProcessStack = 1 << 2, ReturnsToThread = 1 << 3;

        // ARMv7-M, B1.5.7: with the FPU's registers, and a word to align them.
        private const uint LargestFrame = 0x68 + 4;
        private const int MostTasks = 32;

        private static readonly ConditionalWeakTable<CortexM, ExceptionHook> Watches = new();

        private readonly CortexM cpu;

        [Transient] private int[] activations = null!;

        // For each task, its stack pointer as it was last interrupted.
        [Transient] private uint[] stacks = null!;
        [Transient] private int task;
        [Transient] private int newestTask;
        [Transient] private bool isArmed;

        private ExceptionHook(CortexM cpu)
        {
            this.cpu = cpu;
            Begin();
            isArmed = true;
            cpu.AddHookAtInterruptBegin(Enter);
            cpu.AddHookAtInterruptEnd(Leave);
        }

        /// <summary>Firmware pays for the hooks only once it has sent from a handler or a task.</summary>
        public static Sender SenderOn(CortexM cpu)
        {
            var exception = (int)(cpu.XProgramStatusRegister & ExceptionNumber);
            if (!Watches.TryGetValue(cpu, out var watch))
            {
                // A second stack pointer tells of tasks. CONTROL does not, if an exception's return started them.
                if (exception == 0 && cpu.OtherSP.RawValue == 0)
                {
                    return default;
                }
                watch = new ExceptionHook(cpu);
            }
            watch.isArmed = watch.isArmed || watch.Rearm("Begin") && watch.Rearm("End");
            return !watch.isArmed ? default
                : exception == 0 ? new Sender(0, Task: watch.task)
                : new Sender(exception, watch.activations[exception]);
        }

        // A snapshot keeps a CPU's hooks, but not its native side's switches for them, and nothing public sets those.
        private bool Rearm(string edge)
        {
            var enable = typeof(TranslationCPU)
                .GetField($"TlibSetInterrupt{edge}HookPresent", BindingFlags.Instance | BindingFlags.NonPublic)
                ?.GetValue(cpu) as Action<uint>;
            enable?.Invoke(1);
            return enable != null;
        }

        [LatePostDeserialization]
        private void Begin()
        {
            (activations, stacks) = (new int[ExceptionNumber + 1], new uint[MostTasks]);
            Watches.AddOrUpdate(cpu, this);
        }

        // Before the registers are stacked.
        private void Enter(ulong _)
        {
            if ((cpu.XProgramStatusRegister & ExceptionNumber) == 0)
            {
                stacks[task] = (uint)cpu.SP.RawValue;
            }
        }

        // Before they are unstacked, with EXC_RETURN in the PC.
        private void Leave(ulong _)
        {
            activations[cpu.XProgramStatusRegister & ExceptionNumber]++;
            var kind = cpu.PC.RawValue;
            if ((kind & ReturnsToThread) == 0 || stacks[task] == 0)
            {
                return;
            }
            var frame = (uint)((kind & ReturnsToProcessStack) == 0 ? cpu.SP : cpu.OtherSP).RawValue;
            for (var each = 0; each < MostTasks; each++)
            {
                task = stacks[each] - frame - 1 < stacks[task] - frame - 1 ? each : task;
            }
            if (stacks[task] - frame - 1 >= LargestFrame)
            {
                task = newestTask = (newestTask + 1) % MostTasks;
            }
        }
    }
}
