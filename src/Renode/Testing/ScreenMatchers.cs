using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.RegularExpressions;
using RenodeLcd.Lcd;
using RenodeLcd.Lcd.Catalog;
using RenodeLcd.Lcd.Panel;

namespace RenodeLcd.Testing
{
    internal static class ScreenMatchers
    {
        /// <summary>Text, or a regular expression, anywhere in one row or in any.</summary>
        public static Func<Screen, bool> Text(string text, int? row, bool isRegex)
        {
            var pattern = isRegex ? Parse(Screen.AsOnGlass(text)) : new Regex(Regex.Escape(Screen.AsOnGlass(text)));
            return screen => row is { } only ? pattern.IsMatch(screen.Line(only)) : screen.Lines.Any(pattern.IsMatch);
        }

        /// <summary>Every row, but for spaces at its end. Rows that are left out must be blank.</summary>
        public static Func<Screen, bool> Rows(IReadOnlyList<string> rows) => screen =>
            Enumerable.Range(0, Math.Max(rows.Count, screen.Lines.Count)).Reverse()
                .All(row => IsRow(screen, row, rows.ElementAtOrDefault(row) ?? ""));

        public static bool IsRow(Screen screen, int row, string text) =>
            screen.Line(row).TrimEnd(' ') == Screen.AsOnGlass(text).TrimEnd(' ');

        private static Regex Parse(string pattern)
        {
            // An escaped backslash is passed over whole, so that the x after it starts no code.
            var withGlyphs = Regex.Replace(pattern, @"\\\\|\\x0([0-9A-Fa-f])", escape => escape.Groups[1].Success
                ? CharacterRom.CustomCharacter(Convert.ToInt32(escape.Groups[1].Value, 16)).ToString()
                : escape.Value);
            try
            {
                return new Regex(withGlyphs);
            }
            catch (ArgumentException mistake)
            {
                throw new InputException(
                    $"{mistake.Message} Correct the regular expression, or search for plain text.");
            }
        }
    }
}
