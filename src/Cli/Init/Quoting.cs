using System.Text.RegularExpressions;

namespace RenodeLcd.Cli;

/// <summary>Spells paths and text so that Renode's monitor and Robot read them back unchanged.</summary>
internal static partial class Quoting
{
    public static string WithSlashes(string path) => path.Replace(Path.DirectorySeparatorChar, '/');

    // $ORIGIN cannot be quoted, so what follows it can have only its spaces escaped.
    public static string MonitorPath(string path)
    {
        if (!Path.IsPathRooted(path) && PlainPath().IsMatch(WithSlashes(path)))
        {
            return $"$ORIGIN/{WithSlashes(path).Replace(" ", @"\ ", StringComparison.Ordinal)}";
        }
        var whole = WithSlashes(Path.GetFullPath(path));
        return whole.Any(character => char.IsControl(character) || character == '\\')
            || whole.Contains("\"\"", StringComparison.Ordinal)
            ? throw new InputException(
                $"Renode's monitor cannot quote '{whole}'. Rename it without backslashes, control characters or two "
                + "quotes in a row.")
            : $"\"{whole.Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
    }

    public static string RobotPath(string path) =>
        (Path.IsPathRooted(path) ? "" : "${CURDIR}/") + RobotCell(WithSlashes(path));

    public static string RobotCell(string text) => RobotSyntax().Replace(text, match =>
        char.IsWhiteSpace(match.Value[0]) || char.IsControl(match.Value[0])
            ? $"\\u{(int)match.Value[0]:X4}"
            : $"\\{match.Value}");

    [GeneratedRegex(@"\A(?!.*"""")(?:[^;\\\s\p{Cc}]| )+\z")]
    private static partial Regex PlainPath();

    // What would begin a variable, a comment, a named argument, a continuation or another cell.
    [GeneratedRegex(@"[\\$@&%=#|\p{Cc}]|^\.(?=\.\.$)|[^\S ]|(?<=^|\s) | $")]
    private static partial Regex RobotSyntax();
}
