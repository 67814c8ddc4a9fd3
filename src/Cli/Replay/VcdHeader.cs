using System.Globalization;
using System.Text.RegularExpressions;

namespace RenodeLcd.Cli;

/// <summary>The declarations of a VCD (IEEE 1364, 18.2), up to $enddefinitions.</summary>
internal sealed partial class VcdHeader
{
    public const int MostDeclarations = 100_000;
    private const int DeepestScope = 100;
    private const int MostNoteCharacters = 1 << 21;

    private readonly List<CaptureSignal> signals = [];
    private readonly List<string[]> notes = [];
    private string[] scope = [];
    private int noteCharacters;

    public VcdHeader(VcdWords words)
    {
        for (var count = 0; ReadDeclaration(words); count++)
        {
            if (count > MostDeclarations || scope.Length > DeepestScope || noteCharacters > MostNoteCharacters)
            {
                throw words.Mistake(
                    $"the header is over the limit of {MostDeclarations} declarations or {DeepestScope} nested scopes",
                    "Export only the display's signals");
            }
        }
        if (NanosecondsPerTick == 0)
        {
            throw words.Mistake("the header has no $timescale", "Add one, such as '$timescale 1 us $end'");
        }
    }

    public decimal NanosecondsPerTick { get; private set; }

    /// <summary>In hertz, where the logic analyser wrote it down.</summary>
    public double? SampleRate { get; private set; }

    public IReadOnlyList<CaptureSignal> Signals => signals;

    /// <summary>Those of <see cref="TraceFormat"/>, each a word and its arguments.</summary>
    public IReadOnlyList<string[]> Notes => notes;

    private bool ReadDeclaration(VcdWords words)
    {
        var keyword = words.Next().ToString();
        if (keyword == "META")
        {
            // sigrok-cli leaves this line of its own among the declarations.
            ReadComment([words.Next().ToString(), words.Next().ToString()]);
            return true;
        }
        if (!keyword.StartsWith('$'))
        {
            throw words.Mistake(
                keyword.Length == 0 ? "the file is truncated before $enddefinitions"
                : $"{VcdWords.Quote(keyword)} stands where a keyword should",
                "Export the capture as a Value Change Dump");
        }

        var section = words.ReadSection();
        switch (keyword)
        {
            case "$timescale":
                NanosecondsPerTick = ReadTimescale(string.Concat(section), words);
                break;
            case "$scope":
                scope = [.. scope, string.Join(' ', section.Skip(1))];
                break;
            case "$upscope":
                scope = [.. scope.SkipLast(1)];
                break;
            case "$var":
                ReadVariable(section, words);
                break;
            case "$comment" or "$version":
                ReadComment(section);
                break;
        }
        return keyword != "$enddefinitions";
    }

    private static decimal ReadTimescale(string text, VcdWords words)
    {
        var match = Timescale().Match(text);
        var scale = match.Groups[2].Value.ToLowerInvariant() switch
        {
            "s" => 1e9m,
            "ms" => 1e6m,
            "us" or "\u00B5s" or "\u03BCs" => 1e3m,
            "ns" => 1m,
            "ps" => 1e-3m,
            "fs" => 1e-6m,
            _ => 0m,
        };
        var tick = scale == 0 ? 0 : scale * decimal.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
        return tick > 0
            ? tick
            : throw words.Mistake(
                $"{VcdWords.Quote(text)} is not a timescale", "Give a number and one of s, ms, us, ns, ps and fs");
    }

    private void ReadVariable(List<string> section, VcdWords words)
    {
        if (section is not [var type, var size, var identifier, _, ..]
            || !int.TryParse(size, NumberStyles.None, CultureInfo.InvariantCulture, out var width))
        {
            throw words.Mistake("a $var needs a type, a width, an identifier and a name");
        }
        if (type is "real" or "realtime" or "string" or "event" || width is 0 or > VcdWords.LongestWord)
        {
            return;
        }

        // sigrok allows spaces in a name.
        var name = string.Join(' ', section.Skip(3));
        var (left, right) = (width - 1, 0);
        if (BitRange().Match(name) is { Success: true, Index: > 0 } range)
        {
            int Index(int group) => int.Parse(range.Groups[group].ValueSpan, CultureInfo.InvariantCulture);
            var stem = name[..range.Index].TrimEnd();
            name = range.Groups[2].Success ? stem : $"{stem}[{Index(1)}]";
            if (range.Groups[2].Success && Math.Abs(Index(1) - Index(2)) + 1 == width)
            {
                (left, right) = (Index(1), Index(2));
            }
        }
        signals.Add(new CaptureSignal(identifier, name, scope, left, right));
    }

    private void ReadComment(List<string> comment)
    {
        if (comment is [TraceFormat.Marker, _, ..])
        {
            notes.Add([.. comment.Skip(1)]);
            noteCharacters += comment.Sum(word => word.Length + 1);
        }
        else if (StatedRate().Match(string.Join(' ', comment)) is { Success: true } rate)
        {
            SampleRate ??= Quantity.TryHertz(rate.Groups[1].Value + rate.Groups[2].Value);
        }
    }

    [GeneratedRegex(@"^([0-9]{1,9}(?:\.[0-9]{1,9})?)(\p{L}+)$")]
    private static partial Regex Timescale();

    [GeneratedRegex(@"\[([0-9]{1,5})(?::([0-9]{1,5}))?\]$")]
    private static partial Regex BitRange();

    [GeneratedRegex(
        @"(?:channels at|sampled at|sampl(?:e|ing) ?rate:?) ([0-9]{1,12}(?:\.[0-9]+)?)(?![0-9]|[,.][0-9])"
        + "(?: ?([kMG])(?:Hz|Sa?/s))?",
        RegexOptions.IgnoreCase)]
    private static partial Regex StatedRate();
}
