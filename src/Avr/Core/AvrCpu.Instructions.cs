using System.Runtime.CompilerServices;

namespace RenodeLcd.Avr;

// What each instruction does. This is one method so that the program counter and the cycle count stay in the host's
// registers; its cases are kept to a line or two and the rest is in Alu and AvrCpu.DataSpace.
internal sealed partial class AvrCpu
{
    private const int Z = InstructionSet.Z;

    /// <summary>Runs at least one instruction, and on to the clock's horizon or the end of a lap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Interpret(Instruction[] code, long cycle)
    {
        var r = memory;
        var pc = wordAddress;
        var (runs, lap) = (HotCode.Runs, HotCode.Policy.Lap);
        do
        {
            ref readonly var i = ref code[pc++];
            cycle += i.Cycles;
            ExecutedInstructions++;
            int address;
            switch (i.Operation)
            {
                case Operation.Add: r[i.D] = alu.Add(r[i.D], r[i.R], 0); break;
                case Operation.Adc: r[i.D] = alu.Add(r[i.D], r[i.R], alu.CarryIn); break;
                case Operation.Adiw: SetPair(r, i.D, alu.AddToWord(Pair(r, i.D), i.R)); break;
                case Operation.Sub: r[i.D] = alu.Subtract(r[i.D], r[i.R]); break;
                case Operation.Subi: r[i.D] = alu.Subtract(r[i.D], i.R); break;
                case Operation.Sbc: r[i.D] = alu.SubtractWithCarry(r[i.D], r[i.R]); break;
                case Operation.Sbci: r[i.D] = alu.SubtractWithCarry(r[i.D], i.R); break;
                case Operation.Sbiw: SetPair(r, i.D, alu.AddToWord(Pair(r, i.D), -i.R)); break;
                case Operation.And: r[i.D] = alu.Logic(r[i.D] & r[i.R]); break;
                case Operation.Andi: r[i.D] = alu.Logic(r[i.D] & i.R); break;
                case Operation.Or: r[i.D] = alu.Logic(r[i.D] | r[i.R]); break;
                case Operation.Ori: r[i.D] = alu.Logic(r[i.D] | i.R); break;
                case Operation.Eor: r[i.D] = alu.Logic(r[i.D] ^ r[i.R]); break;
                case Operation.Com: r[i.D] = alu.Complement(r[i.D]); break;
                case Operation.Neg: r[i.D] = alu.Subtract(0, r[i.D]); break;
                case Operation.Inc: r[i.D] = alu.Count(r[i.D], 1); break;
                case Operation.Dec: r[i.D] = alu.Count(r[i.D], -1); break;
                case Operation.Mul: SetPair(r, 0, alu.Multiply(r[i.D] * r[i.R], 0)); break;
                case Operation.Muls: Multiply((sbyte)r[i.D], (sbyte)r[i.R], 0); break;
                case Operation.Mulsu: Multiply((sbyte)r[i.D], r[i.R], 0); break;
                case Operation.Fmul: Multiply(r[i.D], r[i.R], 1); break;
                case Operation.Fmuls: Multiply((sbyte)r[i.D], (sbyte)r[i.R], 1); break;
                case Operation.Fmulsu: Multiply((sbyte)r[i.D], r[i.R], 1); break;
                case Operation.Cp: alu.Subtract(r[i.D], r[i.R]); break;
                case Operation.Cpc: alu.SubtractWithCarry(r[i.D], r[i.R]); break;
                case Operation.Cpi: alu.Subtract(r[i.D], i.R); break;

                case Operation.Cpse when r[i.D] == r[i.R]:
                case Operation.Sbrc when (r[i.D] & i.R) == 0:
                case Operation.Sbrs when (r[i.D] & i.R) != 0:
                case Operation.Sbic when (LoadOutsideSram(i.D, pc, cycle) & i.R) == 0:
                case Operation.Sbis when (LoadOutsideSram(i.D, pc, cycle) & i.R) != 0:
                    // A cycle for each word skipped.
                    cycle += i.K - pc;
                    pc = i.K;
                    break;
                case Operation.Brbs when (alu.Status & i.R) != 0:
                case Operation.Brbc when (alu.Status & i.R) == 0:
                    cycle++;
                    pc = i.K;
                    break;
                case Operation.DelayLoopBranch when (alu.Status & Alu.Zero) == 0:
                    cycle = SkipDelayLoop(code, i.K, pc, cycle + 1);
                    pc = i.K;
                    break;
                case Operation.JumpToSelf: cycle = SkipIdleLoop(i.Cycles, cycle); pc--; break;
                case Operation.Rjmp or Operation.Jmp: pc = Jump(code, i.K, pc); break;
                case Operation.Ijmp: pc = Jump(code, Pair(r, Z), pc); break;
                case Operation.Eijmp: pc = Jump(code, (indirectPage!.Value << 16) | Pair(r, Z), pc); break;
                case Operation.Rcall: pc = Call(code, i.K, pc, pc, cycle); break;
                case Operation.Call: pc = Call(code, i.K, pc + 1, pc, cycle); break;
                case Operation.Icall: pc = Call(code, Pair(r, Z), pc, pc, cycle); break;
                case Operation.Eicall: pc = Call(code, (indirectPage!.Value << 16) | Pair(r, Z), pc, pc, cycle); break;
                case Operation.Ret: pc = Jump(code, PopReturnAddress(pc, cycle), pc); break;
                case Operation.Reti: pc = ReturnFromInterrupt(code, pc, cycle); break;

                case Operation.Mov: r[i.D] = r[i.R]; break;
                case Operation.Movw: SetPair(r, i.D, Pair(r, i.R)); break;
                case Operation.Ldi: r[i.D] = i.R; break;
                case Operation.Lds: r[i.D] = Load(i.K, pc++, cycle); break;
                case Operation.Ldd: r[i.D] = Load((ushort)(Pair(r, i.R) + i.K), pc, cycle); break;
                case Operation.LdIncrement:
                    SetPair(r, i.R, (address = Pair(r, i.R)) + 1);
                    r[i.D] = Load(address, pc, cycle);
                    break;
                case Operation.LdDecrement:
                    SetPair(r, i.R, address = (ushort)(Pair(r, i.R) - 1));
                    r[i.D] = Load(address, pc, cycle);
                    break;
                case Operation.Sts: Store(i.K, r[i.D], pc++, cycle); break;
                case Operation.Std: Store((ushort)(Pair(r, i.R) + i.K), r[i.D], pc, cycle); break;
                case Operation.StIncrement:
                    Store(address = Pair(r, i.R), r[i.D], pc, cycle);
                    SetPair(r, i.R, address + 1);
                    break;
                case Operation.StDecrement:
                    Store(address = (ushort)(Pair(r, i.R) - 1), r[i.D], pc, cycle);
                    SetPair(r, i.R, address);
                    break;
                case Operation.Lpm: r[i.D] = flash.ReadByte(Pair(r, Z)); break;
                case Operation.LpmIncrement:
                    r[i.D] = flash.ReadByte(address = Pair(r, Z));
                    SetPair(r, Z, address + 1);
                    break;
                case Operation.Elpm or Operation.ElpmIncrement: LoadFarFlash(i); break;
                case Operation.WatchedLpm: LoadWatchedFlash(i); break;
                case Operation.In: r[i.D] = LoadOutsideSram(i.K, pc, cycle); break;
                case Operation.Out: StoreOutsideSram(i.K, r[i.D], pc, cycle); break;
                case Operation.InStatus: r[i.D] = (byte)alu.Status; break;
                case Operation.OutStatus: SetStatus(r[i.D], cycle); break;
                case Operation.Push: Store(stackPointer--, r[i.D], pc, cycle); break;
                case Operation.Pop: r[i.D] = Load(++stackPointer, pc, cycle); break;

                case Operation.Sbi: WriteIoBit(i.D, i.R, isSet: true, pc, cycle); break;
                case Operation.Cbi: WriteIoBit(i.D, i.R, isSet: false, pc, cycle); break;
                case Operation.Lsr: r[i.D] = alu.ShiftRight(r[i.D], 0); break;
                case Operation.Ror: r[i.D] = alu.ShiftRight(r[i.D], alu.CarryIn << 7); break;
                case Operation.Asr: r[i.D] = alu.ShiftRight(r[i.D], r[i.D] & 0x80); break;
                case Operation.Swap: r[i.D] = (byte)((r[i.D] << 4) | (r[i.D] >> 4)); break;
                case Operation.Bset: SetStatus(alu.Status | i.R, cycle); break;
                case Operation.Bclr: alu.Status &= ~i.R; break;
                case Operation.Bst: alu.Status = WithBit(alu.Status, Alu.Transfer, r[i.D] & i.R); break;
                case Operation.Bld: r[i.D] = (byte)WithBit(r[i.D], i.R, alu.Status & Alu.Transfer); break;

                case Operation.Sleep or Operation.Wdr or Operation.Spm: Control(i.Operation, pc, cycle); break;
                case Operation.Erased or Operation.Illegal or Operation.Breakpoint:
                    ExecutedInstructions--;
                    pc = Halt(i.Operation, pc - 1);
                    break;
            }
        }
        while (cycle < clock.Horizon && ++runs[pc] < lap);

        wordAddress = pc;
        return cycle;
    }

