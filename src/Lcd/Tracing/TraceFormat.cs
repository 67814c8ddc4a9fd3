namespace RenodeLcd.Lcd.Tracing;

/// <summary>
/// The notes that a trace adds to plain VCD, so that it replays to the same screen and findings. Each is a word and its
/// arguments. In the header it is written <c>$comment renode-lcd WORD ARGUMENTS $end</c>. In the body, where sigrok
/// stops reading at a comment, it is a value of the real variable <see cref="NoteSignal"/>. There it stands under the
/// time to which it belongs, and holds for the changes that follow it.
/// </summary>
internal static class TraceFormat
{
    public const string Marker = "renode-lcd";
    public const int CurrentVersion = 1;

    /// <summary>Header: the version of this format.</summary>
    public const string Version = "trace";

    /// <summary>Header: the display, as <see cref="DisplayOptions.Serialize"/> gives it.</summary>
    public const string Options = "display";

    /// <summary>Header: the source could not tell which pins it drove.</summary>
    public const string UnknownDirections = "unknown-directions";

    /// <summary>Header: the pins were those of a backpack's expander.</summary>
    public const string Expander = "expander";

    /// <summary>Header: the level of the microcontroller's outputs, in volts.</summary>
    public const string HighVolts = "high";

    /// <summary>
    /// Header, in a trace begun in mid-run: the next piece of the display's state, as zlib in Base64.
    /// </summary>
    public const string State = "state";

    /// <summary>A rule's name, then <c>on</c> or <c>off</c>.</summary>
    public const string Rule = "rule";

    /// <summary>The microcontroller read its input pins. Changes under this time are the display's own.</summary>
    public const string Sample = "sample";

    public const string FindingsCleared = "findings-cleared";

    /// <summary>The run ended, at the time in nanoseconds that follows.</summary>
    public const string Concluded = "concluded";

    /// <summary>The findings were asked for, at the time in nanoseconds that follows.</summary>
    public const string Reviewed = "reviewed";

    /// <summary>A finding that the pins do not show, as <see cref="Checking.Diagnosis.Serialize"/> gives it.</summary>
    public const string Diagnosis = "finding";

    public const string PowerCycle = "power-cycle";

    /// <summary>The microcontroller was reset, after any changes that stand above this note.</summary>
    public const string HostReset = "reset";

    /// <summary>
    /// While the display drives the data lines, their signals show its levels. This gives the microcontroller's side:
    /// its levels and its driven pins, as hexadecimal sets of <see cref="Pins"/>.
    /// </summary>
    public const string HostPins = "host";

    /// <summary>The clock's accuracy from here on: slack, 1 if sampled, short stretch, long stretch.</summary>
    public const string Accuracy = "accuracy";

    /// <summary>The place in the firmware from here on, in hexadecimal, or nothing.</summary>
    public const string Place = "place";

    /// <summary>The functions at that place from here on, each percent-encoded.</summary>
    public const string Functions = "functions";

    /// <summary>The lines in those functions, each as NUMBER:PATH percent-encoded, or a dash.</summary>
    public const string Lines = "lines";

    /// <summary>Who sends from here on: the numbers of the handler, of its run, and of the task.</summary>
    public const string Sender = "sender";

    /// <summary>
    /// The latest functions and lines are those of a bookmark too: its slot, its place or a dash, and its interrupt.
    /// </summary>
    public const string Bookmark = "bookmark";

    /// <summary>The start of the name of a signal that shows a busy flag, and is no pin.</summary>
    public const string BusySignal = "BUSY";

    public const string NoteSignal = "NOTES";
    public const string NoteIdentifier = "~";

    private const string NumberPrefix = "0.";

    /// <summary>A number with two decimals for each character: its place in ASCII after the space.</summary>
    public static string ToNumber(string note) =>
        NumberPrefix + string.Concat(note.Select(character => Invariant($"{character - ' ':D2}")));

    /// <exception cref="FormatException">It is not what <see cref="ToNumber"/> gives.</exception>
    public static string FromNumber(ReadOnlySpan<char> number)
    {
        if (!number.StartsWith(NumberPrefix) || number.Length % 2 != 0
            || number[NumberPrefix.Length..].ContainsAnyExceptInRange('0', '9'))
        {
            throw new FormatException("A note is pairs of decimals.");
        }
        var pairs = number[NumberPrefix.Length..].ToArray().Chunk(2);
        return string.Concat(pairs.Select(pair => (char)(' ' + 10 * (pair[0] - '0') + pair[1] - '0')));
    }
}
