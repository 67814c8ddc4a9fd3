namespace RenodeLcd.Lcd.Checking;

/// <summary>The time and place of a warning that only later traffic, or the lack of it, can bear out.</summary>
internal sealed class Suspicion(CheckContext context, Rule rule) : IPersistent
{
    // Looking up functions allocates, and correct firmware may raise the same suspicion for ever.
    private const int MostLookUps = 8;

    private Finding occurrence = new() { Rule = rule };
    private int lookUps;

    public long Time => occurrence.Time;

    /// <summary>The finding that this occurrence counts towards, if there is one.</summary>
    public Finding? Finding => context.Findings.Find(occurrence, Severity.Warning);

    public void Raise()
    {
        if (lookUps < MostLookUps)
        {
            lookUps += context.Findings.Locate(occurrence) ? 1 : 0;
            return;
        }
        if (occurrence.Address is not null)
        {
            occurrence = new() { Rule = rule };
        }
        occurrence.Time = context.Display.Now;
    }

    public FindingLog.Draft? Confirm()
    {
        if (context.Findings.Count(occurrence, Severity.Warning) is not { } draft)
        {
            return null;
        }
        draft.Functions = occurrence.Functions;
        return draft;
    }

    public void TakeBack() => context.Findings.Uncount(occurrence, Severity.Warning);

    public void Persist(StateArchive archive)
    {
        archive.Child("occurrence", occurrence);
        archive.Value("lookUps", ref lookUps);
    }
}
