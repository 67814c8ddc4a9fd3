namespace RenodeLcd.Lcd.Controller;

/// <summary>KS0066U, "Display Data RAM": the same 80 bytes are one line at 00-4F, or two at 00-27 and 40-67.</summary>
internal sealed class DisplayRam : IPersistent
{
    public const int Size = 80;
    public const int SecondLine = 0x40;

    private const int HalfSize = Size / 2;

    private readonly byte[] codes = new byte[Size];

    /// <summary>The N bit of Function Set.</summary>
    public bool TwoLines { get; set; }

    public int LineLength => TwoLines ? HalfSize : Size;

    public byte this[int address]
    {
        get => codes[IndexOf(address)];
        set => codes[IndexOf(address)] = value;
    }

    public void Fill(byte code) => Array.Fill(codes, code);

    /// <summary>An address past the end of a line acts as the start of the next.</summary>
    public byte Normalize(int address) => (byte)(TwoLines
        ? address switch
        {
            >= HalfSize and < SecondLine => SecondLine,
            >= SecondLine + HalfSize => 0,
            _ => address,
        }
        : address < Size ? address : 0);

    public byte Next(int address, Direction direction)
    {
        var index = (IndexOf(address) + (int)direction + Size) % Size;
        return (byte)(TwoLines && index >= HalfSize ? index - HalfSize + SecondLine : index);
    }

    public void Persist(StateArchive archive) => archive.Values<byte>("codes", codes);

    private int IndexOf(int address) => TwoLines && address >= SecondLine ? address - SecondLine + HalfSize : address;
}
