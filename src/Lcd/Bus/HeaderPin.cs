using System.Numerics;

namespace RenodeLcd.Lcd.Bus;

/// <summary>A pin that firmware can drive, with the names that users and logic analysers give it.</summary>
internal sealed record HeaderPin(Pins Pin, string Name, params string[] OtherNames)
{
    public static IReadOnlyList<HeaderPin> All { get; } =
    [
        new(Pins.RS, "RS"),
        new(Pins.RW, "RW", "R/W", "R_W", "RnW"),
        new(Pins.E, "E", "EN", "E1", "EN1", "ENABLE"),
        .. Enumerable.Range(0, 8).Select(bit => new HeaderPin(((byte)(1 << bit)).ToDataPins(), $"D{bit}", $"DB{bit}")),
        new(Pins.Backlight, "BL", "BACKLIGHT"),
        new(Pins.Backlight16, "BL16"),
        new(Pins.E2, "E2", "EN2"),
    ];

    public int Number => BitOperations.TrailingZeroCount((uint)Pin);

    public static HeaderPin? Find(string name) =>
        All.FirstOrDefault(pin => pin.OtherNames.Append(pin.Name).Contains(name, StringComparer.OrdinalIgnoreCase));

    public static HeaderPin? Numbered(int number) => All.FirstOrDefault(pin => pin.Number == number);

    public static IEnumerable<HeaderPin> In(Pins pins) => All.Where(pin => pins.HasAny(pin.Pin));

    public static string NamesOf(Pins pins) => string.Join(", ", In(pins).Select(pin => pin.Name));

    /// <summary>The pins without which a glass cannot be driven at all.</summary>
    public static Pins RequiredFor(GlassLayout layout) =>
        Pins.RS | Pins.E | Pins.HighData | (layout.Controllers > 1 ? Pins.E2 : Pins.None);
}
