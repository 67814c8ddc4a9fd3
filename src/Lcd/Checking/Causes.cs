namespace RenodeLcd.Lcd.Checking;

/// <summary>One mistake: the finding that names it, and those that follow from it.</summary>
internal sealed record Mistake(Finding Cause, List<Finding> Effects)
{
    public override string ToString() => Effects.Count == 0
        ? $"{Cause}"
        : $"{Cause}\n  Follows from it: {string.Join(", ", CountEffects())}.";

    private IEnumerable<string> CountEffects() =>
        from effect in Effects
        group effect by $"{effect.Severity.Name()} {effect.Rule.Name()}" into kind
        let count = kind.Sum(effect => effect.Count)
        select count > 1 ? $"{kind.Key} ×{count}" : kind.Key;
}

/// <summary>Tells the findings that name a mistake from those that only follow from one.</summary>
internal static class Causes
{
    private const int Shallowest = 5;

    /// <summary>In the order in which they began, but errors of wiring, clock and sharing before all else.</summary>
    public static List<Mistake> Mistakes(this FindingLog log)
    {
        var mistakes = new List<Mistake>();
        // What explains the most is looked at first, so that each finding meets its cause on the list.
        foreach (var finding in log.All.OrderBy(Depth).ThenByDescending(finding => finding.Severity))
        {
            if (mistakes.Find(each => each.Effects.Prepend(each.Cause).Any(one => Explains(one, finding))) is { } known)
            {
                known.Effects.Add(finding);
            }
            else
            {
                mistakes.Add(new Mistake(finding, []));
            }
        }
        return [.. mistakes.OrderBy(each => each.Cause.Severity is Severity.Error ? Depth(each.Cause) : Shallowest)
            .ThenBy(each => each.Cause.Time)];
    }

    public static bool IsAboutWaits(this Rule rule) => rule is Rule.WriteWhileBusy or Rule.ReadWhileBusy
        or Rule.PowerOnWait or Rule.EnablePulseWidth or Rule.EnableCycleTime;

    /// <summary>The lower, the more it can explain.</summary>
    private static int Depth(Finding finding) => finding.Rule switch
    {
        Rule.WiringMismatch => 0,
        Rule.PinTaken => 1,
        Rule.PinNotDriven => 2,
        _ when finding.Variant == ClockRules.Variant => 3,
        Rule.InterruptedWrite => 4,
        _ => Shallowest,
    };

    private static bool Explains(Finding cause, Finding effect) =>
        effect.Time >= cause.Time && effect.Severity <= cause.Severity
        && (IsSameMistake(cause, effect) || CanLeadTo(cause, effect.Rule));

    // An inlined driver has the same line in many places.
    private static bool IsSameMistake(Finding one, Finding other) =>
        (one.Rule, one.Variant, one.Symbol, one.Cure) == (other.Rule, other.Variant, other.Symbol, other.Cure)
        && one.Symbol is not null && one.Functions.Line == other.Functions.Line && one.Functions.Line is not null;

    private static bool CanLeadTo(Finding cause, Rule effect) => (cause.Rule, cause.Severity) switch
    {
        _ when effect is Rule.SupplyRange or Rule.WiringMismatch => false,
        (Rule.WiringMismatch, _) => true,
        (Rule.PinTaken or Rule.PinNotDriven, Severity.Error) => effect is not (Rule.PinTaken or Rule.PinNotDriven),
        _ when cause.Variant == ClockRules.Variant => effect.IsAboutWaits() || IsGarbling(effect)
            || effect is Rule.AddressSetup or Rule.DataSetup or Rule.ReadTooEarly or Rule.BusyFlagRecovery,
        (Rule.InterruptedWrite, Severity.Error) => effect is Rule.InterruptedWrite or Rule.WriteWhileBusy
            or Rule.ReadWhileBusy or Rule.AddressSetup or Rule.DataSetup or Rule.BusContention || IsGarbling(effect),
        (Rule.InterruptedWrite, _) => effect is Rule.TextOffGlass or Rule.TextIntoCgram,
        (Rule.NibbleOutOfStep or Rule.PowerOnWait, Severity.Error) =>
            effect is Rule.WriteWhileBusy || IsGarbling(effect),
        (Rule.WriteWhileBusy or Rule.ReadWhileBusy or Rule.InitSequence, Severity.Error) => IsGarbling(effect),
        (Rule.WriteWhileBusy or Rule.PowerOnWait, _) => effect is Rule.NibbleOutOfStep,
        _ => false,
    };

    /// <summary>Whether a rule fires on bytes that nobody meant to send.</summary>
    private static bool IsGarbling(Rule rule) => rule is Rule.NibbleOutOfStep or Rule.InitSequence or Rule.StaleRead
        or Rule.AddressOutOfRange or Rule.TextIntoCgram or Rule.TextOffGlass or Rule.UndefinedGlyph
        or Rule.LineModeMismatch or Rule.HomeErratum or Rule.ShiftAfterCgramRead or Rule.DisplayOff or Rule.Utf8Text
        or Rule.Flicker;
}
