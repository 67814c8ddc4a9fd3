namespace RenodeLcd.Lcd.Panel;

/// <summary>
/// Where the address counter points on the glass, and how that is shown. Off the glass, it has no place.
/// </summary>
internal readonly record struct Cursor(int? Row, int? Column, bool Underline, bool Blink);

/// <summary>What the glass shows at one moment, as text.</summary>
/// <param name="Lines">One character for each cell; blank while the display is off.</param>
/// <param name="Codes">The character code behind each cell, whether or not the display is on.</param>
internal sealed record Screen(
    IReadOnlyList<string> Lines, IReadOnlyList<byte[]> Codes, bool DisplayOn, bool Backlight, Cursor Cursor)
{
    public string Text => string.Join('\n', Lines);

    /// <summary>
    /// Keyboards give the micro and ohm signs where the ROMs' tables have Greek letters, pasted text has no-break
    /// spaces, and programmers give a custom character by its code. A line end stays one, as it parts the rows.
    /// </summary>
    public static string AsOnGlass(string typed) => string.Concat(typed.Select(character => character switch
    {
        '\u00A0' => ' ',
        '\u00B5' => '\u03BC',
        '\u2126' => '\u03A9',
        < (char)CharacterRom.FirstCode and not '\n' => CharacterRom.CustomCharacter(character),
        _ => character,
    }));

    public static bool Shows(IReadOnlyList<string> lines, string text) =>
        string.Join('\n', lines).Contains(AsOnGlass(text), StringComparison.Ordinal);

    public bool Shows(string text) => Shows(Lines, text);

    public string Line(int row) => row >= 0 && row < Lines.Count
        ? Lines[row]
        : throw new InputException($"There is no row {row}. This display has rows 0 to {Lines.Count - 1}.");

    public string Framed() => Frame(Lines);

    public static string Frame(IReadOnlyList<string> lines)
    {
        var width = lines.Max(line => line.Length);
        var rule = new string('─', width);
        return $"┌{rule}┐\n{string.Concat(lines.Select(line => $"│{line.PadRight(width)}│\n"))}└{rule}┘";
    }
}
