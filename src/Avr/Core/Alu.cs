using System.Runtime.CompilerServices;

namespace RenodeLcd.Avr;

/// <summary>Arithmetic and its flags in SREG. Nothing here branches, since flags are unpredictable.</summary>
internal struct Alu
{
    public const byte Carry = 0x01;
    public const byte Zero = 0x02;
    public const byte Negative = 0x04;
    public const byte Overflow = 0x08;
    public const byte Sign = 0x10;
    public const byte HalfCarry = 0x20;
    public const byte Transfer = 0x40;
    public const byte InterruptEnable = 0x80;

    // S is N xor V, so whatever sets N or V also flips S, and partial flags combine by xor.
    private const byte N = Negative | Sign;
    private const byte V = Overflow | Sign;
    private const byte VC = V | Carry;

    private const int ResultFlags = Zero | Negative | Overflow | Sign;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public int Status;

    public readonly int CarryIn => Status & Carry;

    private static ReadOnlySpan<byte> FlagsOfCarries =>
    [
        // By the carries out of bits 7 and 6, then out of bit 3.
        0, HalfCarry, 0, HalfCarry, 0, HalfCarry, 0, HalfCarry,
        V, V | HalfCarry, V, V | HalfCarry, V, V | HalfCarry, V, V | HalfCarry,
        VC, VC | HalfCarry, VC, VC | HalfCarry, VC, VC | HalfCarry, VC, VC | HalfCarry,
        Carry, Carry | HalfCarry, Carry, Carry | HalfCarry, Carry, Carry | HalfCarry, Carry, Carry | HalfCarry,
    ];

    [MethodImpl(Inline)]
    public byte Add(int left, int right, int carry)
    {
        var result = left + right + carry;
        Status = (Status & (Transfer | InterruptEnable)) | ArithmeticFlags(left ^ right, result);
        return (byte)result;
    }

    [MethodImpl(Inline)]
    public byte Subtract(int left, int right)
    {
        var result = left - right;
        Status = (Status & (Transfer | InterruptEnable)) | ArithmeticFlags(left ^ right, result);
        return (byte)result;
    }

    /// <summary>Z can only be cleared, so that it speaks for all the bytes of a long subtraction.</summary>
    [MethodImpl(Inline)]
    public byte SubtractWithCarry(int left, int right)
    {
        var result = left - right - (Status & Carry);
        Status = (Status & (Transfer | InterruptEnable)) | (ArithmeticFlags(left ^ right, result) & (Status | ~Zero));
        return (byte)result;
    }

    [MethodImpl(Inline)]
    public byte Logic(int result)
    {
        Status = (Status & ~ResultFlags) | FlagsOfResult(result);
        return (byte)result;
    }

    [MethodImpl(Inline)]
    public byte Complement(int value)
    {
        Status |= Carry;
        return Logic(value ^ 0xFF);
    }

    /// <summary>INC and DEC, which leave C and H alone.</summary>
    [MethodImpl(Inline)]
    public byte Count(int value, int step)
    {
        var result = value + step;
        Status = (Status & ~ResultFlags) | (ArithmeticFlags(value, result) & ResultFlags);
        return (byte)result;
    }

    /// <summary>LSR, ROR and ASR, which differ in what enters bit 7. V is N xor C, which makes S equal C.</summary>
    [MethodImpl(Inline)]
    public byte ShiftRight(int value, int topBit)
    {
        var result = (value >> 1) | topBit;
        var flags = ((value & 1) * VC) ^ ((topBit >> 7) * (Negative | Overflow)) ^ ZeroFlag(result);
        Status = (Status & ~(ResultFlags | Carry)) | flags;
        return (byte)result;
    }

    /// <summary>ADIW, and SBIW with a negative step.</summary>
    [MethodImpl(Inline)]
    public int AddToWord(int value, int step)
    {
        var result = value + step;
        var flags = FlagsOfCarries[((value ^ result) >> 12) & 0x18] ^ (((result >> 15) & 1) * N);
        Status = (Status & ~(ResultFlags | Carry)) | flags | ZeroFlag(result & 0xFFFF);
        return result;
    }

    /// <summary>The fractional forms shift by one, after C is taken.</summary>
    [MethodImpl(Inline)]
    public int Multiply(int product, int shift)
    {
        Status = (Status & ~(Zero | Carry)) | ((product >> 15) & Carry) | ZeroFlag((product << shift) & 0xFFFF);
        return product << shift;
    }

    // Each bit of left ^ right ^ result is the carry, or borrow, that entered that bit.
    [MethodImpl(Inline)]
    private static int ArithmeticFlags(int leftXorRight, int result) =>
        FlagsOfCarries[((leftXorRight ^ result) >> 4) & 0x1F] ^ FlagsOfResult(result & 0xFF);

    [MethodImpl(Inline)]
    private static int FlagsOfResult(int result) => ((result >> 7) * N) | ZeroFlag(result);

    [MethodImpl(Inline)]
    private static int ZeroFlag(int result) => ((result - 1) >> 31) & Zero;
}
