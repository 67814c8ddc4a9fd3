using System.Reflection.Emit;

namespace RenodeLcd.Avr;

// Registers, loads and stores. Memory has the right registers wherever the code may branch, leave or call out, so none
// of those has anything to write back.
internal sealed partial class RegionWriter
{
    // For each register, the statement that stored it since the last such place, which a later store makes needless.
    private readonly int[] needlessIfStoredAgain = new int[CodePath.StackPointer + 1];

    private Term StackPointer
    {
        get => path.Registers[CodePath.StackPointer] =
            Pin(path.Registers[CodePath.StackPointer] ?? Self.Field(AvrCpu.Members.StackPointer).Within(0, 0xFFFF));
        set
        {
            path.Registers[CodePath.StackPointer] = value = Pin(value);
            WriteStore(CodePath.StackPointer, new(OpCodes.Stfld, AvrCpu.Members.StackPointer, Self, value));
        }
    }

    private Term this[int register]
    {
        get => path.Registers[register] = Pin(path.Registers[register] ?? ByteAt(register));
        set
        {
            value = Pin(value);
            path.Registers[register] = value & 0xFF;
            WriteStore(register, StoreByte(register, value));
        }
    }

    private static Term ByteAt(Term address) => new Term(OpCodes.Ldind_U1, null, Memory + address).Within(0, 0xFF);

    private static Term StoreByte(Term address, Term value) => new(OpCodes.Stind_I1, null, Memory + address, value);

    private static Term ValueOfRegisterAt(int address) => Call(
        AvrCpu.Members.RegisterValue,
        new Term(OpCodes.Ldelem_Ref, null, Self.Field(AvrCpu.Members.IoRegisters), address)).Within(0, 0xFF);

    private void WriteTransfer(Node node)
    {
        var i = node.Instruction;
        Term address, value;
        switch (i.Operation)
        {
            case Operation.Lds or Operation.In: this[i.D] = Load(node, i.K); break;
            case Operation.Sts or Operation.Out: Store(node, i.K, this[i.D]); break;
            case Operation.Ldd: this[i.D] = LoadIndirect(node, Address(node, i.K)); break;
            case Operation.LdIncrement:
                SetPair(i.R, (address = Address(node, 0)) + 1);
                this[i.D] = LoadIndirect(node, address);
                break;
            case Operation.LdDecrement:
                SetPair(i.R, address = Address(node, -1));
                this[i.D] = LoadIndirect(node, address);
                break;
            case Operation.Std: Store(node, Address(node, i.K), this[i.D]); break;
            case Operation.StIncrement:
                Store(node, address = Address(node, 0), this[i.D]);
                SetPair(i.R, address + 1);
                break;
            case Operation.StDecrement:
                Store(node, address = Address(node, -1), this[i.D]);
                SetPair(i.R, address);
                break;
            case Operation.Lpm: this[i.D] = FlashAt(Pair(Z)); break;
            case Operation.LpmIncrement:
                this[i.D] = FlashAt(address = Pin(Pair(Z)));
                SetPair(Z, address + 1);
                break;
            case Operation.Push:
                RequireSram(node, StackPointer, 1);
                Write(StoreByte(StackPointer, this[i.D]));
                StackPointer -= 1;
                break;
            case Operation.Pop:
                RequireSram(node, address = Pin(StackPointer + 1), 1);
                (StackPointer, this[i.D]) = (address, ByteAt(address));
                break;
            case Operation.Sbi or Operation.Cbi:
                SaveFlags(LooseFlags.All);
                value = i.Operation == Operation.Sbi ? i.R : 0;
                CallOut(node, AvrCpu.Members.WriteBit, i.D, i.R, value, node.Address + 1);
                break;
            default: throw new InvalidOperationException($"{i.Operation} cannot be compiled.");
        }
    }

    /// <summary>Computes it now, once.</summary>
    private Term Pin(Term value)
    {
        if (value.IsSettled)
        {
            return value;
        }
        Write(value.Pin(TakeLocal(), out var pinned));
        return pinned;
    }

    private LocalBuilder TakeLocal()
    {
        if (path.UsedLocals == locals.Count)
        {
            locals.Add(il.DeclareLocal(typeof(int)));
        }
        return locals[path.UsedLocals++];
    }

