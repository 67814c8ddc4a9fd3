using System.Text;

namespace RenodeLcd.Lcd.Sources;

/// <summary>Reads little-endian data. Any step outside it throws <see cref="InvalidDataException"/>.</summary>
internal sealed class ByteReader(ArraySegment<byte> bytes, Allowance allowance)
{
    private const int LongestText = 4096;

    public int Position { get; private set; }

    public int Remaining => bytes.Count - Position;

    public bool HasMore => Remaining > 0;

    public Allowance Allowance => allowance;

    /// <summary>Another reader of the same bytes, at this offset from their start.</summary>
    public ByteReader At(ulong offset)
    {
        var other = new ByteReader(bytes, allowance);
        other.Skip(offset);
        return other;
    }

    /// <summary>Passes over so many bytes, and gives a reader of only those.</summary>
    public ByteReader Take(ulong count) => new(Skip(count), allowance);

    public ArraySegment<byte> Skip(ulong count)
    {
        allowance.Spend(1);
        if (count > (ulong)Remaining)
        {
            throw new InvalidDataException("The debug data ends too soon.");
        }
        Position += (int)count;
        return bytes.Slice(Position - (int)count, (int)count);
    }

    public byte Byte() => Skip(1)[0];

    public ulong Number(int size)
    {
        var (digits, value) = (Skip((ulong)size), 0UL);
        for (var index = Math.Min(size, sizeof(ulong)) - 1; index >= 0; index--)
        {
            value = value << 8 | digits[index];
        }
        return value;
    }

    public ulong UnsignedLeb() => Leb(out _);

    public long SignedLeb()
    {
        var value = (long)Leb(out var bits);
        var unused = 64 - bits;
        return value << unused >> unused;
    }

    /// <summary>The bytes up to a zero, which is passed over too.</summary>
    public ArraySegment<byte> SkipText()
    {
        var length = bytes.AsSpan(Position).IndexOf((byte)0);
        allowance.Spend(length < 0 ? Remaining : length);
        var text = Skip((ulong)length);
        Skip(1);
        return text;
    }

    public string Text()
    {
        var text = SkipText();
        return Encoding.UTF8.GetString(text[..Math.Min(text.Count, LongestText)]);
    }

    /// <summary>DWARF 5, 7.4: the length that opens a unit also says how wide its offsets are.</summary>
    public (ByteReader Body, int OffsetSize) TakeUnit() =>
        Number(4) is not uint.MaxValue and var length ? (Take(length), 4) : (Take(Number(8)), 8);

    private ulong Leb(out int bits)
    {
        var value = 0UL;
        byte part;
        bits = 0;
        do
        {
            part = Byte();
            value |= bits < 64 ? (ulong)(part & 0x7F) << bits : 0;
            bits = Math.Min(bits + 7, 64);
        }
        while (part >= 0x80);
        return value;
    }
}
