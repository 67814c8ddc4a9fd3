using System.Globalization;
using System.Text.RegularExpressions;

namespace RenodeLcd;

/// <summary>Numbers with units, as people type them.</summary>
internal static partial class Quantity
{
    private const long LongestRun = 24 * 3600 * Duration.Second;

    /// <summary>In nanoseconds.</summary>
    public static long Time(string text, string flag)
    {
        var (number, unit) = Split(text);
        var nanoseconds = number * unit switch
        {
            "" or "s" => Duration.Second,
            "ms" => Duration.Millisecond,
            "us" or "\u00B5s" or "\u03BCs" => Duration.Microsecond,
            "min" => 60 * Duration.Second,
            "h" => 3600 * Duration.Second,
            _ => double.NaN,
        };
        return nanoseconds is >= Duration.Microsecond and <= LongestRun
            ? (long)Math.Round(nanoseconds)
            : throw Refuse(text, flag, "a time from 1us to 24h, such as 2s, 500ms or 1min");
    }

    public static double Hertz(string text, string flag) =>
        TryHertz(text) ?? throw Refuse(text, flag, "a frequency such as 270k, 16M or 14745600");

    public static double? TryHertz(string text) => Split(text) switch
    {
        (var number and > 0, "" or "hz") => number,
        (var number and > 0, "k" or "khz") => number * 1e3,
        (var number and > 0, "m" or "mhz") => number * 1e6,
        (var number and > 0, "g" or "ghz") => number * 1e9,
        _ => null,
    };

    public static double Volts(string text, string flag) =>
        Split(UnitAsPoint().Replace(text, ".")) is (var number and > 0, "" or "v")
            ? number
            : throw Refuse(text, flag, "volts, such as 3.3 or 5");

    /// <summary>Within its range, with or without its unit.</summary>
    public static double Number(string text, string key, double lowest, double highest, string unit) =>
        SplitSigned(text) is var (number, given) && number >= lowest && number <= highest
        && (given == "" || given.Equals(unit.TrimStart('°'), StringComparison.OrdinalIgnoreCase))
            ? number
            : throw Refuse(text, key, Invariant($"a number from {lowest} to {highest}, in {unit}"));

    /// <summary>Not a number, if the text does not begin with one.</summary>
    public static double WithoutUnit(string text) => SplitSigned(text).Number;

    /// <summary>Seven bits, without those that the I2C specification reserves.</summary>
    public static int I2cAddress(string text, string flag)
    {
        var isHexadecimal = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        var style = isHexadecimal ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        return int.TryParse(text.AsSpan(isHexadecimal ? 2 : 0), style, CultureInfo.InvariantCulture, out var address)
            && address is >= 0x08 and <= 0x77
            ? address
            : throw Refuse(text, flag, "a 7-bit address from 0x08 to 0x77, such as 0x27");
    }

    private static (double Number, string Unit) SplitSigned(string text)
    {
        text = text.Trim();
        var unsigned = text is ['-' or '+', .. var rest] ? rest : text;
        // A degree sign may stand before the unit or for it, but must not join digits.
        var (number, unit) = Split(unsigned.Replace('°', ' '));
        return (text.StartsWith('-') ? -number : number, unit);
    }

    private static (double Number, string Unit) Split(string text) => NumberAndUnit().Match(text) is { Success: true } m
        ? (double.Parse(m.Groups[1].ValueSpan, CultureInfo.InvariantCulture), m.Groups[2].Value.ToLowerInvariant())
        : (double.NaN, "");

    private static InputException Refuse(string text, string flag, string wanted) =>
        new($"'{text}' is not a value for {flag}. Give {wanted}.");

    [GeneratedRegex(@"^\s*([0-9]+(?:\.[0-9]*)?|\.[0-9]+)\s*([\p{L}%]*)\s*$")]
    private static partial Regex NumberAndUnit();

    // As in 3V3.
    [GeneratedRegex("(?<=[0-9])[vV](?=[0-9])")]
    private static partial Regex UnitAsPoint();
}
