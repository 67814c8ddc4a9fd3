using System.Runtime.CompilerServices;

namespace RenodeLcd.Avr;

// Loads and stores. While instructions run, the program counter and the cycle count live in local variables, so they
// are passed along: "next" is the word after the opcode, and "end" is the cycle at which the instruction ends.
// A peripheral sees a read during the instruction's last cycle, and a write at its end.
internal sealed partial class AvrCpu
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    // The registers and SRAM, at their data addresses.
    private readonly byte[] memory;
    private readonly int sramStart;
    // All of SRAM, or none while it is watched: then every access takes the slow path, and the fast one needs no test.
    private uint unwatchedBytes;

    /// <summary>Hears of the firmware's accesses to every memory, but not of a register used as an operand.</summary>
    public Action<MemoryAccess>? Watcher { get; private set; }

    /// <summary>Null ends it. Not to be called during a run.</summary>
    public void Watch(Action<MemoryAccess>? watcher)
    {
        Watcher = watcher;
        unwatchedBytes = watcher is null ? (uint)chip.SramBytes : 0;
        flash.SetWatched(watcher is not null);
    }

    /// <summary>A debugger's read, which has no side effects.</summary>
    public byte Peek(int address) => IsIo(address) ? io.Peek(address) : memory[address];

    /// <summary>A debugger's write, which acts on a peripheral as the firmware's would.</summary>
    public void Poke(int address, byte value)
    {
        if (IsIo(address))
        {
            io.Write(address, value);
        }
        else
        {
            memory[address] = value;
        }
    }

    private bool IsIo(int address) => address >= RegisterCount && address < sramStart;

    [MethodImpl(Inline)]
    private byte Load(int address, int next, long end) =>
        (uint)(address - sramStart) < unwatchedBytes ? memory[address] : LoadOutsideSram(address, next, end);

    [MethodImpl(Inline)]
    private void Store(int address, byte value, int next, long end)
    {
        if ((uint)(address - sramStart) < unwatchedBytes)
        {
            memory[address] = value;
        }
        else
        {
            StoreOutsideSram(address, value, next, end);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private byte LoadOutsideSram(int address, int next, long end)
    {
        CatchUp(next, Math.Max(clock.Now, end - 1));
        if (address >= memory.Length)
        {
            io.WarnOnce("The firmware read beyond the end of SRAM and got 0. Look for a bad pointer.");
            return 0;
        }
        var value = IsIo(address) ? io.Read(address) : memory[address];
        Watcher?.Invoke(new(AddressSpace.Data + (uint)address, IsWrite: false, value));
        return value;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void StoreOutsideSram(int address, byte value, int next, long end)
    {
        CatchUp(next, end);
        if (address >= memory.Length)
        {
            io.WarnOnce("The firmware wrote beyond the end of SRAM, and the byte was lost. Look for a bad pointer.");
            return;
        }
        Poke(address, value);
        Watcher?.Invoke(new(AddressSpace.Data + (uint)address, IsWrite: true, value));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void LoadWatchedFlash(in Instruction instruction)
    {
        var address = Pair(memory, Z);
        var value = flash.ReadByte(address);
        SetPair(memory, Z, address + instruction.R);
        memory[instruction.D] = value;
        Watcher?.Invoke(new((uint)(address % chip.FlashBytes), IsWrite: false, value));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void LoadFarFlash(in Instruction instruction)
    {
        var address = ExtendedZ;
        if (instruction.Operation == Operation.ElpmIncrement)
        {
            SetPair(memory, Z, address + 1);
            flashPage!.Write((byte)((address + 1) >> 16));
        }
        memory[instruction.D] = flash.ReadByte(address);
        Watcher?.Invoke(new((uint)address, IsWrite: false, memory[instruction.D]));
    }

    private void WriteIoBit(int address, byte mask, bool isSet, int next, long end)
    {
        CatchUp(next, end);
        io.WriteBit(address, mask, isSet);
        Watcher?.Invoke(new(AddressSpace.Data + (uint)address, IsWrite: true, io.Peek(address)));
    }

    // Alarms that fall inside this instruction ring first, so that everything outside sees time run forward.
    private void CatchUp(int next, long cycle)
    {
        wordAddress = next - 1;
        HotCode.LeavesSram[next - 1] = true;
        clock.AdvanceTo(cycle);
    }

    private void PushReturnAddress(int returnAddress, int next, long end)
    {
        Store(stackPointer--, (byte)returnAddress, next, end);
        Store(stackPointer--, (byte)(returnAddress >> 8), next, end);
        if (hasLongReturns)
        {
            Store(stackPointer--, (byte)(returnAddress >> 16), next, end);
        }
    }

    private int PopReturnAddress(int next, long end)
    {
        callStack.Leave(stackPointer);
        var high = hasLongReturns ? Load(++stackPointer, next, end) << 8 : 0;
        high |= Load(++stackPointer, next, end);
        return (high << 8) | Load(++stackPointer, next, end);
    }
}
