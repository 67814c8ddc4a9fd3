using System.Reflection;
using System.Reflection.Emit;

namespace RenodeLcd.Avr;

// What each instruction computes, as in AvrCpu.Instructions and Alu. A flag is only noted here, as a term.
internal sealed partial class RegionWriter
{
    private const int Z = InstructionSet.Z;

    private static readonly FieldInfo CarryField = FlagField(nameof(LooseFlags.Carry));
    private static readonly FieldInfo ZeroField = FlagField(nameof(LooseFlags.Zero));
    private static readonly FieldInfo NegativeField = FlagField(nameof(LooseFlags.Negative));
    private static readonly FieldInfo OverflowField = FlagField(nameof(LooseFlags.Overflow));
    private static readonly FieldInfo HalfCarryField = FlagField(nameof(LooseFlags.HalfCarry));
    private static readonly Term AluAddress = new(OpCodes.Ldflda, AvrCpu.Members.Alu, Self);

    /// <summary>Only T and I are up to date in it.</summary>
    private static readonly Term Status = AluAddress.Field(AvrCpu.Members.AluStatus);

    private Term CarryIn => path.Carry.CarryOut();

    private static FieldInfo FlagField(string name) => typeof(LooseFlags).GetField(name)!;

    private static CodePath StartPath() => new()
    {
        Carry = Flags.Field(CarryField),
        Zero = Flags.Field(ZeroField),
        Negative = Flags.Field(NegativeField),
        Overflow = Flags.Field(OverflowField),
        HalfCarry = Flags.Field(HalfCarryField),
    };

    private static Term Signed(Term value) => new(OpCodes.Conv_I1, null, value);

    private void WriteOperation(Node node)
    {
        var i = node.Instruction;
        var (d, r) = (i.D, (int)i.R);
        switch (i.Operation)
        {
            case Operation.Add: this[d] = Add(this[d], this[r], 0); break;
            case Operation.Adc: this[d] = Add(this[d], this[r], CarryIn); break;
            case Operation.Adiw: AddToWord(d, r); break;
            case Operation.Sub: this[d] = Subtract(this[d], this[r]); break;
            case Operation.Subi: this[d] = Subtract(this[d], r); break;
            case Operation.Sbc: this[d] = SubtractWithCarry(this[d], this[r]); break;
            case Operation.Sbci: this[d] = SubtractWithCarry(this[d], r); break;
            case Operation.Sbiw: AddToWord(d, -r); break;
            case Operation.And: this[d] = Logic(this[d] & this[r]); break;
            case Operation.Andi: this[d] = Logic(this[d] & r); break;
            case Operation.Or: this[d] = Logic(this[d] | this[r]); break;
            case Operation.Ori: this[d] = Logic(this[d] | r); break;
            case Operation.Eor: this[d] = Logic(d == r ? 0 : this[d] ^ this[r]); break;
            case Operation.Com: (this[d], path.Carry) = (Logic(this[d] ^ 0xFF), 0x100); break;
            case Operation.Neg: this[d] = Subtract(0, this[d]); break;
            case Operation.Inc: this[d] = Count(this[d], 1); break;
            case Operation.Dec: this[d] = Count(this[d], -1); break;
            case Operation.Mul: Multiply((this[d] * this[r]).Within(0, 0xFFFF), 0); break;
            case Operation.Muls: Multiply(Signed(this[d]) * Signed(this[r]), 0); break;
            case Operation.Mulsu: Multiply(Signed(this[d]) * this[r], 0); break;
            case Operation.Fmul: Multiply(this[d] * this[r], 1); break;
            case Operation.Fmuls: Multiply(Signed(this[d]) * Signed(this[r]), 1); break;
            case Operation.Fmulsu: Multiply(Signed(this[d]) * this[r], 1); break;
            case Operation.Cp: Subtract(this[d], this[r]); break;
            case Operation.Cpc: SubtractWithCarry(this[d], this[r]); break;
            case Operation.Cpi: Subtract(this[d], r); break;

            case Operation.Mov: this[d] = this[r]; break;
            case Operation.Movw: (this[d], this[d + 1]) = (this[r], this[r + 1]); break;
            case Operation.Ldi: this[d] = r; break;
            case Operation.InStatus:
                SaveFlags(LooseFlags.All);
                this[d] = Call(AvrCpu.Members.PackFlags, Flags, Status).Within(0, 0xFF);
                break;
            case Operation.OutStatus: RestoreStatus(node, this[d]); break;

            case Operation.Lsr: this[d] = ShiftRight(this[d], 0); break;
            case Operation.Ror: this[d] = ShiftRight(this[d], CarryIn << 7); break;
            case Operation.Asr: this[d] = ShiftRight(this[d], this[d] & 0x80); break;
            case Operation.Swap: this[d] = (this[d] << 4) | (this[d] >> 4); break;
            case Operation.Bset when node.CallsOut:
                SaveFlags(LooseFlags.All);
                CallOut(node, AvrCpu.Members.WriteStatus, Call(AvrCpu.Members.PackFlags, Flags, Status) | r);
                break;
            case Operation.Bset or Operation.Bclr: SetFlag(r, i.Operation == Operation.Bset); break;
            case Operation.Bst: SetStatus((Status & ~Alu.Transfer) | MoveBit(this[d], r, Alu.Transfer)); break;
            case Operation.Bld: this[d] = (this[d] & (0xFF ^ r)) | MoveBit(Status, Alu.Transfer, r); break;
            case Operation.Nop: break;
            default: WriteTransfer(node); break;
        }
        path.UnsavedFlags |= node.OverwrittenFlags;
    }

