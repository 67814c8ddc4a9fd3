namespace RenodeLcd.Lcd.Decoding;

/// <summary>The size of a glass, from where text is written. Text that is shifted into view tells nothing.</summary>
internal static class GlassSize
{
    private const int SecondLine = 0x40, LineLength = 40;

    /// <summary>Null where 16x2 holds it all.</summary>
    /// <param name="countsOverflow">Whether text that only runs on beyond column 16 makes a wider glass.</param>
    public static string? Of(IReadOnlyList<Written> bytes, bool countsOverflow)
    {
        var texts = Texts(bytes);
        var starts = texts.Select(text => text.Start).ToHashSet();
        var widest = texts.Select(text => text.End).DefaultIfEmpty().Max();
        return texts.Exists(text => text.Start < 16 && text.End > 32) && !starts.Contains(20) && widest <= LineLength
                && texts.Exists(text => text.Start is > 20) && countsOverflow ? "40x2"
            : starts.Any(column => column is >= 20 and < LineLength) ? "20x4"
            : texts.Exists(text => text is { Start: >= 16, End: > 20 and <= 32 }) ? "16x4"
            : starts.Any(column => column is > 16 and < 20) || countsOverflow && widest is 19 or 20 ? "20x2"
            : null;
    }

    public static bool ReachesColumn40(IReadOnlyList<Written> bytes) =>
        Texts(bytes).Exists(text => text is { Start: < 20, End: > 24 });

    /// <summary>
    /// For each address that was set, its column and that after the last visible character from there.
    /// </summary>
    private static List<(int Start, int End)> Texts(IReadOnlyList<Written> bytes)
    {
        var texts = new List<(int Start, int End)>();
        var (start, column, isInCgram, isNew) = (0, 0, false, true);
        foreach (var (_, _, isData, value) in bytes)
        {
            if (isData && !isInCgram && ++column <= LineLength && value != ' ')
            {
                texts.RemoveRange(texts.Count - (isNew ? 0 : 1), isNew ? 0 : 1);
                texts.Add((start, column));
                isNew = false;
            }
            else if (!isData && (value is 0x04 or 0x05 or 0x07 || value >> 3 == 3))
            {
                return [];
            }
            else if (!isData && value is >= 0x40 or 1 or 2 or 3)
            {
                start = column = value < 0x80 ? 0 : value % SecondLine;
                (isInCgram, isNew) = (value >> 6 == 1, true);
            }
        }
        return texts;
    }
}
