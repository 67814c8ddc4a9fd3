namespace RenodeLcd.Cli;

/// <summary>
/// Decides whether a case failed. Firmware that polls the busy flag runs at the display's pace, and firmware that was
/// reset may remember it, so a screen that shows a count or a time differs through no fault. A screen that differs from
/// the reference is therefore compared with the case's twin as well: the same run on a display that loses nothing.
/// </summary>
internal sealed class Judge(CaseRunner runner, Case reference, bool canFirmwareRead)
{
    /// <summary>Null for a case that does not apply to this firmware.</summary>
    public Verdict? Try(Case tried)
    {
        if (runner.Run(tried) is not { } state)
        {
            return null;
        }
        var isRight = LookAlike(tried, reference) || TwinOf(tried) is { } twin && LookAlike(tried, twin);
        return new Verdict(
            tried, isRight ? null : FirstWrongScreen(state) ?? state.Display.Glass.ReadScreen().Lines,
            [.. state.Display.Findings.Mistakes().Where(each => each.Cause.Severity is Severity.Error)], state.Fault,
            state.IsLeftOff)
        {
            StepFailure = state.StepFailure,
        };
    }

    private static Case Lenient(Case strict) => strict with { Display = strict.Display with { Lenient = true } };

    // Some firmware relies on a pulse being lost, and a display that loses nothing is no measure for that.
    private Case? TwinOf(Case tried) =>
        tried.ResetAt is not TriggerKind.Never ? tried with { CyclesPowerAtReset = true }
        : canFirmwareRead && LookAlike(reference, Lenient(reference)) ? Lenient(tried)
        : null;

    // Every case has the same ROM, so the dots can be compared, and they cover custom characters and the cursor.
    private bool LookAlike(Case first, Case second) => DotsOf(first) == DotsOf(second)
        && runner.Run(first) is { } one && runner.Run(second) is { } other
        && ScreensOf(one).Select(Text).SequenceEqual(ScreensOf(other).Select(Text));

    private static string Text(FinishedScreen screen) => string.Join('\n', screen.Lines);

    // There are none without steps. What a reset left on the glass, until the first Clear, is not held against a case.
    private IEnumerable<FinishedScreen> ScreensOf(RunState state) =>
        state.ResetAt == 0 ? WithText(state) : WithText(state).TakeLast(WithText(runner.Run(reference)!).Count());

    private static IEnumerable<FinishedScreen> WithText(RunState state) =>
        state.Screens.Where(screen => !string.IsNullOrWhiteSpace(Text(screen)));

    private IReadOnlyList<string>? FirstWrongScreen(RunState state) => ScreensOf(state)
        .Zip(ScreensOf(runner.Run(reference)!)).FirstOrDefault(pair => !pair.First.HasTextOf(pair.Second)).First?.Lines;

    private string? DotsOf(Case tried)
    {
        var display = runner.Run(tried)?.Display;
        return display?.Glass.ReadSettledDots().Draw();
    }
}
