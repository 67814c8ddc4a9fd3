using System.Text.RegularExpressions;

namespace RenodeLcd.Lcd.Sources;

/// <summary>Looks into C and C++ source for what stabs leave out.</summary>
internal static partial class SourceText
{
    private const int LargestFile = 1 << 20;

    /// <summary>The function around a line. Null if the file is not there, or the line is in no function.</summary>
    public static string? FunctionAt(SourceLine line) =>
        line.Path is not ['/', '/', ..] && DebugInfo.ReadFile(line.Path, LargestFile) is { Length: > 0 } bytes
            ? FunctionAt(System.Text.Encoding.UTF8.GetString(bytes), line.Number)
            : null;

    /// <summary>It goes by the layout: a definition begins at the margin, and its statements do not.</summary>
    public static string? FunctionAt(string text, int number)
    {
        var lines = text.Split('\n');
        for (var index = number - 1; index >= 0 && index < lines.Length; index--)
        {
            var isAbove = index < number - 1;
            if (Definition().Match(lines[index]) is { Success: true } match)
            {
                return isAbove && lines[index].TrimEnd() is [.., '}' or ';'] ? null : match.Groups[1].Value;
            }
            if (isAbove && lines[index].StartsWith('}'))
            {
                return null;
            }
        }
        return null;
    }

    [GeneratedRegex(
        @"^(?:(?:[A-Za-z_][\w:<>]*|__attribute__ *\(\([^;{]*?\)\))[ \t*&]+)*([A-Za-z_][\w:~]*) *\((?:[^(]|$)",
        RegexOptions.NonBacktracking)]
    private static partial Regex Definition();
}
