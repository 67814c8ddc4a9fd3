namespace RenodeLcd.Lcd.Checking;

/// <summary>Where in one sender's byte another began.</summary>
internal enum Cut
{
    BeforePulse,
    InPulse,
    BetweenNibbles,
    WhileBusy,
}

/// <summary>One finding for each handler that cuts in, and one for tasks. A cut byte outranks a string.</summary>
internal sealed class InterruptionReport(CheckContext context)
{
    private const string HandlerCure = "Let the handler only set a flag, and write to the display from the main loop. "
        + "Or keep its interrupt off from each address to the end of the text.";

    private const string TaskCure =
        "Write to the display from one task only, or hold a mutex from each address to the end of the text.";

    /// <param name="hasReturned">Whether the one that was cut has been seen again, and so has a bookmark.</param>
    public void Byte(Writer writer, Writer intruder, Cut cut, bool hasReturned = true)
    {
        var severity = cut is Cut.WhileBusy && context.HasLostPulseInDoubt ? Severity.Warning : Severity.Error;
        // The intruder can break other rules before its first pulse.
        Count(intruder, severity, writer.LeftAt + 1)?.Explain(
            $"{Subject(intruder)} cut into a byte of {Object(writer, intruder, hasReturned)}, " + cut switch
            {
                Cut.BeforePulse => "after RS was set for it: it went out with the wrong RS.",
                Cut.InPulse => "while E was high: the two made one pulse, with the wrong levels.",
                Cut.BetweenNibbles => "between its two nibbles: the controller joined halves of different bytes.",
                _ => "while the controller was still busy with it: the first pulse was lost.",
            },
            CureFor(intruder));
    }

    public void String(Writer writer, Writer intruder) => Count(intruder, Severity.Warning, writer.CutAt)?.Explain(
        $"{Subject(intruder)} cut into a string of {Object(writer, intruder, hasReturned: true)}, and moved the "
        + "address: the rest went to the wrong place.",
        CureFor(intruder));

    private static string CureFor(Writer intruder) => intruder.Sender.IsHandler ? HandlerCure : TaskCure;

    private FindingLog.Draft? Count(Writer intruder, Severity severity, long time)
    {
        var (log, variant) = (context.Findings, intruder.Sender.Handler);
        var earlier = log.First(Rule.InterruptedWrite, variant);
        if (earlier?.Severity >= severity)
        {
            earlier.Count++;
            return null;
        }
        var (place, functions, _) = context.Display.Source.FindBookmark(intruder.Slot);
        var occurrence = new Finding
        {
            Rule = Rule.InterruptedWrite,
            Variant = variant,
            Address = place,
            Time = earlier?.Time ?? time,
        };
        var repeats = earlier is null ? 0 : log.Uncount(earlier, Severity.Warning) + 1;
        if (log.Count(occurrence, severity) is not { } draft)
        {
            return null;
        }
        draft.Functions = functions;
        draft.Add(repeats);
        return draft;
    }

    private string Subject(Writer intruder) => Name(
        intruder, intruder.Sender.IsHandler ? "The" : "A task", context.Display.Source.FindBookmark(intruder.Slot));

    private string Object(Writer writer, Writer intruder, bool hasReturned) => Name(
        writer, writer.Sender.IsHandler ? "the" : intruder.Sender.IsHandler ? "the interrupted code" : "another task",
        hasReturned ? context.Display.Source.FindBookmark(writer.Slot) : Bookmark.Unknown);

    private static string Name(Writer writer, string opening, Bookmark bookmark)
    {
        var (_, chain, interrupt) = bookmark;
        var where = chain.Count > 0 ? $" (in {chain.Frames[chain.OwnDepth]})" : "";
        var function = chain is [.., var outermost] && FunctionNames.IsHandler(outermost)
            && outermost != chain[chain.OwnDepth] ? $" {outermost}" : "";
        var source = interrupt == "" ? Invariant($"exception {writer.Sender.Handler}") : interrupt;
        return writer.Sender.IsHandler ? $"{opening} handler{function} of {source}{where}" : opening + where;
    }
}
