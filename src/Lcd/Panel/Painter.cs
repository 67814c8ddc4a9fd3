namespace RenodeLcd.Lcd.Panel;

/// <summary>
/// Paints a display as the part looks. It reuses one picture, so a caller that keeps it must copy it.
/// </summary>
internal sealed class Painter(Display display)
{
    public const double NormalContrast = 0.5;

    private const int Shades = 256;
    private const int BezelColour = 0x17181A;
    private const int BezelEdgeColour = 0x45484D;
    private const double BezelMm = 2.4;
    private const double MarginMm = 2.4;
    private const double ShadowMm = 0.7;

    // How far an undriven dot turns at normal contrast: enough to show the grid.
    private const double UnlitShare = 0.09;

    private readonly DotGeometry geometry = display.Spec.Module.Geometry;
    private readonly GlassLayout layout = display.Spec.Layout;
    private readonly float[] levels = display.Crystal.NewLevels();
    private readonly int[] shades = new int[Shades];
    private Picture picture = new(0, 0);
    private (int CellHeight, bool Backlight, double Contrast) backdrop;
    private double contrast = NormalContrast;

    /// <summary>The contrast knob: at 0 nothing shows, and at 1 every dot does.</summary>
    public double Contrast
    {
        get => contrast;
        set => contrast = value is >= 0 and <= 1
            ? value
            : throw new InputException(
                Invariant($"A contrast of {value} is out of range. Choose 0 to 1; 0.5 is normal."));
    }

    /// <summary>In pixels. A glass of one line grows when the tall font is selected.</summary>
    public (int Width, int Height) Size => SizeFor(display.Glass.CellHeight);

    private int Border => geometry.Pixels(BezelMm + MarginMm);

    /// <summary>The glass at this moment, with its dots on their way.</summary>
    public Picture Paint(long time)
    {
        display.Crystal.ReadLevels(levels, time);
        return PaintLevels(display.Glass.CellHeight, display.Glass.Backlight);
    }

    /// <summary>The glass as it will be once its dots have turned.</summary>
    public Picture PaintSettled(long time)
    {
        display.Crystal.ReadSettledLevels(levels, time);
        return PaintLevels(display.Glass.CellHeight, display.Glass.Backlight);
    }

    /// <summary>An animation cannot grow, so a glass of one line always has the rows of the tall font.</summary>
    public Picture Paint(Frame frame)
    {
        for (var dot = 0; dot < levels.Length; dot++)
        {
            levels[dot] = (float)frame.Shades[dot] / Frame.FullShade;
        }
        Contrast = frame.Contrast;
        return PaintLevels(layout.Lines == 1 ? DotMatrix.TallCell : DotMatrix.ShortCell, frame.Backlight);
    }

    private (int Width, int Height) SizeFor(int cellHeight)
    {
        var (dot, dotPitch, cellPitch) =
            (Pixels(geometry.Dot), Pixels(geometry.DotPitch), Pixels(geometry.CharacterPitch));
        return (
            2 * Border + (layout.Columns - 1) * cellPitch.X + (DotMatrix.CellWidth - 1) * dotPitch.X + dot.X,
            2 * Border + (layout.Rows - 1) * cellPitch.Y + (cellHeight - 1) * dotPitch.Y + dot.Y);
    }

    private Picture PaintLevels(int cellHeight, bool backlight)
    {
        var wanted = (cellHeight, backlight, contrast);
        if (backdrop != wanted)
        {
            backdrop = wanted;
            PaintBackdrop();
        }

        var (width, height) = Pixels(geometry.Dot);
        var (dotPitchX, dotPitchY) = Pixels(geometry.DotPitch);
        var (cellPitchX, cellPitchY) = Pixels(geometry.CharacterPitch);
        var border = Border;
        for (var cell = 0; cell < layout.Cells; cell++)
        {
            var (row, column) = Math.DivRem(cell, layout.Columns);
            for (var dot = 0; dot < backdrop.CellHeight * DotMatrix.CellWidth; dot++)
            {
                var (y, x) = Math.DivRem(dot, DotMatrix.CellWidth);
                var shade = shades[(int)(levels[cell * LiquidCrystal.DotsPerCell + dot] * (Shades - 1) + 0.5f)];
                picture.Fill(
                    border + column * cellPitchX + x * dotPitchX, border + row * cellPitchY + y * dotPitchY,
                    width, height, shade);
            }
        }
        return picture;
    }

    private void PaintBackdrop()
    {
        var (width, height) = SizeFor(backdrop.CellHeight);
        picture = new Picture(width, height);

        var palette = backdrop.Backlight ? display.Spec.Theme.Lit : display.Spec.Theme.Unlit;
        var (bezel, shadow) = (geometry.Pixels(BezelMm), geometry.Pixels(ShadowMm));
        picture.FillInset(0, BezelEdgeColour);
        picture.FillInset(2, BezelColour);
        picture.FillInset(bezel - 2, BezelEdgeColour);
        for (var depth = 0; depth <= shadow; depth++)
        {
            picture.FillInset(bezel + depth, Picture.Mix(BezelColour, palette.Glass, 0.55 + 0.45 * depth / shadow));
        }

        var lit = Math.Min(1, contrast / NormalContrast);
        var unlit = double.Lerp(UnlitShare * lit, 1, Math.Max(0, contrast / NormalContrast - 1));
        for (var shade = 0; shade < Shades; shade++)
        {
            shades[shade] = Picture.Mix(palette.Glass, palette.Dot, double.Lerp(unlit, lit, shade / (Shades - 1.0)));
        }
    }

    private (int X, int Y) Pixels(Millimetres size) => (geometry.Pixels(size.Width), geometry.Pixels(size.Height));
}
