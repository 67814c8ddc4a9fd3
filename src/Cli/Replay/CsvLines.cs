namespace RenodeLcd.Cli;

/// <summary>Splits a CSV into lines and cells, in fixed memory.</summary>
internal sealed class CsvLines(TextReader text, string path)
{
    public const int LongestLine = 1 << 14;

    private readonly char[] buffer = new char[4 * LongestLine];
    private int start;
    private int end;
    private Range current;
    private long number;
    private bool followsReturn;

    public ReadOnlySpan<char> Line => buffer.AsSpan(current).Trim(" \uFEFF\u001A");

    public char Separator { get; set; } = ',';

    /// <summary>Goes to the next line that has something in a cell.</summary>
    public bool Advance()
    {
        while (ReadLine())
        {
            if (Line.IndexOfAnyExcept(",;\t\" ") >= 0)
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>Takes the first cell off a line.</summary>
    public ReadOnlySpan<char> TakeCell(scoped ref ReadOnlySpan<char> rest)
    {
        var quoted = rest.TrimStart(' ') is ['"', ..] ? rest.IndexOf('"') + 1 : 0;
        var skipped = quoted == 0 ? 0 : quoted + rest[quoted..].IndexOf('"') + 1;
        var length = rest[skipped..].IndexOf(Separator) is >= 0 and var at ? skipped + at : rest.Length;
        var cell = rest[..length];
        rest = rest[Math.Min(length + 1, rest.Length)..];
        return cell.Trim().Trim('"').Trim();
    }

    public List<string> Cells()
    {
        var cells = new List<string>();
        for (var rest = Line; !rest.IsEmpty;)
        {
            cells.Add(TakeCell(ref rest).ToString());
        }
        return cells[..(cells.FindLastIndex(cell => cell != "") + 1)];
    }

    public InputException Mistake(string problem, string cure = "Export the capture again") =>
        new($"'{path}', line {number}: {problem}. {cure}.");

    private bool ReadLine()
    {
        if (followsReturn && (start < end || Refill()) && buffer[start] == '\n')
        {
            start++;
        }
        int length;
        while ((length = buffer.AsSpan(start..end).IndexOfAny('\r', '\n')) < 0)
        {
            if (end - start > LongestLine || !Refill())
            {
                length = end - start;
                break;
            }
        }
        if (start == end)
        {
            return false;
        }
        number++;
        current = length <= LongestLine
            ? start..(start + length)
            : throw Mistake($"a line is longer than {LongestLine} characters", "Give a VCD, a .sr or a CSV");
        followsReturn = start + length < end && buffer[start + length] == '\r';
        start = Math.Min(end, start + length + 1);
        return true;
    }

    private bool Refill()
    {
        Array.Copy(buffer, start, buffer, 0, end - start);
        (start, end) = (0, end - start);
        var count = text.Read(buffer.AsSpan(end));
        end += count;
        return count > 0;
    }
}
