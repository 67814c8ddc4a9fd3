namespace RenodeLcd.Lcd.Tracing;

/// <summary>
/// What a trace adds to plain VCD, so that it replays to the same screen and findings. Each addition is one line,
/// <c>$comment renode-lcd WORD ARGUMENTS $end</c>, which other tools skip. In the body, a note stands under the time
/// to which it belongs, and holds for the changes that follow it.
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

    /// <summary>Header, in a trace begun in mid-run: the next piece of the display's state, as zlib in Base64.</summary>
    public const string State = "state";

    /// <summary>A rule's name, then <c>on</c> or <c>off</c>.</summary>
    public const string Rule = "rule";

    /// <summary>The microcontroller read its input pins. Changes under this time are the display's own.</summary>
    public const string Sample = "sample";

    public const string FindingsCleared = "findings-cleared";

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

    /// <summary>The start of the name of a signal that shows a busy flag, and is no pin.</summary>
    public const string BusySignal = "BUSY";
}
