namespace RenodeLcd.Lcd.Catalog;

internal readonly record struct Millimetres(double Width, double Height);

/// <summary>The mechanical table of a module, and a scale at which its dots come to whole pixels.</summary>
internal sealed record DotGeometry(Millimetres Dot, Millimetres DotPitch, Millimetres CharacterPitch, int PixelsPerMm)
{
    /// <summary>For modules whose datasheet gives no figures.</summary>
    public static DotGeometry Typical { get; } = new(new(0.5, 0.6), new(0.6, 0.7), new(3.6, 6.2), PixelsPerMm: 10);

    public int Pixels(double millimetres) => (int)Math.Round(millimetres * PixelsPerMm);
}
