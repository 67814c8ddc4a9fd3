using System.Globalization;

namespace RenodeLcd.Cli;

internal enum VcdItem
{
    End,
    Time,
    Change,

    /// <summary>In one of our own traces. See <see cref="TraceFormat"/>.</summary>
    Note,
}

/// <summary>Streams what follows a VCD's header. Only a comment allocates.</summary>
internal sealed class VcdBody(VcdWords words, decimal nanosecondsPerTick)
{
    // Thirty years, which leaves the model's sums far from overflow.
    private const decimal LatestTime = 1e18m;

    private readonly char[] value = new char[VcdWords.LongestWord];
    private readonly char[] identifier = new char[VcdWords.LongestWord];
    private int valueLength;
    private int identifierLength;
    private long? origin;

    /// <summary>The latest time stamp, counted from the first where that is negative.</summary>
    public long Ticks { get; private set; }

    public long Nanoseconds => (long)Math.Round(Ticks * nanosecondsPerTick);

    public ReadOnlySpan<char> Identifier => identifier.AsSpan(0, identifierLength);

    /// <summary>The leftmost bit first. Leading bits may be left out.</summary>
    public ReadOnlySpan<char> Value => value.AsSpan(0, valueLength);

    public VcdItem Next()
    {
        while (true)
        {
            var word = words.Next();
            switch (word)
            {
                case []:
                    return VcdItem.End;
                case ['#', .. var digits]:
                    ReadTime(digits);
                    return VcdItem.Time;
                case [var level, _, ..] when IsLevel(level):
                    KeepValue(word[..1]);
                    KeepIdentifier(word[1..]);
                    return VcdItem.Change;
                case ['b' or 'B', _, ..]:
                    KeepValue(word[1..]);
                    KeepIdentifier(words.Next());
                    return VcdItem.Change;
                case ['r' or 'R' or 's' or 'S', ..]:
                    // A real number or a string, which no pin is.
                    word[1..].CopyTo(value);
                    valueLength = word.Length - 1;
                    if (words.Next() is TraceFormat.NoteIdentifier)
                    {
                        return VcdItem.Note;
                    }
                    break;
                case "$dumpvars" or "$dumpall" or "$dumpon" or "$dumpoff" or "$end":
                    break;
                case ['$', ..]:
                    words.ReadSection();
                    break;
                default:
                    throw words.Mistake($"{VcdWords.Quote(word)} is neither a time nor a change of value");
            }
        }
    }

    // VHDL simulators add weak levels and more kinds of unknown to VCD's four.
    private static bool IsLevel(char level) => "01xzXZuwlhUWLH-".Contains(level, StringComparison.Ordinal);

    private void KeepValue(ReadOnlySpan<char> bits)
    {
        foreach (var bit in bits)
        {
            if (!IsLevel(bit))
            {
                throw words.Mistake($"{VcdWords.Quote(bits)} is not a binary value");
            }
        }
        bits.CopyTo(value);
        valueLength = bits.Length;
    }

    private void KeepIdentifier(ReadOnlySpan<char> word)
    {
        word.CopyTo(identifier);
        identifierLength = word.Length > 0 ? word.Length : throw words.Mistake("the file is truncated after a value");
    }

    private void ReadTime(ReadOnlySpan<char> digits)
    {
        if (!long.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var stamp))
        {
            throw words.Mistake(
                $"{VcdWords.Quote(digits)} is not a time stamp, which is a whole number of up to 18 digits");
        }
        // Some analysers count from their trigger.
        origin ??= Math.Min(0, stamp);
        var ticks = (decimal)stamp - origin.Value;
        if (ticks < Ticks)
        {
            throw words.Mistake(
                $"time goes back to {stamp}, as it does where a file is truncated or joined to another");
        }
        Ticks = ticks <= long.MaxValue && ticks <= LatestTime / nanosecondsPerTick
            ? (long)ticks
            : throw words.Mistake($"the time {stamp} is more than thirty years", "Check the $timescale");
    }
}
