namespace RenodeLcd.Lcd.Panel;

/// <summary>All that a picture of the glass depends on, at one moment.</summary>
/// <param name="Shades">How far each dot has turned, in the order of <see cref="LiquidCrystal.ReadLevels"/>.</param>
internal sealed record Frame(long Time, byte[] Shades, bool Backlight, double Contrast)
{
    /// <summary>Enough steps for a smooth fade, and few enough for it to end soon.</summary>
    public const byte FullShade = 15;

    public bool LooksLike(Frame? other) => other is not null
        && (Backlight, Contrast) == (other.Backlight, other.Contrast) && Shades.AsSpan().SequenceEqual(other.Shades);
}
