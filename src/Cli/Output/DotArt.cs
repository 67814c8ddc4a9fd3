using System.Text;

namespace RenodeLcd.Cli;

/// <summary>
/// Draws the glass in a terminal's cells, in as much detail as fits: half blocks, quadrants, or text.
/// </summary>
internal sealed class DotArt(Display display, long time, bool hasTrueColour)
{
    private const string Plain = "\u001B[0m";
    private const double UnlitShare = 0.12;
    private const int Margin = 2;

    // Indexed by the dots at the top left, top right, bottom left and bottom right, from bit 0 up.
    private const string Quadrants = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█";

    private readonly GlassLayout layout = display.Spec.Layout;
    private readonly Palette palette = display.Glass.Backlight ? display.Spec.Theme.Lit : display.Spec.Theme.Unlit;

    public IReadOnlyList<string> Draw(int columns, int rows)
    {
        var dots = new DotMatrix(layout.Columns, layout.Rows);
        display.Glass.ReadDots(dots, display.Glass.IsBlinkDark(time));
        var width = layout.Columns * (DotMatrix.CellWidth + 1) - 1 + 2 * Margin;
        var height = (layout.Rows * (dots.CellHeight + 1) + 2 * Margin) / 2;
        return height > rows || (width + 1) / 2 >= columns
            ? [.. display.Glass.ReadScreen().Lines.Select(line => DrawText(line, columns))]
            : [.. Enumerable.Range(0, height).Select(row => width < columns
                ? DrawHalfBlocks(dots, 2 * row, width)
                : DrawQuadrants(dots, 2 * row, width))];
    }

    /// <summary>Null on the bare glass around the characters.</summary>
    private static bool? IsLit(DotMatrix dots, int x, int y)
    {
        var (column, dotX) = Math.DivRem(x - Margin, DotMatrix.CellWidth + 1);
        var (row, dotY) = Math.DivRem(y - Margin, dots.CellHeight + 1);
        return dotX is < 0 or DotMatrix.CellWidth || dotY < 0 || dotY == dots.CellHeight
            || column >= dots.Columns || row >= dots.Rows
            ? null
            : (dots.Cell(row, column)[dotY] >> (DotMatrix.CellWidth - 1 - dotX) & 1) != 0;
    }

    private string DrawHalfBlocks(DotMatrix dots, int y, int width)
    {
        int Shade(bool? isLit) => isLit switch
        {
            null => palette.Glass,
            true => palette.Dot,
            false => Picture.Mix(palette.Glass, palette.Dot, UnlitShare),
        };

        var (line, latest) = (new StringBuilder(), "");
        for (var x = 0; x < width; x++)
        {
            var colours = Colours(Shade(IsLit(dots, x, y)), Shade(IsLit(dots, x, y + 1)));
            line.Append(colours == latest ? "" : latest = colours).Append('▀');
        }
        return line + Plain;
    }

    private string DrawQuadrants(DotMatrix dots, int y, int width)
    {
        var cells = Enumerable.Range(0, (width + 1) / 2).Select(cell => Quadrants[
            Enumerable.Range(0, 4).Sum(bit => IsLit(dots, 2 * cell + bit % 2, y + bit / 2) == true ? 1 << bit : 0)]);
        return Colours(palette.Dot, palette.Glass) + string.Concat(cells) + Plain;
    }

    private string DrawText(string line, int columns) =>
        Colours(palette.Dot, palette.Glass) + string.Concat($" {line} ".Take(columns - 1)) + Plain;

    private string Colours(int foreground, int background) => $"\u001B[38;{Code(foreground)};48;{Code(background)}m";

    private string Code(int colour)
    {
        // The steps of xterm's colour cube are 0, 95, 135, 175, 215 and 255.
        static int Step(int level) => level < 48 ? 0 : Math.Max(1, (level - 35) / 40);

        var (red, green, blue) = (colour >> 16, colour >> 8 & 0xFF, colour & 0xFF);
        return hasTrueColour ? $"2;{red};{green};{blue}" : $"5;{16 + 36 * Step(red) + 6 * Step(green) + Step(blue)}";
    }
}
