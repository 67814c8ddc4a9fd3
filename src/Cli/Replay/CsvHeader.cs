using System.Text.RegularExpressions;

namespace RenodeLcd.Cli;

/// <summary>What stands above a CSV's first row: sigrok's comments, and the titles of the columns.</summary>
internal sealed partial class CsvHeader
{
    private const int MostLines = 100;

    private string[] commentedNames = [];
    private List<string> titles = [];

    /// <summary>Leaves the lines at the first row.</summary>
    public CsvHeader(CsvLines lines)
    {
        for (var count = 0; count < MostLines && lines.Advance(); count++)
        {
            if (lines.Line is [';' or '#', ..] || lines.Line.StartsWith("META "))
            {
                ReadComment(lines.Line.ToString());
                continue;
            }
            lines.Separator = lines.Line.Contains('\t') ? '\t' : lines.Line.Contains(';') ? ';' : ',';
            var cells = lines.Cells();
            if (cells.Count > 1 && cells.TrueForAll(cell => Number().IsMatch(cell)) && cells.Exists(IsLevel)
                && (titles.Count > 0 || commentedNames.Length > 0))
            {
                NameColumns(cells, lines);
                return;
            }
            // A title of the whole file may stand above those of the columns.
            titles = cells.Count > 1 && !Number().IsMatch(cells[^1]) || IsTime(cells.FirstOrDefault()) ? cells : titles;
        }
        throw lines.Mistake(
            "this is not a VCD, a session of sigrok, or a CSV with titles and a column of 0 and 1 for each channel",
            "Export the raw data of the digital channels, with a column for each");
    }

    public string? Rate { get; private set; }

    /// <summary>Of the first column, in lower case. Null if that is a channel, and each row is a sample.</summary>
    public string? TimeTitle { get; private set; }

    /// <summary>Of the columns after the time. Null for an analog one.</summary>
    public IReadOnlyList<string?> Names { get; private set; } = [];

    private static bool IsLevel(string cell) => cell is "0" or "1";

    private static bool IsTime(string? title) => Time().IsMatch(title ?? "");

    private void ReadComment(string line)
    {
        if (Comment().Match(line) is { Success: true } comment)
        {
            var value = comment.Groups[2].Value.TrimEnd(',', ';', ' ');
            if (comment.Groups[1].Success)
            {
                commentedNames = value.Split(',', StringSplitOptions.TrimEntries);
            }
            else
            {
                Rate = value;
            }
        }
    }

    private void NameColumns(List<string> row, CsvLines lines)
    {
        if (titles.Count == 0)
        {
            titles = row.Count > commentedNames.Length ? ["time", .. commentedNames] : [.. commentedNames];
        }
        var first = IsTime(titles[0]) ? 1 : 0;
        TimeTitle = first == 1 ? titles[0].ToLowerInvariant() : null;
        if (titles.Count != row.Count || titles.Count - first > SampleReader.MostChannels)
        {
            throw lines.Mistake(
                $"there are {row.Count} cells under {titles.Count} titles",
                $"Export up to {SampleReader.MostChannels} channels, with a title for each");
        }
        if (first == 1 && titles.Skip(1).Contains(titles[0]))
        {
            throw lines.Mistake("each channel has times of its own", "Export one column of times for all");
        }
        // By default sigrok titles each column with its unit, and names the channels in a comment.
        var hasUnits = titles.Contains("logic");
        Names =
        [
            .. titles.Skip(first).Select((title, index) =>
                !IsLevel(row[first + index]) || hasUnits && title != "logic" ? null
                : hasUnits ? commentedNames.ElementAtOrDefault(index) ?? Invariant($"D{index}")
                : title),
        ];
    }

    [GeneratedRegex(@"^(?:[;#]|META) *(?:(channels)[^:]*|sample ?rate):(.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Comment();

    [GeneratedRegex(@"^(time(stamp)? ?([\[(].*)?|samples?|[a-z]*seconds)$", RegexOptions.IgnoreCase)]
    private static partial Regex Time();

    // Also a date and a time.
    [GeneratedRegex(@"^[-+]?[0-9.,][-+0-9.,:eETZ]*$")]
    private static partial Regex Number();
}
