namespace RenodeLcd.Cli;

internal static class CheckReport
{
    private const string LeftOff =
        "The display was left off.\nSend Display On/Off Control with D = 1 (0x0C) after the initialisation.";

    public static string Name(Case tried) =>
        Invariant($"{tried.Display.Controller} at {tried.Display.Oscillator / 1000} kHz and {tried.Display.Supply} V")
        + (tried.Event is null ? "" : $", {tried.Event}");

    public static string Failures(IReadOnlyList<Verdict> verdicts)
    {
        var failed = verdicts.Where(verdict => verdict.HasFailed).ToList();
        if (failed.Count == 0)
        {
            return $"All {verdicts.Count} cases pass.";
        }

        var causes = failed.GroupBy(verdict => Explanations(verdict).Select(each => each.Key).FirstOrDefault())
            .ToList();
        var told = new HashSet<object>();
        return string.Join("\n\n", causes.SelectMany((cause, index) => Describe([.. cause], index + 1, told))
            .Prepend($"{failed.Count} of {verdicts.Count} cases fail."));
    }

    public static string SlowestOscillator(Case reference, int? kilohertz) =>
        $"Slowest oscillator survived on the {reference.Display.Controller} "
        + Invariant($"at {reference.Display.Supply} V: ")
        + kilohertz switch
        {
            null => $"none, up to {Survey.FastestKilohertz} kHz.",
            Survey.SlowestKilohertz => $"{kilohertz} kHz, the slowest that the chips allow.",
            _ => $"{kilohertz} kHz. Real modules go down to {DisplaySpec.SlowModuleOscillator / 1000} kHz.",
        };

    // Each mistake is explained once, with the first case that shows it.
    private static IEnumerable<string> Describe(List<Verdict> failed, int number, HashSet<object> told)
    {
        var count = failed.Count == 1 ? "1 case" : $"{failed.Count} cases";
        yield return $"Cause {number}: {Reasons(failed[0]).First()}, in {count}\n" + Table.Of(
            ["controller", "oscillator", "supply", "event", "screen", "why"],
            failed.Select(verdict => new[]
            {
                verdict.Case.Display.Controller!, Invariant($"{verdict.Case.Display.Oscillator / 1000} kHz"),
                Invariant($"{verdict.Case.Display.Supply} V"), verdict.Case.Event ?? "-",
                verdict.WrongScreen is null ? "same" : "differs", string.Join(", ", Reasons(verdict)),
            }));
        if (failed.Find(verdict => verdict.WrongScreen is not null) is { WrongScreen: { } screen } wrong)
        {
            yield return $"{Name(wrong.Case)}:\n{Screen.Frame(screen)}";
        }
        foreach (var verdict in failed)
        {
            foreach (var (_, text) in Explanations(verdict).Where(each => told.Add(each.Key)))
            {
                yield return $"{Name(verdict.Case)}:\n{text}";
            }
        }
    }

    private static IEnumerable<string> Reasons(Verdict verdict) =>
        verdict.Errors.Select(error => error.Cause.Rule.Name()).Distinct()
            .Concat(verdict.Fault is null ? [] : ["CPU stopped"])
            .Concat(verdict is { IsLeftOff: true, WrongScreen: null } ? ["display off"] : [])
            .Concat(verdict.StepFailure is null ? [] : ["step failed"])
            .DefaultIfEmpty(verdict.Case.ResetAt is TriggerKind.Never ? "lost pulses" : "no recovery");

    private static IEnumerable<(object Key, string Text)> Explanations(Verdict verdict)
    {
        var wasReset = verdict.Case.ResetAt is not TriggerKind.Never;
        foreach (var error in verdict.Errors)
        {
            yield return ((error.Cause.Rule, error.Cause.Variant, error.Cause.Symbol), error.ToString());
        }
        if (verdict.StepFailure is { } failure)
        {
            yield return (failure.Split(" between ")[0], failure);
        }
        if (verdict.Fault is { } fault)
        {
            yield return (fault, $"The CPU stopped. {fault}");
        }
        else if (verdict is { IsLeftOff: true, WrongScreen: null })
        {
            yield return (LeftOff, LeftOff);
        }
        else if (verdict is { Errors.Count: 0, WrongScreen: not null })
        {
            var cure = wasReset
                ? "The display keeps its state through a reset of the microcontroller, and the initialisation does not "
                    + "undo it.\nBegin with the nibbles 3, 3, 3, 2, wait 4.1 ms after the first, and clear the display."
                : "This display did not take the same pulses. To see the warnings, give 'run' these settings.";
            yield return (cure, cure);
        }
    }
}
