using System.Globalization;

namespace RenodeLcd.Lcd;

/// <summary>A display as the user asked for it. What is null comes from the module.</summary>
internal sealed record DisplayOptions
{
    public string? Module { get; init; }

    public string? Size { get; init; }

    public string? Controller { get; init; }

    public string? Rom { get; init; }

    /// <summary>In hertz.</summary>
    public double? Oscillator { get; init; }

    /// <summary>In volts.</summary>
    public double? Supply { get; init; }

    public string? Theme { get; init; }

    public bool ColdStart { get; init; }

    public bool Lenient { get; init; }

    /// <summary>Reads what <see cref="Serialize"/> wrote.</summary>
    public static DisplayOptions Deserialize(string text)
    {
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string? Value(string key) =>
            words.FirstOrDefault(word => word.StartsWith(key + "=", StringComparison.Ordinal))?[(key.Length + 1)..];
        double? Number(string key) => Value(key) switch
        {
            null => null,
            var value => double.TryParse(value, CultureInfo.InvariantCulture, out var number) ? number : double.NaN,
        };

        return new DisplayOptions
        {
            Module = Value("module"),
            Size = Value("size"),
            Controller = Value("controller"),
            Rom = Value("rom"),
            Oscillator = Number("oscillator"),
            Supply = Number("supply"),
            Theme = Value("theme"),
            ColdStart = words.Contains("cold-start"),
            Lenient = words.Contains("lenient"),
        };
    }

    /// <summary>One line for snapshots and traces, such as <c>module=L4044 supply=3.3 cold-start</c>.</summary>
    public string Serialize()
    {
        static string? Word(string key, object? value) => value is null ? null : Invariant($"{key}={value}");
        string?[] words =
        [
            Word("module", Module?.Trim()), Word("size", Size?.Trim()), Word("controller", Controller?.Trim()),
            Word("rom", Rom?.Trim()), Word("oscillator", Oscillator), Word("supply", Supply),
            Word("theme", Theme?.Trim()), ColdStart ? "cold-start" : null, Lenient ? "lenient" : null,
        ];
        return string.Join(' ', words.OfType<string>());
    }
}
