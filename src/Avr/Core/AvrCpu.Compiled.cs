using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RenodeLcd.Avr;

// Takes turns between compiled code and the interpreter, and serves the calls that compiled code makes. Compiled code
// never passes the horizon: the interpreter runs the last few instructions before it.
internal sealed partial class AvrCpu
{
    private const MethodImplOptions Optimised = MethodImplOptions.AggressiveOptimization;

    private readonly LooseFlags looseFlags = new();
    private readonly Forecasts forecasts;

    // Compiled code reaches these in one step.
    private readonly IoRegister?[] ioRegisters;
    private readonly byte[] flashBytes;
    private readonly int[] callMarks;

    private bool areFlagsLoose;
    // The cycle at which the allowance is used up.
    private long allowanceEnd;
    private int valueRead;
    // After a computed jump, wordAddress is the complement of a target that has yet to be checked.
#pragma warning disable IDE0044 // Compiled code writes it.
    private int jumpedFrom = NoAddress;
#pragma warning restore IDE0044

    public HotCode HotCode { get; }

    /// <summary>Those of <see cref="ExecutedInstructions"/> that compiled code ran.</summary>
    public long CompiledInstructions { get; private set; }

    /// <summary>Runs at least one instruction, and on to the clock's horizon.</summary>
    private void Execute(Instruction[] code)
    {
        var cycle = clock.Now;
        do
        {
            if (HotCode.EntryAt(wordAddress) is { } entry && entry.Need <= clock.Horizon - cycle)
            {
                cycle = RunCompiled(code, entry, cycle);
                if (cycle >= clock.Horizon)
                {
                    break;
                }
            }
            cycle = Interpret(code, cycle);
            if (cycle < clock.Horizon)
            {
                HotCode.FinishLap(code, wordAddress);
            }
        }
        while (cycle < clock.Horizon);
        clock.AdvanceTo(cycle);
    }

    [MethodImpl(Optimised)]
    private long RunCompiled(Instruction[] code, Entry entry, long cycle)
    {
        forecasts.Clear();
        areFlagsLoose = looseFlags.TryUnpack(alu.Status);
        ref var data = ref MemoryMarshal.GetArrayDataReference(memory);
        while (areFlagsLoose)
        {
            var start = cycle;
            cycle = Settle(entry.Code(ref data, looseFlags, Allow(cycle), entry.Number));
            if (wordAddress < 0)
            {
                wordAddress = Jump(code, ~wordAddress, jumpedFrom + 1);
            }
            if (cycle == start || HotCode.EntryAt(wordAddress) is not { } next || next.Need > clock.Horizon - cycle)
            {
                break;
            }
            entry = next;
        }
        GatherFlags();
        return cycle;
    }

    [MethodImpl(Inline)]
    private void GatherFlags() => (alu.Status, areFlagsLoose) = (Status, false);

    [MethodImpl(Inline)]
    private long Allow(long cycle)
    {
        var cycles = areFlagsLoose ? Math.Min(Math.Max(clock.Horizon - cycle, 0), Allowance.MostCycles) : 0;
        allowanceEnd = cycle + cycles;
        return Allowance.Of(cycles);
    }

    /// <summary>Counts the instructions, and returns the cycle that they have led to.</summary>
    [MethodImpl(Inline)]
    private long Settle(long allowance)
    {
        ExecutedInstructions += Allowance.InstructionsRun(allowance);
        CompiledInstructions += Allowance.InstructionsRun(allowance);
        return allowanceEnd - Allowance.CyclesLeft(allowance);
    }

    [MethodImpl(Inline)]
    private int Foresee(int address, long allowance) =>
        forecasts.ValueAt(address, allowanceEnd - Allowance.CyclesLeft(allowance) - 1);

    [MethodImpl(Optimised | MethodImplOptions.NoInlining)]
    private long ReadForCompiledCode(int address, int next, long allowance)
    {
        var end = Settle(allowance);
        CatchUp(next, end - 1);
        if (IsIo(address) && ioRegisters[address]?.Forecaster?.Invoke() is { } forecast)
        {
            forecasts.Add(address, forecast);
            valueRead = forecast.At(end - 1);
        }
        else
        {
            forecasts.Clear();
            valueRead = Load(address, next, end);
        }
        return Allow(end);
    }

