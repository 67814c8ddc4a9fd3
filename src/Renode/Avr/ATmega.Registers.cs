using System.Collections.Generic;
using System.Linq;
using Antmicro.Renode.Exceptions;
using RenodeLcd.Avr;

namespace Antmicro.Renode.Peripherals.CPU
{
    // Registers are numbered as avr-gdb numbers them: R0 to R31, SREG, SP and PC.
    public sealed partial class ATmega
    {
        private const int StatusIndex = AvrCpu.RegisterCount;
        private const int StackPointerIndex = StatusIndex + 1;
        private const int ProgramCounterIndex = StatusIndex + 2;

        /// <summary>A byte address, as in an ELF's symbols.</summary>
        public override RegisterValue PC
        {
            get => GetRegister(ProgramCounterIndex);
            set => SetRegister(ProgramCounterIndex, value);
        }

        public RegisterValue SP
        {
            get => GetRegister(StackPointerIndex);
            set => SetRegister(StackPointerIndex, value);
        }

        public RegisterValue SREG
        {
            get => GetRegister(StatusIndex);
            set => SetRegister(StatusIndex, value);
        }

        string ICpuSupportingGdb.GDBArchitecture => "avr";

        List<GDBFeatureDescriptor> ICpuSupportingGdb.GDBFeatures => new();

        public IEnumerable<CPURegister> GetRegisters() =>
            Enumerable.Range(0, AvrCpu.RegisterCount).Select(index => Describe(index, 8, $"R{index}"))
                .Append(Describe(StatusIndex, 8, "SREG"))
                .Append(Describe(StackPointerIndex, 16, "SP"))
                .Append(Describe(ProgramCounterIndex, 32, "PC"));

        public IEnumerable<CPURegister> GetAllRegisters() => GetRegisters();

        public RegisterValue GetRegister(int register) => register switch
        {
            >= 0 and < AvrCpu.RegisterCount => RegisterValue.Create(Core.Cpu.Registers[register], 8),
            StatusIndex => RegisterValue.Create(Core.Cpu.Status, 8),
            StackPointerIndex => RegisterValue.Create(Core.Cpu.StackPointer, 16),
            ProgramCounterIndex => RegisterValue.Create(Core.Cpu.ProgramCounter, 32),
            _ => throw NoSuchRegister(register),
        };

        public void SetRegister(int register, RegisterValue value)
        {
            using var access = Shared.Enter();
            var cpu = Core.Cpu;
            switch (register)
            {
                case >= 0 and < AvrCpu.RegisterCount:
                    cpu.Registers[register] = (byte)value.RawValue;
                    break;
                case StatusIndex:
                    cpu.Status = (byte)value.RawValue;
                    break;
                case StackPointerIndex:
                    cpu.StackPointer = (ushort)value.RawValue;
                    break;
                case ProgramCounterIndex:
                    cpu.ProgramCounter = 2 * (uint)ToWordAddress(value.RawValue);
                    break;
                default:
                    throw NoSuchRegister(register);
            }
        }

        private static CPURegister Describe(int index, int width, string name) =>
            new(index, width, isGeneral: true, isReadonly: false, new[] { name });

        private static RecoverableException NoSuchRegister(int register) =>
            new($"There is no register {register}. Use 0 to 31, 32 for SREG, 33 for SP or 34 for PC.");

        private int ToWordAddress(ulong address)
        {
            var size = (ulong)Core.Chip.FlashBytes;
            return address < size && address % 2 == 0
                ? (int)(address / 2)
                : throw new RecoverableException(
                    $"No instruction can be at 0x{address:X}. Give an even byte address below 0x{size:X}.");
        }
    }
}