    private static Term MoveBit(Term value, int from, int to) =>
        ((value & from) >> int.Log2(from)) << int.Log2(to);

    private Term Add(Term left, Term right, Term carry) => Arithmetic(left, right, left + right + carry);

    private Term Subtract(Term left, Term right) => Arithmetic(left, right, left - right);

    private Term SubtractWithCarry(Term left, Term right)
    {
        var zero = path.Zero;
        var result = Arithmetic(left, right, (left == right ? 0 : left - right) - CarryIn);
        path.Zero = zero | result;
        path.UnsavedFlags |= Alu.Zero;
        return result;
    }

    // Each bit of left ^ right ^ result is the carry, or borrow, that entered that bit.
    private Term Arithmetic(Term left, Term right, Term result)
    {
        path.Carry = path.Zero = path.Negative = result = Pin(result);
        path.Overflow = path.HalfCarry = left ^ right ^ result;
        return result;
    }

    private Term Logic(Term result)
    {
        path.Overflow = 0;
        return path.Zero = path.Negative = Pin(result);
    }

    private Term Count(Term value, int step)
    {
        var result = Logic(value + step);
        path.Overflow = value ^ result;
        return result;
    }

    private Term ShiftRight(Term value, Term topBit)
    {
        var result = Logic((value >> 1) | topBit);
        path.Carry = value << 8;
        path.Overflow = path.Carry | result;
        return result;
    }

    private void AddToWord(int low, int step)
    {
        var result = Pin(Pair(low) + step);
        path.Carry = path.Negative = result >> 8;
        path.Zero = result | (result >> 8);
        path.Overflow = this[low + 1] ^ (result >> 8);
        SetPair(low, result);
    }

    private void Multiply(Term product, int shift)
    {
        product = Pin(product);
        var result = Pin(product << shift);
        (path.Carry, path.Zero) = (product >> 7, result | (result >> 8));
        SetPair(0, result);
    }

    // If the interpreter has to do it, that overwrites every flag, so none need be saved.
    private void RestoreStatus(Node node, Term value)
    {
        var left = AllowanceAfter(path.Cycles + node.Instruction.Cycles, 0);
        ExitIf(node, OpCodes.Beq, Call(AvrCpu.Members.TryRestoreStatus, Self, value, left), 0);
        (path.Carry, path.Zero, path.HalfCarry) = (value << 8, (value & Alu.Zero) ^ Alu.Zero, value >> 1);
        (path.Negative, path.Overflow) = (value << 5, (value & Alu.Overflow) << 4);
    }

    private void SetFlag(int flag, bool isSet)
    {
        switch (flag)
        {
            case Alu.Carry: path.Carry = isSet ? 0x100 : 0; break;
            case Alu.Zero: path.Zero = isSet ? 0 : 1; break;
            case Alu.HalfCarry: path.HalfCarry = isSet ? 0x10 : 0; break;
            default: SetStatus(isSet ? Status | flag : Status & ~flag); break;
        }
    }

    private void SetStatus(Term value) => Write(new(OpCodes.Stfld, AvrCpu.Members.AluStatus, AluAddress, value));

    /// <summary>Not 0 if the flag is set, except that Z is the other way round.</summary>
    private Term TestFlag(int flag) => flag switch
    {
        Alu.Carry => path.Carry & 0x100,
        Alu.Zero => path.Zero & 0xFF,
        Alu.Negative => path.Negative & 0x80,
        Alu.Overflow => (path.Overflow ^ (path.Overflow >> 1)) & 0x80,
        Alu.Sign => (path.Negative ^ path.Overflow ^ (path.Overflow >> 1)) & 0x80,
        Alu.HalfCarry => path.HalfCarry & 0x10,
        _ => Status & flag,
    };

    private void SaveFlags(int wanted)
    {
        wanted &= path.UnsavedFlags;
        path.UnsavedFlags &= ~wanted;
        if (path.Overflow == path.HalfCarry && (wanted & Alu.Overflow) != 0 && (wanted & Alu.HalfCarry) != 0)
        {
            path.Overflow = path.HalfCarry = Pin(path.Overflow);
        }
        Save(Alu.Carry, CarryField, path.Carry);
        Save(Alu.Zero, ZeroField, path.Zero);
        Save(Alu.Negative, NegativeField, path.Negative);
        Save(Alu.Overflow, OverflowField, path.Overflow);
        Save(Alu.HalfCarry, HalfCarryField, path.HalfCarry);

        void Save(int flag, FieldInfo field, Term value)
        {
            if ((wanted & flag) != 0)
            {
                Write(new(OpCodes.Stfld, field, Flags, value));
            }
        }
    }
}
