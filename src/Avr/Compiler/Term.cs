using System.Numerics;
using System.Reflection;
using System.Reflection.Emit;

namespace RenodeLcd.Avr;

/// <summary>
/// An IL instruction with those that compute its operands. It costs nothing unless it is emitted, which is how unused
/// flags disappear. A number knows its range, so that masks which change nothing are left out.
/// </summary>
/// <param name="argument">A constant, label, local, field or method.</param>
internal sealed class Term(OpCode code, object? argument, params Term[] operands)
{
    private readonly OpCode code = code;
    private readonly object? argument = argument;
    private readonly Term[] operands = operands;
    private int least = int.MinValue;
    private int most = int.MaxValue;

    // For a statement that pins: the term that reads the local.
    private Term? defined;

    // For that term.
    private int uses;
    private int effectsAfterUse;
    private Term? replacement;

    /// <summary>Whether its value is the same wherever it is used, at no cost.</summary>
    public bool IsSettled => operands.Length == 0;

    private bool IsConstant => code == OpCodes.Ldc_I4;

    private bool IsBounded => least != int.MinValue && most != int.MaxValue;

    public static implicit operator Term(int value) => new Term(OpCodes.Ldc_I4, value).Within(value, value);

    public static Term operator +(Term left, Term right) =>
        right.Is(0) ? left
        : left.Is(0) ? right
        : Arithmetic(OpCodes.Add, left, right, left.least + right.least, left.most + right.most);

    public static Term operator -(Term left, Term right) =>
        right.Is(0) ? left : Arithmetic(OpCodes.Sub, left, right, left.least - right.most, left.most - right.least);

    public static Term operator *(Term left, Term right) => new(OpCodes.Mul, null, left, right);

    public static Term operator |(Term left, Term right) => left == right ? left : Bitwise(OpCodes.Or, left, right);

    public static Term operator ^(Term left, Term right) => left == right ? 0 : Bitwise(OpCodes.Xor, left, right);

    public static Term operator &(Term left, Term right) =>
        left == right ? left
        : left.IsConstant && right.IsConstant ? left.least & right.least
        : right.IsConstant && BitOperations.IsPow2(right.most + 1) && left.IsWithin(0, right.most) ? left
        : right.least >= 0 ? new Term(OpCodes.And, null, left, right).Within(0, right.most)
        : left.least >= 0 ? new Term(OpCodes.And, null, left, right).Within(0, left.most)
        : new Term(OpCodes.And, null, left, right);

    public static Term operator <<(Term value, int bits) =>
        bits == 0 ? value : Arithmetic(OpCodes.Shl, value, bits, value.least << bits, value.most << bits);

    public static Term operator >>(Term value, int bits) =>
        bits == 0 ? value
        : value.code == OpCodes.Shl && value.IsBounded && value.operands[1].Is(bits) ? value.operands[0]
        : Arithmetic(OpCodes.Shr, value, bits, value.least >> bits, value.most >> bits);

    public static Term Mark(Label label) => new(OpCodes.Nop, label);

    /// <summary>
    /// Drops the pins that nobody reads, and those that are read once before anything else happens. More instructions
    /// then fit into one method.
    /// </summary>
    public static void Prune(List<Term?> statements)
    {
        for (int index = statements.Count - 1, effects = 0; index >= 0; index--)
        {
            if (statements[index] is not { defined: { } reference } pin)
            {
                statements[index]?.NoteUses(++effects);
            }
            else if (reference.uses == 0)
            {
                statements[index] = null;
            }
            else
            {
                pin.NoteUses(effects);
                if (reference.uses == 1 && reference.effectsAfterUse == effects)
                {
                    (reference.replacement, statements[index]) = (pin.operands[0], null);
                }
            }
        }
    }

    /// <summary>Bit 8 as 0 or 1: the carry of a sum of bytes, or the borrow of a difference.</summary>
    public Term CarryOut() =>
        least < 0 && IsWithin(-0x100, 0xFF) ? new Term(OpCodes.Shr_Un, null, this, 31).Within(0, 1) : (this >> 8) & 1;

    public Term Within(int low, int high)
    {
        (least, most) = (low, high);
        return this;
    }

    /// <summary>Returns the statement that puts it into a local, which nothing else on its path may write.</summary>
    public Term Pin(LocalBuilder local, out Term reference)
    {
        reference = new Term(OpCodes.Ldloc, local).Within(least, most);
        return new(OpCodes.Stloc, local, this) { defined = reference };
    }

    public Term Field(FieldInfo field) => new(OpCodes.Ldfld, field, this);

    /// <summary>Counts the instructions, and those among them that name a local or an argument.</summary>
    public void Emit(ILGenerator il, ref int instructions, ref int variables)
    {
        if (replacement is not null)
        {
            replacement.Emit(il, ref instructions, ref variables);
            return;
        }
        foreach (var operand in operands)
        {
            operand.Emit(il, ref instructions, ref variables);
        }
        instructions++;
        variables += argument is LocalBuilder || (IsSettled && argument is null) ? 1 : 0;
        switch (argument)
        {
            case null: il.Emit(code); break;
            case LocalBuilder local: il.Emit(code, local); break;
            case int number: il.Emit(code, number); break;
            case long number: il.Emit(code, number); break;
            case byte number: il.Emit(code, number); break;
            case FieldInfo field: il.Emit(code, field); break;
            case MethodInfo method: il.Emit(code, method); break;
            case Label label when code == OpCodes.Nop: il.MarkLabel(label); break;
            case Label label: il.Emit(code, label); break;
            default: il.Emit(code, (Label[])argument); break;
        }
    }

    private static Term Arithmetic(OpCode code, Term left, Term right, int low, int high) =>
        !left.IsBounded || !right.IsBounded ? new Term(code, null, left, right)
        : low == high ? low
        : new Term(code, null, left, right).Within(low, high);

    private static Term Bitwise(OpCode code, Term left, Term right)
    {
        if (left.Is(0) || right.Is(0))
        {
            return left.Is(0) ? right : left;
        }
        var result = new Term(code, null, left, right);
        return left.IsWithin(0, 0xFFFFFF) && right.IsWithin(0, 0xFFFFFF)
            ? result.Within(0, (int)BitOperations.RoundUpToPowerOf2((uint)(left.most | right.most) + 1) - 1)
            : result;
    }

    private void NoteUses(int effects)
    {
        (uses, effectsAfterUse) = (uses + 1, effects);
        foreach (var operand in operands)
        {
            operand.NoteUses(effects);
        }
    }

    private bool Is(int value) => IsConstant && least == value;

    private bool IsWithin(int low, int high) => least >= low && most <= high;
}
