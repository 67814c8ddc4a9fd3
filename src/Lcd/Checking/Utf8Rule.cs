using System.Buffers;
using System.Globalization;
using System.Text;

namespace RenodeLcd.Lcd.Checking;

/// <summary>
/// Characters that were sent as their UTF-8 bytes. Two katakana can be such a pair too, as "ﾂｰ" is "°". So a pair that
/// could be katakana counts only once its whole run of codes above ASCII has proved to be UTF-8, and likely text.
/// </summary>
internal sealed class Utf8Rule : IPersistent
{
    private const byte FirstKatakana = 0xA1;
    private const int LongestCure = 200;

    // What people print with no letter beside it.
    private const string StandAlone = "°µμΩ±£¥©½¼«»×äöüé";

    private readonly CheckContext context;
    private readonly Suspicion suspicion;
    private readonly byte[] bytes = new byte[4];
    private int length;
    private long latestAt;

    // The present run: the code before it, its first pair that waits for a verdict, and how many there are.
    private byte before;
    private int firstPair;
    private int pairs;
    private bool isRomCodes;

    public Utf8Rule(CheckContext context)
    {
        (this.context, suspicion) = (context, new(context, Rule.Utf8Text));
        context.Display.Reviewing += Review;
    }

    /// <summary>A code on its way to DDRAM. True if it is, or may yet be, part of a UTF-8 character.</summary>
    public bool Take(byte code)
    {
        latestAt = context.Display.Now;
        if (char.IsAscii((char)code))
        {
            EndRun(code);
            return false;
        }

        bytes[length++] = code;
        var status = Rune.DecodeFromUtf8(bytes.AsSpan(0, length), out var character, out _);
        if (status is OperationStatus.NeedMoreData)
        {
            return true;
        }
        if (status is OperationStatus.Done && IsLikely(character))
        {
            Complete(character, couldBeKatakana: length == 2 && code >= FirstKatakana);
            return true;
        }

        // This code may begin the next character.
        var isFirst = --length == 0;
        GiveUp();
        return !isFirst && Take(code);
    }

    /// <param name="after">The code that ends it, if one does.</param>
    public void EndRun(byte after = 0)
    {
        if (length > 0)
        {
            GiveUp();
        }
        if (pairs > 0 && !isRomCodes && IsText((char)firstPair, (char)before, (char)after))
        {
            Report(new Rune(firstPair));
        }
        (before, pairs, isRomCodes) = (after, 0, false);
    }

    public void Persist(StateArchive archive)
    {
        archive.Child("suspicion", suspicion);
        archive.Values<byte>("bytes", bytes);
        archive.Value("length", ref length);
        archive.Value("before", ref before);
        archive.Value("firstPair", ref firstPair);
        archive.Value("pairs", ref pairs);
        archive.Value("isRomCodes", ref isRomCodes);
        archive.Value("latestAt", ref latestAt);
    }

    // Latin, Greek and Cyrillic, Hebrew and Arabic, and whatever takes three bytes or more.
    private static bool IsLikely(Rune character) =>
        character.Value is >= 0xA0 and <= 0x21B or >= 0x386 and <= 0x491 or >= 0x5D0 and <= 0x6D2 or >= 0x900
        && Rune.GetUnicodeCategory(character) is not (UnicodeCategory.OtherNotAssigned or UnicodeCategory.PrivateUse);

    private static string Quote(Rune character) =>
        Rune.IsLetterOrDigit(character) || Rune.IsSymbol(character) || Rune.IsPunctuation(character)
        || Rune.IsNumber(character) ? $"'{character}'" : $"U+{character.Value:X4}";

    private bool IsText(char first, char left, char right) => StandAlone.Contains(first, StringComparison.Ordinal)
        || first switch
        {
            >= 'À' and <= 'ž' when char.IsLetter(first) => char.IsAsciiLetter(left) || char.IsAsciiLetter(right),
            <= 'ÿ' or >= 'Α' and <= 'ω' => char.IsAsciiLetterOrDigit(left) || char.IsAsciiLetterOrDigit(right),
            >= 'А' and <= 'я' => pairs > 1,
            _ => false,
        };

    private void Complete(Rune character, bool couldBeKatakana)
    {
        length = 0;
        if (!couldBeKatakana)
        {
            if (pairs > 0)
            {
                Report(new Rune(firstPair));
                pairs = 0;
            }
            suspicion.Raise();
            Report(character);
        }
        else if (!isRomCodes && pairs++ == 0)
        {
            firstPair = character.Value;
            suspicion.Raise();
        }
    }

    // The codes that were held back were no character after all.
    private void GiveUp()
    {
        foreach (var code in bytes.AsSpan(0, length))
        {
            ContentRules.CheckRomGlyph(context, code);
        }
        (length, isRomCodes) = (0, true);
    }

    // A text may end with its run, and nothing follow.
    private void Review(long time)
    {
        const long SlowestPace = 25 * Duration.Millisecond;
        if (pairs > 0 && length == 0 && time - latestAt >= SlowestPace)
        {
            EndRun();
        }
    }

    private void Report(Rune character)
    {
        if (suspicion.Confirm() is { } draft)
        {
            var codes = Encoding.UTF8.GetBytes(character.ToString());
            draft.Explain(
                $"{Quote(character)} was sent as UTF-8, {string.Join(' ', codes.Select(code => $"0x{code:X2}"))}, "
                + $"and ROM {context.Spec.Rom.Name} shows that as '{string.Concat(codes.Select(Shown))}'.",
                Cure(character));
        }
        // One driver prints every text, so one finding has to serve for all their characters.
        else if (suspicion.Finding is { Cure.Length: < LongestCure } earlier
            && context.Spec.Rom.CodeOf(character) is not null && !Rune.IsWhiteSpace(character)
            && !earlier.Cure.Contains((char)character.Value, StringComparison.Ordinal))
        {
            earlier.Cure += $" {Cure(character)}";
        }
    }

    private char Shown(byte code) => context.Spec.Rom.CharacterOf(code);

    private string Cure(Rune character) => context.Spec.Rom.CodeOf(character) is { } code
        ? $"Send 0x{code:X2} for {Quote(character)}, "
            + $"as \"\\{Convert.ToString(code, 8).PadLeft(3, '0')}\" in a C string."
        : $"This ROM has no code for {Quote(character)}: define a custom glyph in CGRAM, and send its code.";
}