    [MethodImpl(Inline)]
    private static int Pair(byte[] registers, int low) => registers[low] | (registers[low + 1] << 8);

    [MethodImpl(Inline)]
    private static void SetPair(byte[] registers, int low, int value)
    {
        registers[low] = (byte)value;
        registers[low + 1] = (byte)(value >> 8);
    }

    private static int WithBit(int value, int mask, int source) => source != 0 ? value | mask : value & ~mask;

    private void Multiply(int left, int right, int shift) => SetPair(memory, 0, alu.Multiply(left * right, shift));

    // A wild jump is caught before it is made, while it is still known where it came from.
    [MethodImpl(Inline)]
    private int Jump(Instruction[] code, int target, int next) =>
        (uint)target < (uint)code.Length && code[target].Operation != Operation.Erased
            ? target
            : Fail(FaultKind.WildJump, next - 1, 2 * target);

    private int Call(Instruction[] code, int target, int returnAddress, int next, long end)
    {
        PushReturnAddress(returnAddress, next, end);
        // GCC makes room on the stack with a call to the next instruction, which is no frame.
        if (target != next)
        {
            callStack.Enter(stackPointer, returnAddress - 1);
        }
        return Jump(code, target, next);
    }

    private int ReturnFromInterrupt(Instruction[] code, int next, long end)
    {
        SetStatus(alu.Status | Alu.InterruptEnable, end);
        CatchUp(next, end);
        InterruptLeft?.Invoke((byte)activeVectors);
        activeVectors >>= 8;
        return Jump(code, PopReturnAddress(next, end), next);
    }

    private long SkipDelayLoop(Instruction[] code, int start, int next, long cycle)
    {
        var skipped = DelayLoop.Skip(code.AsSpan(start..(next - 1)), memory, clock.Horizon - cycle);
        ExecutedInstructions += skipped.Instructions;
        return cycle + skipped.Cycles;
    }

    private long SkipIdleLoop(int cyclesPerTurn, long cycle)
    {
        var turns = Math.Max(0, clock.Horizon - cycle) / cyclesPerTurn;
        ExecutedInstructions += turns;
        return cycle + (turns * cyclesPerTurn);
    }

    private void Control(Operation operation, int next, long end)
    {
        CatchUp(next, end);
        switch (operation)
        {
            case Operation.Sleep: sleep.Enter(); break;
            case Operation.Wdr: WatchdogKicked?.Invoke(); break;
            default: ProgramStored?.Invoke(); break;
        }
        clock.AskForAttention();
    }
}
