using System.Runtime.CompilerServices;

namespace RenodeLcd.Avr;

/// <summary>
/// SREG's arithmetic flags while compiled code runs. Each is a number that an addition has at hand anyway, and is
/// turned into a bit only when someone asks. S is always N xor V. T and I stay in SREG.
/// </summary>
internal sealed class LooseFlags
{
    /// <summary>The three that every instruction sets together or not at all.</summary>
    public const int Signs = Alu.Negative | Alu.Overflow | Alu.Sign;
    public const int All = Alu.Carry | Alu.Zero | Signs | Alu.HalfCarry;

    /// <summary>C is bit 8.</summary>
    public int Carry;

    /// <summary>Z is set if the low byte is 0.</summary>
    public int Zero;

    /// <summary>N is bit 7.</summary>
    public int Negative;

    /// <summary>V is bit 7 xor bit 8, the carries into and out of the sign.</summary>
    public int Overflow;

    /// <summary>H is bit 4.</summary>
    public int HalfCarry;

    /// <summary>False for an S that is not N xor V, which only a write to SREG can make.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool CanHold(int status) => ((status ^ (status << 1) ^ (status << 2)) & Alu.Sign) == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryUnpack(int status)
    {
        (Carry, Zero, HalfCarry) = (status << 8, ~status & Alu.Zero, status >> 1);
        (Negative, Overflow) = (status << 5, (status & Alu.Overflow) << 4);
        return CanHold(status);
    }

    /// <summary>Takes T and I from the argument.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pack(int status)
    {
        var negative = (Negative >> 5) & Alu.Negative;
        var overflow = ((Overflow >> 4) ^ (Overflow >> 5)) & Alu.Overflow;
        return (status & ~All) | ((Carry >> 8) & Alu.Carry) | ((((Zero & 0xFF) - 1) >> 8) & Alu.Zero)
            | negative | overflow | ((negative << 2) ^ (overflow << 1)) | ((HalfCarry << 1) & Alu.HalfCarry);
    }
}
