using System.Globalization;
using System.Text.RegularExpressions;
using RenodeLcd.Lcd.Sources;

namespace RenodeLcd.Lcd.Checking;

/// <summary>Makes symbols readable, and tells by their names what part functions play.</summary>
internal static partial class FunctionNames
{
    /// <summary>A symbol without C++ mangling, parameters or the optimiser's suffixes.</summary>
    public static string Readable(string symbol)
    {
        var name = symbol.StartsWith("_Z", StringComparison.Ordinal) ? Demangle(symbol) : symbol;
        var end = name.IndexOfAny(['(', '.'], 1);
        return PlainText.Of(end < 0 ? name : name[..end]);
    }

    /// <summary>The functions that were inlined at an address, then the symbol's, all with readable names.</summary>
    public static SourceFrame[] Expand(string symbol, IReadOnlyList<SourceFrame> source) =>
    [
        .. source.SkipLast(1).Select(frame =>
            frame with { Function = Readable(frame.Function is { Length: > 0 } name ? name : symbol) }),
        new(Readable(symbol), source is [.., var outermost] ? outermost.Line : null),
    ];

    /// <summary>Whether this is one of the usual libraries' routines for pins, buses, interrupts or waiting.</summary>
    public static bool IsPlumbing(string name) =>
        (Plumbing().IsMatch(name) || IsHandler(name)) && !Driver().IsMatch(name);

    public static bool IsHandler(string name) => Handler().IsMatch(name);

    public static bool IsDriver(string name) => Driver().IsMatch(name);

    /// <summary>Whether it lies between a user's code and a driver, as printf does, or above main.</summary>
    public static bool IsLibrary(string name, string? path) =>
        Library().IsMatch(name) || path is not null && LibraryFolder().IsMatch(path);

    /// <summary>Whether the name speaks of a display or of its bus.</summary>
    public static bool MaySend(string name) => Driver().IsMatch(name) || I2c().IsMatch(name);

    [GeneratedRegex(@"^(digital(Write|Read)|pinMode|shiftOut|turnOffPWM|micros|millis)$"
        + @"|(?i:delay|(write|set|reset|toggle)_?pin$|^pin_?(write|set|high|low)$)"
        + @"|^(HAL_|LL_|GPIO_|gpio_|I2C_|i2c_|SPI_|spi_|twi_|TwoWire::|SPIClass::|__)")]
    private static partial Regex Plumbing();

    [GeneratedRegex("^__vector_|_(IRQ)?Handler$|_isr$")]
    private static partial Regex Handler();

    [GeneratedRegex("i2c|twi|wire", RegexOptions.IgnoreCase)]
    private static partial Regex I2c();

    [GeneratedRegex("lcd|hd44780|liquidcrystal", RegexOptions.IgnoreCase)]
    private static partial Regex Driver();

    [GeneratedRegex(@"^(Print::|HAL_(?!.*Callback$)|Reset_Handler$)"
        + @"|^_*(v?f?i?printf|f?puts|f?putc|putchar|write|io_putchar)(_r|_P)?$")]
    private static partial Regex Library();

    [GeneratedRegex(@"^/usr/(lib|include|share)/|/(cores|libdeps|newlib|Middlewares)/|/libraries/[^/]+/(?!examples/)")]
    private static partial Regex LibraryFolder();

    [GeneratedRegex(@"\GL?([0-9]{1,3})")]
    private static partial Regex PartLength();

    // Enough of the Itanium ABI for plain and nested names; anything else stays as it is.
    private static string Demangle(string symbol)
    {
        var isNested = symbol.StartsWith("_ZN", StringComparison.Ordinal);
        var at = symbol.StartsWith("_ZNK", StringComparison.Ordinal) ? 4 : isNested ? 3 : 2;
        var parts = new List<string>();
        while ((isNested || parts.Count == 0) && PartLength().Match(symbol, at) is { Success: true } match)
        {
            var length = int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
            at += match.Length + length;
            if (length == 0 || at > symbol.Length)
            {
                return symbol;
            }
            parts.Add(symbol[(at - length)..at]);
        }
        return parts.Count == 0 ? symbol : string.Join("::", parts);
    }
}
