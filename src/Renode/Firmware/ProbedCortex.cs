using System;
using System.Collections.Generic;
using System.Linq;
using Antmicro.Renode.Core;
using Antmicro.Renode.Logging.Profiling;
using Antmicro.Renode.Peripherals.CPU;
using RenodeLcd.Circuit;
using RenodeLcd.Wiring;
using Stm32 = Antmicro.Renode.Peripherals.Stm32;

namespace RenodeLcd.Firmware
{
    internal sealed class ProbedCortex : IProbedChip
    {
        private const int DeepestStack = 16;
        private const int GeneralRegisters = 13;
        private const uint ExceptionNumber = 0x1FF;
        private const uint Wfi = 0xBF30, Wfe = 0xBF20;
        private const long NearStack = 256;

        private readonly IMachine machine;
        private readonly CortexM cpu;
        private readonly Action<long> run;
        private readonly ThumbCode code;

        public ProbedCortex(IMachine machine, CortexM cpu, Action<long> run)
        {
            (this.machine, this.cpu, this.run) = (machine, cpu, run);
            code = new ThumbCode(machine.SystemBus);
        }

        public int Place => HashCode.Combine(cpu.PC.RawValue, cpu.LR.RawValue);

        public IEnumerable<(I2cBus Bus, int Address)> LatestCalls => machine.GetPeripheralsOfType<Stm32.I2cMaster>()
            .Select(master => (((IWiredI2cMaster)master).Devices, master.LatestAddress));

        private bool IsInHandler => (cpu.XProgramStatusRegister & ExceptionNumber) != 0;

        public CpuSample Sample()
        {
            var frames = new uint[DeepestStack];
            var depth = new ThumbUnwinder(code, cpu).Unwind(frames);
            var registers = Enumerable.Range(0, GeneralRegisters)
                .Aggregate(0, (hash, number) => HashCode.Combine(hash, cpu.GetRegister(number).RawValue));
            // A sleeping CPU stands behind the instruction that sent it to sleep.
            var isAsleep = (code.TryReadWord(frames[0] - 2) & 0xFFFF) is Wfi or Wfe;
            return new CpuSample(frames[..depth], registers, isAsleep, IsInHandler, cpu.PRIMASK.RawValue != 0);
        }

        public void Run(long nanoseconds) => run(nanoseconds);

        public void Watch(Action<bool>? accessed)
        {
            var stack = (long)cpu.SP.RawValue;
            cpu.SetHookAtMemoryAccess(accessed == null ? null : (_, operation, address, _, _, _) =>
            {
                if (operation != MemoryOperation.InsnFetch && Math.Abs((long)address - stack) > NearStack
                    && !IsInHandler)
                {
                    accessed(operation is MemoryOperation.MemoryWrite or MemoryOperation.MemoryIOWrite);
                }
            });
            cpu.ClearTranslationCache();
        }
    }
}
