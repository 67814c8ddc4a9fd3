using System.Globalization;

namespace RenodeLcd.Cli;

/// <summary>A backpack's address as people write it.</summary>
/// <param name="Note">How it was read, where there is more than one way.</param>
internal sealed record I2cAddress(int Value, string? Note = null)
{
    private const int HighestAddress = 0x77;

    public static bool IsOfExpander(int address) => I2cBackpack.ExpanderAddresses.Contains(address);

    /// <summary>What the text says wins, unless no expander can be there and one can by another reading.</summary>
    public static I2cAddress Parse(string text)
    {
        var word = text.Trim().ToLowerInvariant();
        var digits = word is ['0', 'x', ..] ? word[2..] : word.TrimEnd('h');
        var isDecimal = digits == word && word.All(char.IsAsciiDigit);
        if (!byte.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var asHex))
        {
            return new(Quantity.I2cAddress(text, "--i2c"));
        }

        I2cAddress Read(int address, string why) => new(address, $"Read --i2c {word} as 0x{address:X2}, {why}.");
        if (isDecimal)
        {
            var asDecimal = int.Parse(word, CultureInfo.InvariantCulture);
            return !IsOfExpander(asHex) ? new(Quantity.I2cAddress(text, "--i2c"))
                : IsOfExpander(asDecimal) ? Read(asDecimal, $"in decimal. For hexadecimal, write 0x{word}")
                : Read(asHex, $"in hexadecimal. For decimal {word}, write 0x{asDecimal:X2}");
        }
        if (LooksDoubled(asHex))
        {
            var otherReading = asHex > HighestAddress ? "" : $". For the 7-bit address, write {asHex}";
            return Read(asHex >> 1, $"without its R/W bit{otherReading}");
        }
        return word is ['0', 'x', ..]
            ? new(Quantity.I2cAddress(text, "--i2c"))
            : Read(Quantity.I2cAddress($"0x{digits}", "--i2c"), "in hexadecimal");
    }

    /// <summary>As <see cref="Parse"/> reads it back.</summary>
    public static string Spell(int address) => LooksDoubled(address) ? Invariant($"{address}") : $"0x{address:X2}";

    // Some drivers write an address with the R/W bit below it.
    private static bool LooksDoubled(int address) => address % 2 == 0 && IsOfExpander(address >> 1);
}
