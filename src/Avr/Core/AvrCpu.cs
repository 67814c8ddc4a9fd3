using System.Runtime.CompilerServices;
using RenodeLcd.State;

namespace RenodeLcd.Avr;

internal enum StopReason
{
    /// <summary>The cycle that was asked for has been reached, or passed by the rest of an instruction.</summary>
    ReachedLimit,
    Requested,
    Breakpoint,
    Fault,
}

/// <summary>The AVR core: its state, and what happens between instructions.</summary>
internal sealed partial class AvrCpu : IPersistent
{
    public const int StackPointerAddress = 0x5D;
    public const int StatusAddress = 0x5F;
    public const int RegisterCount = 32;

    private const int NoAddress = -1;

    private readonly Chip chip;
    private readonly Clock clock;
    private readonly Flash flash;
    private readonly Fuses fuses;
    private readonly IoSpace io;
    private readonly InterruptController interrupts;
    private readonly SleepController sleep;
    private readonly CallStack callStack;
    private readonly IoRegister? flashPage, indirectPage;
    private readonly bool hasLongReturns;

    private Alu alu;
    private int wordAddress;
    private ushort stackPointer;
    private long interruptsEnabledAt;
    private int stallCycles;
    // A byte for each handler in progress, the innermost lowest.
    private ulong activeVectors;
    private int reportedBreakpoint = NoAddress;
    private volatile bool isStopRequested;
    private bool hasHitBreakpoint;

    public AvrCpu(
        Chip chip, Clock clock, Flash flash, Fuses fuses, IoSpace io, InterruptController interrupts,
        SleepController sleep)
    {
        (this.chip, this.clock, this.flash, this.io) = (chip, clock, flash, io);
        (this.fuses, this.interrupts, this.sleep) = (fuses, interrupts, sleep);
        (sramStart, unwatchedBytes) = (chip.SramStart, (uint)chip.SramBytes);
        memory = new byte[chip.SramEnd + 1];
        callStack = new CallStack(chip, memory);
        (ioRegisters, flashBytes, callMarks) = (io.ByAddress, flash.Bytes, callStack.Marks);
        forecasts = new Forecasts(sramStart);
        HotCode = new HotCode(this, chip, io, flash.Instructions.Length);
        flash.Decoded += HotCode.Forget;
        hasLongReturns = chip.ReturnAddressBytes == 3;
        (flashPage, indirectPage) = (PageRegister("RAMPZ", chip.FlashBytes), PageRegister("EIND", flash.Words));

        Expose("SREG", () => Status, value => SetStatus(value, clock.Now));
        Expose("SPL", () => (byte)stackPointer, value => SetStackPointer(stackPointer >> 8, value));
        Expose("SPH", () => (byte)(stackPointer >> 8), value => SetStackPointer(value, (byte)stackPointer));

        IoRegister? PageRegister(string name, int addresses)
        {
            var register = io.FindRegister(name);
            if (register is not null)
            {
                register.WritableBits = (byte)((addresses - 1) >> 16);
            }
            return register;
        }

        void SetStackPointer(int high, byte low) => stackPointer = (ushort)((high << 8) | low);

        void Expose(string name, Func<byte> read, Action<byte> write)
        {
            io.Register(name).Source = read;
            io.Register(name).Written += write;
        }
    }

    /// <summary>WDR.</summary>
    public event Action? WatchdogKicked;

    /// <summary>SPM.</summary>
    public event Action? ProgramStored;

    /// <summary>A handler's first instruction is next. The argument is the vector's number.</summary>
    public event Action<int>? InterruptEntered;

    /// <summary>RETI, with the number of the vector that it leaves.</summary>
    public event Action<int>? InterruptLeft;

