using System.Globalization;
using System.Text.RegularExpressions;

namespace RenodeLcd.Cli;

/// <summary>A CSV from Saleae's Logic 1 or 2, with a row for each change, or from sigrok, with one a sample.</summary>
internal sealed partial class CsvCapture : SampleReader
{
    private readonly TextReader text;
    private readonly CsvLines lines;
    private readonly CsvHeader header;

    // Ticks in one unit of the column of times.
    private readonly decimal scale = 1;
    private decimal? origin;
    private long rows;

    public CsvCapture(TextReader text, string path)
    {
        (this.text, lines) = (text, new CsvLines(text, path));
        header = new CsvHeader(lines);
        for (var bit = 0; bit < header.Names.Count; bit++)
        {
            if (header.Names[bit] is { } name)
            {
                AddChannel(bit, name);
            }
        }

        SampleRate = ReadRate(header.Rate);
        if (header.TimeTitle is null or "sample" or "samples")
        {
            NanosecondsPerTick = Duration.Second / (decimal)(SampleRate ?? throw lines.Mistake(
                "the file has neither times nor a sample rate",
                "Export it with times in seconds, or put a line such as '; Samplerate: 24 MHz' first"));
        }
        else
        {
            scale = SampleRate is { } hertz && header.TimeTitle.All(char.IsLetter)
                ? SigrokUnit((decimal)hertz)
                : UnitOf(header.TimeTitle);
        }
    }

    public override void Dispose() => text.Dispose();

    protected override (long Ticks, ulong Levels)? ReadSample()
    {
        if (rows > 0 && !lines.Advance())
        {
            return null;
        }
        var rest = lines.Line;
        var (names, ticks, levels) = (header.Names, rows, 0UL);
        for (var column = 0; column < names.Count; column++)
        {
            var cell = lines.TakeCell(ref rest);
            if (column == header.TimeColumn)
            {
                ticks = ReadTicks(cell);
            }
            else if (names[column] is { } name)
            {
                var isHigh = CsvHeader.LevelOf(cell) ?? throw lines.Mistake(
                    $"{name} is {(cell.IsEmpty ? "missing" : VcdWords.Quote(cell))}, where 0 or 1 should stand");
                levels |= isHigh ? 1UL << column : 0;
            }
        }
        rows++;
        return rest.IndexOfAnyExcept(lines.Separator, ' ') < 0
            ? (ticks, levels)
            : throw lines.Mistake("the row has more cells than the first");
    }

    private decimal UnitOf(string title) => Unit().Match(title).Groups[1].Value switch
    {
        "s" or "seconds" => 1e9m,
        "ms" or "milliseconds" => 1e6m,
        "us" or "\u00B5s" or "\u03BCs" or "microseconds" => 1e3m,
        "ns" or "nanoseconds" => 1m,
        "ps" or "picoseconds" => 1e-3m,
        _ => throw lines.Mistake($"the column '{title}' has no unit", "Title it as in 'Time [s]' or 'Time [us]'"),
    };

    // sigrok counts in the largest of s, ms, us and so on that is no longer than a sample.
    private decimal SigrokUnit(decimal hertz)
    {
        var perSecond = 1m;
        while (perSecond < hertz)
        {
            perSecond *= 1000;
        }
        // Version 0.5 begins at one period, and rounds that down: at 24 MHz each sample adds 41 ns.
        var period = Math.Floor(perSecond / hertz);
        return ReadNumber(lines.Cells().ElementAtOrDefault(header.TimeColumn)) == period
            ? Duration.Second / hertz / period
            : header.TimeTitle is "time" ? Duration.Second / perSecond
            : UnitOf(header.TimeTitle!);
    }

    private long ReadTicks(ReadOnlySpan<char> cell)
    {
        var isDate = cell.Contains('T');
        var read = isDate ? ReadDate(cell.ToString()) : ReadNumber(cell);
        var time = read is { } number and > -LatestTime and < LatestTime
            ? number * scale
            : throw lines.Mistake($"{VcdWords.Quote(cell)} is not a time");
        // Saleae counts from its trigger.
        origin ??= isDate ? time : Math.Min(0, time);
        var ticks = Math.Round(time - origin.Value);
        return ticks < Ticks ? throw lines.Mistake($"time goes back to {VcdWords.Quote(cell)}")
            : ticks > LatestTime / Math.Max(1, NanosecondsPerTick)
                ? throw lines.Mistake($"the time {VcdWords.Quote(cell)} is more than thirty years")
            : (long)ticks;
    }

    // Where a spreadsheet separates cells with something else, a comma is its decimal point.
    private static decimal? ReadNumber(ReadOnlySpan<char> cell) => decimal.TryParse(
        cell.Contains(',') ? cell.ToString().Replace(',', '.') : cell, NumberStyles.Float, CultureInfo.InvariantCulture,
        out var number) ? number : null;

    // Logic 2's ISO 8601, in seconds. It has more decimals than a DateTimeOffset holds.
    private static decimal? ReadDate(string cell) => DateTimeOffset.TryParse(
        Fraction().Replace(cell, ""), CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date)
        ? date.ToUnixTimeSeconds() + ReadNumber("0" + Fraction().Match(cell).Value)
        : null;

    [GeneratedRegex(@"(\p{L}+)[\])]?$")]
    private static partial Regex Unit();

    [GeneratedRegex(@"\.[0-9]+")]
    private static partial Regex Fraction();
}
