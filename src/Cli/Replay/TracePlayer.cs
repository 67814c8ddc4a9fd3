using System.Globalization;

namespace RenodeLcd.Cli;

/// <summary>Plays one of our own traces, whose notes tell the checker what the running firmware told it.</summary>
internal sealed class TracePlayer : Player
{
    private readonly ProbedPins probed;
    private readonly VcdWords words;
    private readonly NotedSource source;
    private readonly bool isRecordedDisplay;
    private (Pins Levels, Pins Driven)? hostPins;
    private bool isPastInitialValues;

    public TracePlayer(Display display, ProbedPins pins, TraceHeader header, VcdWords words) : base(display)
    {
        (probed, this.words) = (pins, words);
        // Places were noted where the recorded display found fault, and say nothing of where another one does.
        isRecordedDisplay = display.Spec.Options == header.Options;
        display.Source = source = new NotedSource(header.KnowsDirections, header.HighVolts);
        display.Wires.IsBehindExpander = header.IsBehindExpander;
        if (header.State.Length > 0)
        {
            header.Restore(display, words);
        }
    }

    /// <summary>Those of --ignore, which the trace cannot switch on again.</summary>
    public required IReadOnlyList<Rule> IgnoredRules { get; init; }

    protected override bool Apply(ReadOnlySpan<char> identifier, ReadOnlySpan<char> value) =>
        probed.Apply(identifier, value);

    protected override void Flush()
    {
        base.Flush();
        // The microcontroller's side can change under the display's answer, with nothing to show on the wires.
        if (hostPins is not null)
        {
            Store();
        }
    }

    protected override void Store()
    {
        var (levels, driven) = hostPins ?? (probed.Levels, probed.Driven);
        var wires = Display.Wires;
        hostPins = null;
        if (!isPastInitialValues)
        {
            isPastInitialValues = true;
            wires.Set(levels, ~driven);
        }
        else if ((driven & wires.Wired) != wires.Driven || ((levels ^ wires.Levels) & wires.Driven) != Pins.None)
        {
            Display.SetPins(levels, ~driven, Time, continuesStore: Time == Display.Now);
        }
    }

    protected override void ReadNote(ReadOnlySpan<char> number)
    {
        Flush();
        try
        {
            var note = TraceFormat.FromNumber(number).Split(' ');
            Follow(note[0], note[1..]);
        }
        catch (Exception cause) when (cause is FormatException or OverflowException or IndexOutOfRangeException)
        {
            throw words.Mistake($"the note {VcdWords.Quote(number)} is damaged", "Record the trace again");
        }
    }

    private static uint Hexadecimal(string text) =>
        uint.Parse(text, NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    private static int Decimal(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static Accuracy ReadAccuracy(string[] arguments) => new(
        uint.Parse(arguments[0], CultureInfo.InvariantCulture), IsSampled: arguments[1] == "1",
        double.Parse(arguments[2], CultureInfo.InvariantCulture),
        double.Parse(arguments[3], CultureInfo.InvariantCulture));

    // Notes that a later version adds without changing the format's number are skipped.
    private void Follow(string word, string[] arguments)
    {
        switch (word)
        {
            case TraceFormat.HostPins:
                hostPins = ((Pins)Hexadecimal(arguments[0]), (Pins)Hexadecimal(arguments[1]));
                break;
            case TraceFormat.Sample:
                Display.Sample(Time);
                break;
            case TraceFormat.PowerCycle:
                Display.PowerCycle(Time);
                break;
            case TraceFormat.HostReset:
                Display.HostWasReset();
                break;
            case TraceFormat.Rule when !IgnoredRules.Contains(RuleNames.Parse(arguments[0])):
                Display.Findings.SetEnabled(RuleNames.Parse(arguments[0]), isEnabled: arguments[1] == "on");
                break;
            case TraceFormat.FindingsCleared:
                Display.Findings.Clear();
                break;
            case TraceFormat.Concluded:
                EndedAt = long.Parse(arguments[0], CultureInfo.InvariantCulture);
                Display.Findings.Conclude(EndedAt.Value);
                break;
            case TraceFormat.Reviewed:
                Display.Review(long.Parse(arguments[0], CultureInfo.InvariantCulture));
                break;
            case TraceFormat.Diagnosis:
                Display.Findings.Report(Diagnosis.Deserialize(arguments));
                break;
            case TraceFormat.Accuracy:
                source.NotedAccuracy = ReadAccuracy(arguments);
                break;
            case TraceFormat.Place when isRecordedDisplay:
                source.Place = arguments is [var address] ? Hexadecimal(address) : null;
                break;
            case TraceFormat.Functions when isRecordedDisplay:
                source.Functions = [.. arguments.Select(Uri.UnescapeDataString).Select(PlainText.Of)];
                break;
            case TraceFormat.Sender:
                source.Sender = new(Decimal(arguments[0]), Decimal(arguments[1]), Decimal(arguments[2]));
                break;
            case TraceFormat.Bookmark when isRecordedDisplay:
                source.Bookmarks[Decimal(arguments[0])] = new(
                    arguments[1] == "-" ? null : Hexadecimal(arguments[1]), source.Functions,
                    PlainText.Of(arguments.ElementAtOrDefault(2) ?? ""));
                break;
            case TraceFormat.Lines:
                source.Functions = source.Functions.WithLines(arguments.Select(Uri.UnescapeDataString));
                break;
        }
    }

    private sealed class NotedSource(bool knowsDirections, double? highVolts) : SignalSource
    {
        public Accuracy NotedAccuracy { get; set; } = Accuracy.Exact;

        public uint? Place { get; set; }

        public CallChain Functions { get; set; } = [];

        public Sender Sender { get; set; }

        public Bookmark?[] Bookmarks { get; } = new Bookmark?[Bookmark.Slots];

        public override Accuracy Accuracy => NotedAccuracy;

        public override bool KnowsDirections => knowsDirections;

        public override double? HighVolts => highVolts;

        public override uint? FindPlace() => Place;

        public override CallChain FindFunctions() => Functions;

        public override Sender FindSender() => Sender;

        public override Bookmark FindBookmark(int slot) => Bookmarks[slot] ?? Bookmark.Unknown;
    }
}
