using System.Globalization;
using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>The chip's I/O registers. Looking one up by name is what marks it as modelled.</summary>
internal sealed class IoSpace : IPersistent
{
    private readonly IoRegister?[] byAddress;
    private readonly Dictionary<string, IoRegister> byName = [];
    private readonly Dictionary<string, (IoRegister Register, int Index)> bits = [];
    private readonly bool[] isAddressReported;
    private readonly HashSet<string> reported = [];
    private readonly Chip chip;

    public IoSpace(Chip chip)
    {
        this.chip = chip;
        byAddress = new IoRegister?[chip.SramStart];
        isAddressReported = new bool[chip.SramStart];
        foreach (var line in chip.Registers.Split('\n', StringSplitOptions.TrimEntries))
        {
            var words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            var address = int.Parse(words[0], NumberStyles.HexNumber, CultureInfo.InvariantCulture);
            Add(new IoRegister(words[1], address, [.. words.Skip(2).Reverse()]));
        }
    }

    /// <summary>Each message comes once.</summary>
    public event Action<string>? Warning;

    public IEnumerable<IoRegister> Registers => byName.Values;

    /// <summary>By data address.</summary>
    public IoRegister?[] ByAddress => byAddress;

    public IoRegister Register(string name)
    {
        var register = byName[name];
        register.IsModelled = true;
        return register;
    }

    public IoRegister? FindRegister(string name) => byName.ContainsKey(name) ? Register(name) : null;

    public Bit Bit(string name)
    {
        var (register, index) = bits[name];
        register.IsModelled = true;
        register.UnmodelledBits &= (byte)~(1 << index);
        return new Bit(register, index);
    }

    /// <summary>For a bit that only some chips have.</summary>
    public Bit? FindBit(string name) => bits.ContainsKey(name) ? Bit(name) : null;

    /// <summary>A bit of a part that is not modelled, for one that is and refers to it.</summary>
    public Bit ObserveBit(string name) => new(bits[name].Register, bits[name].Index);

    /// <summary>The bits that are named by the prefix and a digit, such as CS10 to CS12 for "CS1".</summary>
    public BitField Field(string prefix) =>
        new([.. Enumerable.Range(0, 8).Select(digit => FindBit($"{prefix}{digit}")).OfType<Bit>()]);

    /// <summary>Accepts bits whose setting makes no difference here.</summary>
    public void Accept(params string[] bitNames) => Array.ForEach(bitNames, name => FindBit(name));

    /// <summary>The same for bits that always read as zero here, whatever is written.</summary>
    public void AcceptAsZero(params string[] bitNames) => Array.ForEach(bitNames, name => FindBit(name)?.AsReadOnly());

    public byte Peek(int address) => byAddress[address]?.Peek() ?? 0;

    public byte Read(int address) => Access(address)?.Read() ?? 0;

    public void Write(int address, byte value)
    {
        if (Access(address) is { } register)
        {
            Write(register, value);
        }
    }

    public void Write(IoRegister register, byte value)
    {
        if ((value & register.UnmodelledBits) != 0 && !register.IsPoweredDown)
        {
            ReportBits(register, value);
        }
        register.Write(value);
    }

    /// <summary>SBI and CBI.</summary>
    public void WriteBit(int address, byte mask, bool isSet)
    {
        var others = Read(address) & ~mask;
        if (chip.HasSingleBitWrites)
        {
            others &= byAddress[address]?.WritableBits ?? 0;
        }
        Write(address, (byte)(isSet ? others | mask : others));
    }

    /// <summary>The set of possible messages must be small, because they are remembered.</summary>
    public void WarnOnce(string message)
    {
        if (reported.Add(message))
        {
            Warning?.Invoke(message);
        }
    }

    public void Reset()
    {
        foreach (var register in byName.Values)
        {
            register.SetSilently(0);
        }
    }

    public void Persist(StateArchive archive)
    {
        foreach (var register in byName.Values)
        {
            register.SetSilently(archive.Value(register.Name, register.Value));
        }
    }

    private void Add(IoRegister register)
    {
        // Of two registers at one address, the first passes accesses on to the second.
        byAddress[register.Address] ??= register;
        byName.Add(register.Name, register);
        for (var index = 0; index < register.BitNames.Count; index++)
        {
            bits[register.BitNames[index]] = (register, index);
        }
    }

    private IoRegister? Access(int address)
    {
        var register = byAddress[address];
        if (register is not { IsModelled: true } && !isAddressReported[address])
        {
            ReportAddress(address, register);
        }
        return register;
    }

    private void ReportAddress(int address, IoRegister? register)
    {
        isAddressReported[address] = true;
        WarnOnce(register is null
            ? $"The {chip.Name} has no register at 0x{address:X2}. Check that the firmware was built for this chip."
            : $"{register.Name} is not modelled: it keeps what is written and has no effect.");
    }

    private void ReportBits(IoRegister register, byte value)
    {
        var used = value & register.UnmodelledBits;
        register.UnmodelledBits &= (byte)~used;
        for (var index = 0; index < 8 && register.IsModelled; index++)
        {
            if (((used >> index) & 1) != 0)
            {
                WarnOnce($"{register.BitNames[index]} in {register.Name} is not modelled and has no effect.");
            }
        }
    }
}