    /// <summary>A byte address, as in an ELF. Inside a callback, that of the instruction which caused it.</summary>
    public uint ProgramCounter
    {
        get => 2 * (uint)wordAddress;
        set
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(value, (uint)chip.FlashBytes);
            reportedBreakpoint = value == ProgramCounter ? reportedBreakpoint : NoAddress;
            wordAddress = (int)(value / 2);
            Fault = null;
        }
    }

    public ushort StackPointer { get => stackPointer; set => stackPointer = value; }

    public byte Status
    {
        [MethodImpl(Inline)]
        get => (byte)(areFlagsLoose ? looseFlags.Pack(alu.Status) : alu.Status);
        [MethodImpl(Inline)]
        set => (alu.Status, areFlagsLoose) = (value, areFlagsLoose && looseFlags.TryUnpack(value));
    }

    public Span<byte> Registers => memory.AsSpan(0, RegisterCount);

    public bool IsInHandler => activeVectors != 0;

    /// <summary>RAMPZ and Z, by which ELPM and SPM address the flash.</summary>
    public int ExtendedZ => ((flashPage?.Value ?? 0) << 16) | Pair(memory, Z);

    public long ExecutedInstructions { get; private set; }

    /// <summary>Stays until a reset or a new program counter.</summary>
    public Fault? Fault { get; private set; }

    /// <summary>"Interrupt Response Time". Waking up adds as many again.</summary>
    private int InterruptEntryCycles => 2 + chip.ReturnAddressBytes;

    public StopReason RunUntil(long limit)
    {
        // A listener's exception may have ended the last run in compiled code.
        GatherFlags();
        while (true)
        {
            if (TakeStopReason(limit) is { } reason)
            {
                return reason;
            }

            if (sleep.IsAsleep)
            {
                Doze(limit);
            }
            else if (!interrupts.IsAnyRequested || (alu.Status & Alu.InterruptEnable) == 0)
            {
                Proceed(limit);
            }
            else if (clock.Now > interruptsEnabledAt)
            {
                EnterInterrupt();
            }
            else
            {
                // One instruction always runs after SEI and RETI.
                Proceed(clock.Now + 1);
            }
        }
    }

    /// <summary>Ends the run after the current instruction.</summary>
    public void RequestStop()
    {
        isStopRequested = true;
        clock.AskForAttention();
    }

    /// <summary>Holds the CPU after the current instruction, as an EEPROM access does.</summary>
    public void Stall(int cycles)
    {
        stallCycles += cycles;
        clock.AskForAttention();
    }

    public int GetCallStack(Span<uint> addresses)
    {
        if (addresses.IsEmpty)
        {
            return 0;
        }
        addresses[0] = ProgramCounter;
        return 1 + callStack.Walk(stackPointer, addresses[1..]);
    }

    public int FindFrameBelowStack() => callStack.FindFrameBelow(stackPointer);

    /// <summary>Where the CALL or RCALL at an address of the call stack led, as a byte address.</summary>
    public uint? CalleeOf(uint callSite)
    {
        // The address is that of the instruction's last word.
        var word = (int)(callSite / 2) % flash.Words;
        return flash.Decode(Math.Max(word - 1, 0)) is { Operation: Operation.Call } wide ? 2 * (uint)wide.K
            : flash.Decode(word) is { Operation: Operation.Rcall } near ? 2 * (uint)near.K
            : null;
    }

    /// <summary>The registers and SRAM keep their contents, as on the chip.</summary>
    public void Reset()
    {
        ProgramCounter = (uint)fuses.ResetAddress;
        (alu.Status, activeVectors) = (0, 0);
        stackPointer = (ushort)(chip.ResetSetsStackPointer ? chip.SramEnd : 0);
        reportedBreakpoint = NoAddress;
        callStack.Clear();
    }

    public void Persist(StateArchive archive)
    {
        archive.Values<byte>("memory", memory);
        archive.Value("wordAddress", ref wordAddress);
        archive.Value("stackPointer", ref stackPointer);
        archive.Value("interruptsEnabledAt", ref interruptsEnabledAt);
        archive.Value("activeVectors", ref activeVectors);
        archive.Value("reportedBreakpoint", ref reportedBreakpoint);
        Status = archive.Value("status", Status);
        ExecutedInstructions = archive.Value("executedInstructions", ExecutedInstructions);
        archive.Child("callStack", callStack);

        var faultKind = archive.Value("faultKind", Fault?.Kind ?? default);
        var faultDetail = archive.Value("faultDetail", Fault?.Detail ?? 0);
        Fault = faultKind == default ? null : new Fault(faultKind, ProgramCounter, faultDetail);
    }

    private StopReason? TakeStopReason(long limit)
    {
        if (Fault is not null)
        {
            return StopReason.Fault;
        }
        if (hasHitBreakpoint)
        {
            hasHitBreakpoint = false;
            return StopReason.Breakpoint;
        }
        if (isStopRequested)
        {
            isStopRequested = false;
            return StopReason.Requested;
        }
        return clock.Now >= limit ? StopReason.ReachedLimit : null;
    }

    private void Proceed(long limit)
    {
        var code = flash.Instructions;
        if (wordAddress == reportedBreakpoint)
        {
            StepOverBreakpoint(code);
        }
        else
        {
            clock.LookAhead(limit);
            Execute(code);
        }

        if (stallCycles > 0)
        {
            clock.AdvanceTo(clock.Now + stallCycles);
            stallCycles = 0;
        }
    }

    private void StepOverBreakpoint(Instruction[] code)
    {
        var (address, breakpoint) = (wordAddress, code[wordAddress]);
        reportedBreakpoint = NoAddress;
        code[address] = flash.Decode(address);
        clock.AskForAttention();
        Execute(code);
        code[address] = breakpoint;
    }

    private void Doze(long limit)
    {
        if (interrupts.IsAnyRequested)
        {
            sleep.WakeUp();
            clock.AdvanceTo(clock.Now + InterruptEntryCycles);
        }
        else
        {
            clock.LookAhead(limit);
            clock.AdvanceTo(Math.Max(clock.Now, clock.Horizon));
        }
    }

    private void EnterInterrupt()
    {
        var vector = interrupts.Take();
        var end = clock.Now + InterruptEntryCycles;
        PushReturnAddress(wordAddress, wordAddress + 1, end);
        callStack.Enter(stackPointer, wordAddress);
        alu.Status &= ~Alu.InterruptEnable;
        wordAddress = vector * chip.WordsPerVector;
        clock.AdvanceTo(end);
        activeVectors = (activeVectors << 8) | (byte)vector;
        InterruptEntered?.Invoke(vector);
    }

    private void SetStatus(int status, long cycle)
    {
        if ((status & ~alu.Status & Alu.InterruptEnable) != 0)
        {
            interruptsEnabledAt = cycle;
            if (interrupts.IsAnyRequested)
            {
                clock.AskForAttention();
            }
        }
        Status = (byte)status;
    }

    /// <summary>Returns the address at which the CPU stays or goes on.</summary>
    private int Halt(Operation cause, int address)
    {
        if (cause == Operation.Breakpoint)
        {
            // An interrupt can come between the report and the instruction, which must not be reported again.
            (hasHitBreakpoint, reportedBreakpoint) = (address != reportedBreakpoint, address);
            clock.AskForAttention();
            return address;
        }
        if (cause == Operation.Erased && address != 0 && 2 * address == fuses.ResetAddress)
        {
            // With no boot loader, the chip runs through the erased section and wraps round to the application.
            return 0;
        }
        var kind = cause == Operation.Illegal ? FaultKind.IllegalOpcode : FaultKind.RanIntoErasedFlash;
        return Fail(kind, address, flash.ReadWord(address));
    }

    private int Fail(FaultKind kind, int address, int detail)
    {
        Fault = new Fault(kind, 2 * (uint)address, (uint)detail);
        clock.AskForAttention();
        return address;
    }
}
