namespace RenodeLcd.Lcd.Decoding;

/// <summary>The size of a glass, from where text is written. Text that is shifted into view tells nothing.</summary>
internal static class GlassSize
{
    // In columns. On a glass of four rows, the third and fourth begin at the column where the first two end.
    private const int Narrow = 16, Wide = 20, Wider = 24, LineLength = DisplayRam.Size / 2;

    /// <summary>Null where 16x2 holds it all.</summary>
    /// <param name="countsOverflow">Whether text that only runs on beyond column 16 makes a wider glass.</param>
    public static string? Of(IReadOnlyList<Written> bytes, bool countsOverflow)
    {
        var texts = Texts(bytes);
        if (countsOverflow && HasRowsOfForty(texts))
        {
            return "40x2";
        }
        if (texts.Exists(text => text.Start is >= Wide and < LineLength))
        {
            return "20x4";
        }
        if (texts.Exists(text => text is { Start: >= Narrow, End: > Wide and <= 2 * Narrow }))
        {
            return "16x4";
        }
        // A character or two too many are more likely a slip on a narrow glass.
        var fillsWideRow = texts.Select(text => text.End).DefaultIfEmpty().Max() is Wide - 1 or Wide;
        var beginsBeyondNarrow = texts.Exists(text => text.Start is > Narrow and < Wide);
        return beginsBeyondNarrow || (countsOverflow && fillsWideRow) ? "20x2" : null;
    }

    /// <summary>Whether a text runs on from the first 20 columns further than any glass but one of 40 shows.</summary>
    public static bool ReachesColumn40(IReadOnlyList<Written> bytes) =>
        Texts(bytes).Exists(text => text is { Start: < Wide, End: > Wider });

    // One text is longer than two narrow rows, and another begins far right, but none where a 20x4's third row does.
    private static bool HasRowsOfForty(List<Text> texts) =>
        texts.Exists(text => text is { Start: < Narrow, End: > 2 * Narrow })
        && texts.Exists(text => text.Start > Wide) && !texts.Exists(text => text.Start == Wide);

    /// <summary>One for each address that was set and written from. None if text moves or runs backwards.</summary>
    private static List<Text> Texts(IReadOnlyList<Written> bytes)
    {
        var texts = new List<Text>();
        var (start, column, isInCgram, isListed) = (0, 0, false, false);
        foreach (var written in bytes)
        {
            var instruction = new Instruction(written.Value);
            switch (written.Kind)
            {
                case null when !isInCgram:
                    if (++column <= LineLength && written.Value != LcdController.Space)
                    {
                        ExtendText();
                    }
                    break;
                case InstructionKind.EntryModeSet when UsualSteps.Of(written.Value) is not UsualStep.EntryMode:
                case InstructionKind.CursorOrDisplayShift when instruction.IsDisplayShift:
                    return [];
                case InstructionKind.SetDdramAddress:
                    start = column = instruction.Address % DisplayRam.SecondLine;
                    (isInCgram, isListed) = (false, false);
                    break;
                case InstructionKind.ClearDisplay or InstructionKind.ReturnHome:
                    (start, column, isInCgram, isListed) = (0, 0, false, false);
                    break;
                case InstructionKind.SetCgramAddress:
                    isInCgram = true;
                    break;
            }
        }
        return texts;

        void ExtendText()
        {
            if (isListed)
            {
                texts.RemoveAt(texts.Count - 1);
            }
            texts.Add(new Text(start, column));
            isListed = true;
        }
    }

    /// <param name="End">The column after its last visible character.</param>
    private readonly record struct Text(int Start, int End);
}