    [MethodImpl(Optimised | MethodImplOptions.NoInlining)]
    private long WriteForCompiledCode(int address, int value, int next, long allowance)
    {
        var end = Settle(allowance);
        forecasts.Clear();
        Store(address, (byte)value, next, end);
        return Allow(end);
    }

    [MethodImpl(Optimised | MethodImplOptions.NoInlining)]
    private long WriteBitForCompiledCode(int address, int mask, int value, int next, long allowance)
    {
        var end = Settle(allowance);
        forecasts.Clear();
        WriteIoBit(address, (byte)mask, value != 0, next, end);
        return Allow(end);
    }

    [MethodImpl(Optimised | MethodImplOptions.NoInlining)]
    private long WriteStatusForCompiledCode(int value, long allowance)
    {
        var end = Settle(allowance);
        SetStatus(value, end);
        return Allow(end);
    }

    /// <summary>Takes turns of two instructions while a bit is known to stay, and spares some cycles.</summary>
    private long SkipPolling(int address, int mask, int staying, int cyclesPerTurn, int spared, long allowance)
    {
        var value = forecasts.StandingValue(address);
        var stays = value >= 0 && (value & mask) == staying;
        var turns = stays ? (Allowance.CyclesLeft(allowance) - spared) / cyclesPerTurn : 0;
        return allowance + (turns * Allowance.Spending(cyclesPerTurn, instructions: 2));
    }

    /// <summary>The end of a critical section, if no interrupt has come meanwhile. It sets only T and I.</summary>
    [MethodImpl(Inline)]
    private bool TryRestoreStatus(int value, long allowance)
    {
        if (interrupts.IsAnyRequested || !LooseFlags.CanHold(value))
        {
            return false;
        }
        if ((value & ~alu.Status & Alu.InterruptEnable) != 0)
        {
            interruptsEnabledAt = allowanceEnd - Allowance.CyclesLeft(allowance);
        }
        alu.Status = value;
        return true;
    }

    /// <summary>All that compiled code uses of the CPU.</summary>
    internal static class Members
    {
        public static readonly FieldInfo WordAddress = Field(nameof(wordAddress));
        public static readonly FieldInfo JumpedFrom = Field(nameof(jumpedFrom));
        public static readonly FieldInfo StackPointer = Field(nameof(stackPointer));
        public static readonly FieldInfo Alu = Field(nameof(alu));
        public static readonly FieldInfo AluStatus = typeof(Alu).GetField(nameof(Avr.Alu.Status))!;
        public static readonly FieldInfo IoRegisters = Field(nameof(ioRegisters));
        public static readonly FieldInfo FlashBytes = Field(nameof(flashBytes));
        public static readonly FieldInfo CallMarks = Field(nameof(callMarks));
        public static readonly FieldInfo ValueRead = Field(nameof(valueRead));
        public static readonly MethodInfo Foresee = Method(nameof(AvrCpu.Foresee));
        public static readonly MethodInfo Read = Method(nameof(ReadForCompiledCode));
        public static readonly MethodInfo Write = Method(nameof(WriteForCompiledCode));
        public static readonly MethodInfo WriteBit = Method(nameof(WriteBitForCompiledCode));
        public static readonly MethodInfo WriteStatus = Method(nameof(WriteStatusForCompiledCode));
        public static readonly MethodInfo TryRestoreStatus = Method(nameof(AvrCpu.TryRestoreStatus));
        public static readonly MethodInfo SkipPolling = Method(nameof(AvrCpu.SkipPolling));
        public static readonly MethodInfo PackFlags = typeof(LooseFlags).GetMethod(nameof(LooseFlags.Pack))!;
        public static readonly MethodInfo RegisterValue =
            typeof(IoRegister).GetProperty(nameof(IoRegister.Value))!.GetMethod!;

        private const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;

        private static FieldInfo Field(string name) => typeof(AvrCpu).GetField(name, Private)!;

        private static MethodInfo Method(string name) => typeof(AvrCpu).GetMethod(name, Private)!;
    }
}
