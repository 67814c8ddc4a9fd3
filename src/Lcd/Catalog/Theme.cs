namespace RenodeLcd.Lcd.Catalog;

/// <summary>Colours as 0xRRGGBB: of the bare glass, and of a dot that is fully on.</summary>
internal readonly record struct Palette(int Glass, int Dot);

internal sealed record Theme(string Name, Palette Lit, Palette Unlit) : INamed
{
    /// <summary>Positive and transflective: still readable by room light.</summary>
    public static Theme YellowGreen { get; } = new("yellow-green", new(0xA6CE28, 0x14240C), new(0x6F7F3C, 0x161E12));

    /// <summary>Negative and transmissive: all but dark without its backlight.</summary>
    public static Theme Blue { get; } = new("blue", new(0x1C3FE0, 0xEEF4FF), new(0x0B1238, 0x28335E));

    public static IReadOnlyList<Theme> All { get; } = [YellowGreen, Blue];
}
