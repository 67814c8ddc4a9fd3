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
            var isTitles = cells.Exists(IsTime) || cells.SequenceEqual(commentedNames);
            if (!isTitles && cells.Count(cell => LevelOf(cell) is not null) > 1
                && (titles.Count > 0 || commentedNames.Length > 0))
            {
                NameColumns(cells, lines);
                return;
            }
            // A title of the whole file may stand above those of the columns, and their units below.
            titles = isTitles || cells.Count > 1 && !titles.Exists(IsTime) ? cells : titles;
        }
        throw lines.Mistake(
            "this is not a VCD, a session of sigrok, or a CSV with titles and a column of 0 and 1 for each channel",
            "Export the raw data of the digital channels, with a column for each");
    }

    public string? Rate { get; private set; }

    /// <summary>Negative if there is none, and each row is a sample.</summary>
    public int TimeColumn { get; private set; }

    /// <summary>In lower case.</summary>
    public string? TimeTitle => titles.ElementAtOrDefault(TimeColumn)?.ToLowerInvariant();

    /// <summary>Of each column. Null for one that is no digital channel.</summary>
    public IReadOnlyList<string?> Names { get; private set; } = [];

    public static bool? LevelOf(ReadOnlySpan<char> cell) => cell switch
    {
        "0" or "0.0" => false,
        "1" or "1.0" => true,
        _ => null,
    };

    private static bool IsTime(string title) => Time().IsMatch(title);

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
        TimeColumn = titles.FindIndex(IsTime);
        if (row.Count > titles.Count || row.Count <= TimeColumn || row.Count > SampleReader.MostChannels)
        {
            throw lines.Mistake(
                $"there are {row.Count} cells under {titles.Count} titles",
                $"Export up to {SampleReader.MostChannels} columns, with a title for each");
        }
        if (TimeColumn >= 0 && titles.LastIndexOf(titles[TimeColumn]) != TimeColumn)
        {
            throw lines.Mistake("each channel has times of its own", "Export one column of times for all");
        }
        // By default sigrok titles each column with its unit, and names the channels in a comment.
        var hasUnits = titles.Contains("logic");
        var first = TimeColumn + 1;
        bool IsChannel(int column) =>
            column != TimeColumn && LevelOf(row[column]) is not null && (!hasUnits || titles[column] == "logic");
        string NameOf(int column) => hasUnits
            ? commentedNames.ElementAtOrDefault(column - first) ?? Invariant($"D{column - first}")
            : titles[column];

        Names = [.. row.Select((_, column) => IsChannel(column) ? NameOf(column) : null)];
    }

    [GeneratedRegex(@"^(?:[;#]|META) *(?:(channels)[^:]*|sample ?rate):(.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Comment();

    [GeneratedRegex(@"^(time(stamp)? ?([\[(].*)?|samples?|[a-z]*seconds)$", RegexOptions.IgnoreCase)]
    private static partial Regex Time();
}