    private void WriteStore(int register, Term store)
    {
        if (needlessIfStoredAgain[register] != 0)
        {
            statements[needlessIfStoredAgain[register]] = null;
        }
        needlessIfStoredAgain[register] = statements.Count;
        Write(store);
    }

    private void KeepStores() => Array.Clear(needlessIfStoredAgain);

    private Term Pair(int low) => this[low] | (this[low + 1] << 8);

    private void SetPair(int low, Term value)
    {
        value = Pin(value);
        (this[low], this[low + 1]) = (value, value >> 8);
    }

    private Term Address(Node node, int displacement)
    {
        var address = Pair(node.Instruction.R) + displacement;
        address = Pin(node.CallsOut ? address & 0xFFFF : address);
        if (!node.CallsOut)
        {
            RequireSram(node, address, 1);
        }
        return address;
    }

    // This is all that keeps compiled code inside the array.
    private void RequireSram(Node node, Term lowest, int bytes)
    {
        SaveFlags(LooseFlags.All);
        ExitIf(node, OpCodes.Bgt_Un, lowest - chip.SramStart, chip.SramBytes - bytes);
    }

    private Term FlashAt(Term address) => new Term(
        OpCodes.Ldelem_U1, null, Self.Field(AvrCpu.Members.FlashBytes), address & (chip.FlashBytes - 1))
            .Within(0, 0xFF);

    private Term Load(Node node, int address) =>
        node.CallsOut ? LoadOutsideSram(node, address, io.ByAddress.ElementAtOrDefault(address)?.Forecaster is not null)
        : address >= chip.SramStart ? ByteAt(address)
        : address == AvrCpu.StackPointerAddress ? StackPointer & 0xFF
        : address == AvrCpu.StackPointerAddress + 1 ? StackPointer >> 8
        : ValueOfRegisterAt(address);

    private Term LoadIndirect(Node node, Term address) =>
        node.CallsOut ? LoadOutsideSram(node, address, mayBeForecast: true) : ByteAt(address);

    private Term LoadOutsideSram(Node node, Term address, bool mayBeForecast)
    {
        SaveFlags(LooseFlags.All);
        var (value, done) = (TakeLocal(), il.DefineLabel());
        if (mayBeForecast)
        {
            // Both ways end with the instruction paid for.
            Charge(node);
            Spend();
            (path.Cycles, path.Instructions) = (-node.Instruction.Cycles, -1);
            Write(new(OpCodes.Stloc, value, Call(AvrCpu.Members.Foresee, Self, address, AllowanceLeft)));
            Branch(OpCodes.Bge, done, new Term(OpCodes.Ldloc, value), 0);
        }
        CallOut(node, AvrCpu.Members.Read, address, node.Address + 1);
        Write(new(OpCodes.Stloc, value, Self.Field(AvrCpu.Members.ValueRead)));
        Write(Term.Mark(done));
        blocks++;
        return new Term(OpCodes.Ldloc, value).Within(0, 0xFF);
    }

    private void Store(Node node, Term address, Term value)
    {
        if (node.CallsOut)
        {
            SaveFlags(LooseFlags.All);
            CallOut(node, AvrCpu.Members.Write, address, value, node.Address + 1);
        }
        else
        {
            Write(StoreByte(address, value));
        }
    }

    private void PushReturnAddress(Node call)
    {
        var bytes = chip.ReturnAddressBytes;
        var top = Pin(StackPointer - (bytes - 1));
        RequireSram(call, top, bytes);
        for (var index = 0; index < bytes; index++)
        {
            Write(StoreByte(top + index, (call.Next >> (8 * (bytes - 1 - index))) & 0xFF));
        }
        StackPointer -= bytes;
        if (call.Target != call.Address + 1)
        {
            MarkCall(top, call.Next - 1);
        }
    }

    private Term PopReturnAddress(Node node)
    {
        var (top, bytes) = (Pin(StackPointer + 1), chip.ReturnAddressBytes);
        RequireSram(node, top, bytes);
        MarkCall(top, CallStack.NoMark);
        StackPointer += bytes;
        var address = ByteAt(top);
        for (var index = 1; index < bytes; index++)
        {
            address = (address << 8) | ByteAt(top + index);
        }
        return Pin(address);
    }

    private void MarkCall(Term place, int origin) =>
        Write(new(OpCodes.Stelem_I4, null, Self.Field(AvrCpu.Members.CallMarks), place, origin));
}
