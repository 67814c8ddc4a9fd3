namespace RenodeLcd.Lcd.Controller;

/// <summary>KS0066U, "CGRAM" and Table 5. Bits 5 to 7 of each byte are stored, but not shown.</summary>
internal sealed class CharacterGeneratorRam : IPersistent
{
    public const int Size = 64;

    private readonly byte[] rows = new byte[Size];
    private ulong writtenRows;

    public byte this[int address]
    {
        get => rows[address];
        set
        {
            rows[address] = value;
            writtenRows |= 1UL << address;
        }
    }

    public static byte Next(int address, Direction direction) => (byte)((address + (int)direction + Size) % Size);

    /// <summary>The contents are undefined at power-on. A chequerboard makes that plain to see.</summary>
    public void PowerOn()
    {
        for (var address = 0; address < Size; address++)
        {
            rows[address] = (byte)(address % 2 == 0 ? 0b10101 : 0b01010);
        }
        writtenRows = 0;
    }

    public ReadOnlySpan<byte> PatternOf(byte code, bool tallFont) =>
        rows.AsSpan(FirstRowOf(code, tallFont), tallFont ? CharacterRom.Rows : 8);

    public bool IsDefined(byte code, bool tallFont) => (byte)(writtenRows >> FirstRowOf(code, tallFont)) != 0;

    public void Persist(StateArchive archive)
    {
        archive.Values<byte>("rows", rows);
        archive.Value("writtenRows", ref writtenRows);
    }

    // Bit 3 of the code never counts, so 00 and 08 are the same glyph. The tall font ignores bit 0 as well.
    private static int FirstRowOf(byte code, bool tallFont) => tallFont ? (code >> 1 & 3) * 16 : (code & 7) * 8;
}
