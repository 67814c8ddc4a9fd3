namespace RenodeLcd.Lcd.Catalog;

/// <summary>
/// Where a cell of the glass hangs on the controllers: which one, which of its lines, and how far along.
/// </summary>
internal readonly record struct CellWiring(int Controller, int Line, int Position);

/// <summary>A size of glass, and how its cells are wired.</summary>
/// <param name="Lines">How many of a controller's two lines the glass uses.</param>
internal sealed record GlassLayout(string Name, int Columns, int Rows, int Lines, int Controllers = 1) : INamed
{
    public static IReadOnlyList<GlassLayout> All { get; } =
    [
        new("8x1", 8, 1, Lines: 1),
        new("16x1", 16, 1, Lines: 1),
        new("16x1-split", 16, 1, Lines: 2),
        new("20x1", 20, 1, Lines: 1),
        new("20x1-split", 20, 1, Lines: 2),
        new("8x2", 8, 2, Lines: 2),
        new("16x2", 16, 2, Lines: 2),
        new("20x2", 20, 2, Lines: 2),
        new("24x2", 24, 2, Lines: 2),
        new("40x2", 40, 2, Lines: 2),
        new("16x4", 16, 4, Lines: 2),
        new("20x4", 20, 4, Lines: 2),
        new("40x4", 40, 4, Lines: 2, Controllers: 2),
    ];

    public int Cells => Columns * Rows;

    /// <summary>How many characters of each line are on the glass.</summary>
    public int VisiblePositions => Cells / Controllers / Lines;

    public CellWiring WiringOf(int row, int column) => (Rows, Controllers) switch
    {
        (1, _) => new(0, column / VisiblePositions, column % VisiblePositions),
        (_, 2) => new(row / 2, row % 2, column),
        // Rows 2 and 3 are the continuations of rows 0 and 1.
        _ => new(0, row % 2, row / 2 * Columns + column),
    };
}
