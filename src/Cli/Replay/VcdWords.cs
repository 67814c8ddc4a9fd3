namespace RenodeLcd.Cli;

/// <summary>
/// Splits a VCD into words, in fixed memory. Lines mean nothing in VCD, and are counted for messages.
/// </summary>
internal sealed class VcdWords(TextReader text, string path)
{
    public const int LongestWord = 1 << 16;

    private readonly char[] buffer = new char[2 * LongestWord];
    private int start;
    private int end;
    private long line = 1;

    /// <summary>Valid until the next call, and empty at the end of the file.</summary>
    public ReadOnlySpan<char> Next()
    {
        while ((start < end || Refill()) && IsSpace(buffer[start]))
        {
            line += buffer[start++] == '\n' ? 1 : 0;
        }

        var length = 0;
        while ((start + length < end || Refill()) && !IsSpace(buffer[start + length]))
        {
            if (++length > LongestWord)
            {
                throw Mistake($"a word is longer than {LongestWord} characters");
            }
        }
        start += length;
        return buffer.AsSpan(start - length, length);
    }

    /// <summary>The rest of a section. Of a very long one, only the start is kept.</summary>
    public List<string> ReadSection()
    {
        var (words, length) = (new List<string>(), 0L);
        for (var word = Next(); word is not "$end"; word = Next())
        {
            if (word.IsEmpty)
            {
                throw Mistake("the file is truncated, in a section with no $end");
            }
            if ((length += word.Length) <= LongestWord)
            {
                words.Add(word.ToString());
            }
        }
        return words;
    }

    public InputException Mistake(string problem, string cure = "Export the capture as VCD again") =>
        new($"'{path}', line {line}: {problem}. {cure}.");

    public static string Quote(ReadOnlySpan<char> word) => word.Length > 40 ? $"'{word[..40]}...'" : $"'{word}'";

    // Besides white space: DOS's end of file, a byte-order mark left by joining files, and a no-break space.
    private static bool IsSpace(char character) => character is <= ' ' or '\uFEFF' or '\u00A0';

    private bool Refill()
    {
        Array.Copy(buffer, start, buffer, 0, end - start);
        (start, end) = (0, end - start);
        var count = text.Read(buffer.AsSpan(end));
        end += count;
        return count > 0;
    }
}
