using RenodeLcd.Circuit;

namespace RenodeLcd.Lcd.Tracing;

/// <summary>Notes in a trace what the checker learnt from the source, so that a replay can tell it the same.</summary>
internal sealed class RecordingSource(SignalSource source, TraceWriter trace) : SignalSource
{
    private Accuracy latestAccuracy = Accuracy.Exact;
    private uint? latestPlace;
    private Sender latestSender;
    private CallChain? latestFunctions;

    public SignalSource Recorded => source;

    public override bool KnowsDirections => source.KnowsDirections;

    public override double? HighVolts => source.HighVolts;

    public override double? ClockHertz => source.ClockHertz;

    public override (string Problem, string Cure)? ClockDoubt => source.ClockDoubt;

    public override Accuracy Accuracy
    {
        get
        {
            var accuracy = source.Accuracy;
            if (accuracy != latestAccuracy)
            {
                latestAccuracy = accuracy;
                var (slack, isSampled, shortStretch, longStretch) = accuracy;
                trace.Note(
                    Invariant($"{TraceFormat.Accuracy} {slack} {(isSampled ? 1 : 0)} {shortStretch} {longStretch}"));
            }
            return accuracy;
        }
    }

    public override uint? FindPlace()
    {
        var place = source.FindPlace();
        if (place != latestPlace)
        {
            latestPlace = place;
            trace.Note($"{TraceFormat.Place} {place:X}");
        }
        return place;
    }

    public override CallChain FindFunctions()
    {
        var functions = source.FindFunctions();
        Note(latestFunctions = functions);
        return functions;
    }

    public override Sender FindSender()
    {
        var sender = source.FindSender();
        if (sender != latestSender)
        {
            latestSender = sender;
            trace.Note(Invariant($"{TraceFormat.Sender} {sender.Handler} {sender.Activation} {sender.Task}"));
        }
        return sender;
    }

    public override void NoteBusStart() => source.NoteBusStart();

    public override void SetBookmark(int slot) => source.SetBookmark(slot);

    public override Bookmark FindBookmark(int slot)
    {
        var bookmark = source.FindBookmark(slot);
        var place = bookmark.Place is { } address ? $"{address:X}" : "-";
        Note(bookmark.Functions);
        trace.Note(Invariant($"{TraceFormat.Bookmark} {slot} {place} {bookmark.Interrupt}"));
        if (latestFunctions is not null)
        {
            // Another rule may have asked for them in this same store.
            Note(latestFunctions);
        }
        return bookmark;
    }

    private void Note(CallChain chain)
    {
        trace.Note($"{TraceFormat.Functions} {string.Join(' ', chain.Select(Uri.EscapeDataString))}");
        if (chain.Frames.Any(frame => frame.Line is not null))
        {
            trace.Note($"{TraceFormat.Lines} {string.Join(' ', chain.SerializeLines().Select(Uri.EscapeDataString))}");
        }
    }
}
