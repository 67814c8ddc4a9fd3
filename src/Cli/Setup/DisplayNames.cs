using System.Globalization;
using System.Text.RegularExpressions;

namespace RenodeLcd.Cli;

/// <summary>The catalogue's names for what shops and sketches call a display. Null where none is meant.</summary>
internal static partial class DisplayNames
{
    /// <summary>Such as HD44780 or ST7066, without the letter of the revision, or AiP31068L with one.</summary>
    public static string? Controller(string text) => ControllerChip.All
        .FirstOrDefault(chip => text.Trim().Equals(
            chip.HasI2c ? $"{chip.Name}L" : chip.Name[..^1], StringComparison.OrdinalIgnoreCase))?.Name;

    /// <summary>Such as 1602, LCD2004A, 16*2 or 2x16.</summary>
    public static string? Size(string text)
    {
        if (TwoNumbers().Match(text.Trim()) is not { Success: true } size)
        {
            return null;
        }
        var numbers = size.Groups[1].Captures.Select(each => int.Parse(each.Value, CultureInfo.InvariantCulture))
            .ToList();
        return GlassLayout.All
            .FirstOrDefault(layout => layout.Columns == numbers.Max() && layout.Rows == numbers.Min())?.Name;
    }

    [GeneratedRegex(
        @"^(?:LCD ?)?(?:(?<1>[0-9]{1,2})(?<1>0[0-9])[A-Z]?|(?<1>[0-9]{1,2}) ?[x×*,] ?(?<1>[0-9]{1,2}))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex TwoNumbers();
}
