using System.Text;

namespace RenodeLcd.Lcd.Catalog;

/// <summary>
/// A character generator ROM: the dots of each code, and the Unicode character that looks most like them.
/// </summary>
internal sealed class CharacterRom : INamed
{
    /// <summary>Rows of the tall font, the cursor's included. The short font shows the first eight.</summary>
    public const int Rows = 11;

    /// <summary>The codes below this one come from CGRAM.</summary>
    public const int FirstCode = 0x10;

    private const string CustomCharacters = "⓪①②③④⑤⑥⑦";

    // Characters that people type, and under each the one that a ROM may have for it.
    private const string Typed = "\u00B5\u2126\u00A0ßº˚ﾟ·・∑‘’“”–—−АВЕКМНОРСТХ"
        + "ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン";
    private const string Alike = "\u03BC\u03A9 β°°°･･Σ''\"\"---ABEKMHOPCTX"
        + "ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝ";

    private readonly byte[] patterns = new byte[256 * Rows];
    private readonly char[] characters = new char[256];

    private CharacterRom(string name)
    {
        Name = name;
        for (var code = 0; code < characters.Length; code++)
        {
            characters[code] = code < FirstCode ? CustomCharacter(code) : ' ';
        }

        using var sheet = new StreamReader(typeof(CharacterRom).Assembly.GetManifestResourceStream($"{name}.txt")!);
        foreach (var band in sheet.ReadToEnd().ReplaceLineEndings("\n").Split("\n\n").Skip(1))
        {
            ReadBand(band.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        }
    }

    public static IReadOnlyList<CharacterRom> All { get; } = [new("A00"), new("A02"), new("F00")];

    public string Name { get; }

    /// <summary>How a code below <see cref="FirstCode"/> stands in text.</summary>
    public static char CustomCharacter(int code) => CustomCharacters[code % CustomCharacters.Length];

    /// <summary>Rows from the top; bit 4 is the leftmost dot.</summary>
    public ReadOnlySpan<byte> PatternOf(byte code) => patterns.AsSpan(code * Rows, Rows);

    public char CharacterOf(byte code) => characters[code];

    /// <summary>The code that shows a character, or one that passes for it.</summary>
    public byte? CodeOf(Rune character)
    {
        var typed = character.IsBmp ? (char)character.Value : char.MaxValue;
        return Find(typed)
            ?? (Typed.IndexOf(typed, StringComparison.Ordinal) is >= 0 and var at ? Find(Alike[at]) : null);
    }

    private byte? Find(char character) => character == ' ' ? (byte)' '
        : Array.IndexOf(characters, character, FirstCode) is >= 0 and var code ? (byte)code
        : null;

    // Glyphs stand side by side, each under a heading such as 41=A.
    private void ReadBand(string[] lines)
    {
        const int Width = DotMatrix.CellWidth, Stride = Width + 1;
        for (var left = 0; left < lines[0].Length; left += Stride)
        {
            var code = Convert.ToByte(lines[0].Substring(left, 2), 16);
            characters[code] = lines[0][left + 3];
            for (var row = 1; row < lines.Length; row++)
            {
                var dots = lines[row].Substring(left, Width).Replace('#', '1').Replace('.', '0');
                patterns[code * Rows + row - 1] = Convert.ToByte(dots, 2);
            }
        }
    }
}
