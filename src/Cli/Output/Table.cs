namespace RenodeLcd.Cli;

internal static class Table
{
    public static string Of(string[] headings, IEnumerable<string[]> rows)
    {
        var all = rows.Prepend(headings).ToList();
        var widths = headings.Select((_, column) => all.Max(row => row[column].Length)).ToList();
        var padded = all.Select(row => row.Zip(widths, (cell, width) => cell.PadRight(width)));
        return string.Join('\n', padded.Select(row => string.Join("  ", row).TrimEnd()));
    }
}
