namespace RenodeLcd.Lcd.Tracing;

/// <summary>Notes in a trace what the checker learnt from the source, so that a replay can tell it the same.</summary>
internal sealed class RecordingSource(SignalSource source, TraceWriter trace) : SignalSource
{
    private Accuracy latestAccuracy = Accuracy.Exact;
    private uint? latestPlace;

    public SignalSource Recorded => source;

    public override bool KnowsDirections => source.KnowsDirections;

    public override double? HighVolts => source.HighVolts;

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
        Note(TraceFormat.Functions, TraceFormat.Lines, functions);
        return functions;
    }

    private void Note(string namesWord, string linesWord, CallChain chain)
    {
        trace.Note($"{namesWord} {string.Join(' ', chain.Select(Uri.EscapeDataString))}");
        if (chain.Frames.Any(frame => frame.Line is not null))
        {
            trace.Note($"{linesWord} {string.Join(' ', chain.SerializeLines().Select(Uri.EscapeDataString))}");
        }
    }
}
