namespace RenodeLcd.Avr;

/// <summary>One byte of the I/O space. It holds the value; the peripherals that own its bits listen to it.</summary>
internal sealed class IoRegister
{
    private byte stored;

    /// <param name="bitNames">From bit 0 up, with "-" for a reserved bit; none if the register is a plain byte.</param>
    public IoRegister(string name, int address, IReadOnlyList<string> bitNames)
    {
        Name = name;
        Address = address;
        BitNames = bitNames;
        var namedBits = bitNames.Select((bit, index) => bit == "-" ? 0 : 1 << index).Sum();
        WritableBits = (byte)(bitNames.Count == 0 ? 0xFF : namedBits);
        UnmodelledBits = (byte)namedBits;
    }

    /// <summary>The stored value changed, by the firmware's doing or a peripheral's.</summary>
    public event Action? Changed;

    /// <summary>Before a write by the firmware, with the byte as written.</summary>
    public event Action<byte>? Writing;

    /// <summary>After a write by the firmware, with the byte as written.</summary>
    public event Action<byte>? Written;

    /// <summary>Before a read by the firmware.</summary>
    public event Action? Reading;

    /// <summary>The side effects of a read by the firmware, which a debugger's look does not have.</summary>
    public event Action? WasRead;

    public string Name { get; }

    public int Address { get; }

    public IReadOnlyList<string> BitNames { get; }

    public byte WritableBits { get; set; }

    /// <summary>Cleared by writing a one.</summary>
    public byte FlagBits { get; set; }

    public bool IsModelled { get; set; }

    public byte UnmodelledBits { get; set; }

    /// <summary>It takes no writes, and a read has no side effects.</summary>
    public bool IsPoweredDown { get; set; }

    /// <summary>What a read gives, where that is not the stored value.</summary>
    public Func<byte>? Source { get; set; }

    /// <summary>A read gives the stored value, and nobody hears of it.</summary>
    public bool IsPlain => Source is null && Reading is null && WasRead is null;

    /// <summary>Asked in place of a read that is not plain. Where it gives null, the read is made.</summary>
    public Func<Forecast?>? Forecaster { get; set; }

    public byte Value
    {
        get => stored;
        set
        {
            if (value != stored)
            {
                stored = value;
                Changed?.Invoke();
            }
        }
    }

    public byte Peek() => Source is null ? stored : Source();

    public byte Read()
    {
        if (IsPoweredDown)
        {
            return Peek();
        }
        Reading?.Invoke();
        var value = Peek();
        WasRead?.Invoke();
        return value;
    }

    public void Write(byte value)
    {
        if (IsPoweredDown)
        {
            return;
        }
        Writing?.Invoke(value);
        Value = (byte)(((stored & ~WritableBits) | (value & WritableBits)) & ~(value & FlagBits));
        Written?.Invoke(value);
    }

    /// <summary>For a reset or a snapshot, which must not look like something that happened.</summary>
    public void SetSilently(byte value) => stored = value;
}
