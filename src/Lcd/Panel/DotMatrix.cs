using System.Text;

namespace RenodeLcd.Lcd.Panel;

/// <summary>Which dots of the glass are driven.</summary>
internal sealed class DotMatrix(int columns, int rows)
{
    public const int CellWidth = 5;
    public const int ShortCell = 8;
    public const int TallCell = CharacterRom.Rows;
    public const byte FullRow = 0b11111;

    private readonly byte[] patterns = new byte[columns * rows * TallCell];

    public int Columns => columns;

    public int Rows => rows;

    public int CellHeight { get; set; } = ShortCell;

    /// <summary>The rows of a cell from the top; bit 4 is the leftmost dot.</summary>
    public Span<byte> Cell(int row, int column) => patterns.AsSpan((row * columns + column) * TallCell, CellHeight);

    public static string Draw(byte pattern) =>
        string.Concat(Enumerable.Range(1, CellWidth)
            .Select(dot => (pattern >> (CellWidth - dot) & 1) != 0 ? '#' : '.'));

    /// <summary>A sheet of <c>#</c> and <c>.</c>, with a space between cells and an empty line between rows.</summary>
    public string Draw()
    {
        var sheet = new StringBuilder();
        for (var row = 0; row < rows; row++)
        {
            for (var y = 0; y < CellHeight; y++)
            {
                sheet.AppendJoin(' ', Enumerable.Range(0, columns).Select(column => Draw(Cell(row, column)[y])));
                sheet.Append('\n');
            }
            sheet.Append('\n');
        }
        return sheet.ToString().TrimEnd();
    }
}
