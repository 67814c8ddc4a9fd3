namespace RenodeLcd.Lcd.Decoding;

/// <summary>
/// How usual each byte is in what drivers send. The weights are our own estimates; they only have to tell a display's
/// traffic from the same with its bits shuffled.
/// </summary>
internal sealed class ByteOdds
{
    // The bits that are known as data lines are chosen from D7 down: of eight lines, and then of four.
    private static readonly int[] Masks = [0x80, 0xC0, 0xE0, 0xF0, 0xF8, 0xFC, 0xFE, 0xFF, 0x88, 0xCC, 0xEE];

    private readonly double[] weights;
    private readonly Dictionary<int, float[]> byMask = [];

    private ByteOdds(Func<int, double> weigh)
    {
        weights = [.. Enumerable.Range(0, 256).Select(weigh)];
        foreach (var mask in Masks)
        {
            var (sums, chance) = (new double[256], weights.Sum() / (1 << int.PopCount(mask)));
            for (var value = 0; value < sums.Length; value++)
            {
                sums[value & mask] += weights[value];
            }
            byMask[mask] = Array.ConvertAll(sums, sum => (float)Math.Log2(sum / chance));
        }
    }

    public static ByteOdds Characters { get; } = new(WeighCharacter);

    public static ByteOdds GlyphRows { get; } = new(row => row < 0x20 ? 1 : 0.01);

    public static ByteOdds FourBitInstructions { get; } = new(code => code switch
    {
        0x28 => 25,
        0x20 or 0x30 or 0x32 or 0x33 => 5,
        0x22 or 0x23 or 0x2C or 0x38 => 1.5,
        _ => WeighInstruction(code),
    });

    public static ByteOdds EightBitInstructions { get; } = new(code => code switch
    {
        0x38 => 30,
        0x30 => 10,
        0x3C or 0x34 or 0x3F => 1,
        _ => WeighInstruction(code),
    });

    /// <summary>The instructions before the first character.</summary>
    public static ByteOdds FourBitOpening { get; } = Opening(FourBitInstructions);

    public static ByteOdds EightBitOpening { get; } = Opening(EightBitInstructions);

    /// <summary>By value, the evidence in bits when only the bits of the mask are known.</summary>
    public float[] Evidence(int mask = byte.MaxValue) => byMask[mask];

    private static ByteOdds Opening(ByteOdds instructions) => new(code =>
        instructions.weights[code] * code switch { <= 0x40 or 0x80 => 1, _ => 0.1 });

    private static double WeighInstruction(int code) => code switch
    {
        0x01 or 0x80 => 28,
        0x06 or 0x0C or 0xC0 => 20,
        0x02 or 0x08 => 8,
        0x0E or 0x0F or 0x94 or 0xD4 => 4,
        0x00 or 0x03 or 0x0D or 0x10 or 0x14 or 0x18 or 0x1C => 2,
        0x04 or 0x05 or 0x07 => 0.8,
        < 0x10 => 0.2,
        < 0x40 => 0.02,
        // The first row of a glyph, and then columns that many glasses have, that few have, and that none has.
        < 0x80 => code % 8 == 0 ? 1.5 : 0.1,
        _ => (code & 0x3F) switch { < 20 => 1.5, < 40 => 0.4, _ => 0.02 },
    };

    // The low codes are glyphs, and their rows.
    private static double WeighCharacter(int code) => (char)code switch
    {
        ' ' => 50,
        'e' or 't' or 'a' or 'o' or 'i' or 'n' or 's' or 'r' or 'l' or '0' or '1' => 12,
        'j' or 'q' or 'x' or 'z' or 'J' or 'Q' => 2,
        >= 'a' and <= 'z' or >= 'A' and <= 'Z' or >= '0' and <= '9' => 6,
        '.' or ':' or ',' or '-' or '!' or '=' or '%' or '/' => 3,
        '\x00' or '\x04' or '\x0A' or '\x0E' or '\x11' or '\x1F' => 4,
        < ' ' => 1.5,
        <= '\x7F' => 0.6,
        '\xDF' or '\xFF' => 2,
        >= '\xA0' => 0.15,
        _ => 0.03,
    };
}
