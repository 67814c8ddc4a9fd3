namespace RenodeLcd.Avr;

/// <summary>A named bit of an I/O register.</summary>
internal sealed class Bit(IoRegister register, int index)
{
    public IoRegister Register { get; } = register;

    public byte Mask { get; } = (byte)(1 << index);

    public bool IsSet
    {
        get => IsSetIn(Register.Value);
        set => Register.Value = (byte)(value ? Register.Value | Mask : Register.Value & ~Mask);
    }

    public bool IsSetIn(byte value) => (value & Mask) != 0;

    /// <summary>A write does not store it: a status bit, a strobe, or one that its peripheral guards.</summary>
    public Bit AsReadOnly()
    {
        Register.WritableBits &= (byte)~Mask;
        return this;
    }

    /// <summary>Set by the hardware, and cleared by writing a one.</summary>
    public Bit AsFlag()
    {
        Register.FlagBits |= Mask;
        return AsReadOnly();
    }

    public void OnOneWritten(Action action) => Register.Written += value =>
    {
        if (IsSetIn(value))
        {
            action();
        }
    };
}
