namespace RenodeLcd.Avr;

/// <summary>A number made of named bits, lowest first, which may lie in several registers.</summary>
internal sealed class BitField(Bit[] bits)
{
    public IEnumerable<IoRegister> Registers => bits.Select(bit => bit.Register).Distinct();

    public int Value
    {
        get
        {
            var value = 0;
            for (var index = 0; index < bits.Length; index++)
            {
                value |= bits[index].IsSet ? 1 << index : 0;
            }
            return value;
        }
        set
        {
            for (var index = 0; index < bits.Length; index++)
            {
                bits[index].IsSet = ((value >> index) & 1) != 0;
            }
        }
    }

    /// <summary>For a field that lies in one register.</summary>
    public int ValueIn(byte written)
    {
        var value = 0;
        for (var index = 0; index < bits.Length; index++)
        {
            value |= bits[index].IsSetIn(written) ? 1 << index : 0;
        }
        return value;
    }

    public BitField AsReadOnly()
    {
        Array.ForEach(bits, bit => bit.AsReadOnly());
        return this;
    }
}
