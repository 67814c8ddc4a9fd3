using System.Globalization;

namespace RenodeLcd.Cli;

/// <summary>Streams what follows a VCD's header. Only a comment allocates.</summary>
internal sealed class VcdBody : CaptureReader
{
    private readonly TextReader text;
    private readonly VcdWords words;
    private readonly char[] value = new char[VcdWords.LongestWord];
    private readonly char[] identifier = new char[VcdWords.LongestWord];
    private int valueLength;
    private int identifierLength;
    private long? origin;

    public VcdBody(TextReader text, string path)
    {
        (this.text, words) = (text, new VcdWords(text, path));
        var header = new VcdHeader(words);
        (Signals, SampleRate, NanosecondsPerTick) = (header.Signals, header.SampleRate, header.NanosecondsPerTick);
        Trace = TraceHeader.Of(header, words);
    }

    /// <summary>Null unless this is one of our own traces.</summary>
    public TraceHeader? Trace { get; }

    public VcdWords Words => words;

    public override ReadOnlySpan<char> Identifier => identifier.AsSpan(0, identifierLength);

    public override ReadOnlySpan<char> Value => value.AsSpan(0, valueLength);

    public static bool IsVcd(Stream stream, string path)
    {
        using var text = InputText.Open(stream);
        var words = new VcdWords(text, path);
        var word = words.Next();
        // sigrok-cli puts such a line of three words before any format.
        while (word is "META")
        {
            words.Next();
            words.Next();
            word = words.Next();
        }
        return word is ['$', ..];
    }

    public override void Dispose() => text.Dispose();

    public override CaptureItem Next()
    {
        while (true)
        {
            var word = words.Next();
            switch (word)
            {
                case []:
                    return CaptureItem.End;
                case ['#', .. var digits]:
                    ReadTime(digits);
                    return CaptureItem.Time;
                case [var level, _, ..] when IsLevel(level):
                    KeepValue(word[..1]);
                    KeepIdentifier(word[1..]);
                    return CaptureItem.Change;
                case ['b' or 'B', _, ..]:
                    KeepValue(word[1..]);
                    KeepIdentifier(words.Next());
                    return CaptureItem.Change;
                case ['r' or 'R' or 's' or 'S', ..]:
                    // A real number or a string, which no pin is.
                    word[1..].CopyTo(value);
                    valueLength = word.Length - 1;
                    if (words.Next() is TraceFormat.NoteIdentifier)
                    {
                        return CaptureItem.Note;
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
        Ticks = ticks <= long.MaxValue && ticks <= LatestTime / NanosecondsPerTick
            ? (long)ticks
            : throw words.Mistake($"the time {stamp} is more than thirty years", "Check the $timescale");
    }
}
