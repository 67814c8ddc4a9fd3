namespace RenodeLcd.Cli;

/// <summary>
/// Finds the wiring that the firmware is for, where the display got nonsense or nothing and cannot tell why: its
/// traffic may be on pins or a bus that the display does not have.
/// </summary>
internal static class Misfit
{
    public static void Explain(RunState state, Experiment experiment, CancellationToken interruption)
    {
        var (display, circuit) = (state.Display, experiment.Circuit);
        if (circuit.LeftOut.HasFlag(Settings.Wiring) || display.Opening.IsSound || interruption.IsCancellationRequested
            || !display.Findings.HasErrors && state.WasSwitchedOn || state.HasStopped
            || circuit.Wiring is PlatformWiring
            || display.Findings.Has(Rule.WiringMismatch) || display.Findings.Has(Rule.PinTaken))
        {
            return;
        }
        var found = experiment.FoundWirings ?? Search(experiment, interruption);
        if (found is [var first, ..] && !found.Any(wiring => circuit.Wiring.Fits(wiring, circuit.Board.Pinout.Pins)))
        {
            display.Findings.Add(new Diagnosis(
                Rule.WiringMismatch, Severity.Error, Time: 0,
                $"The firmware's traffic fits {first.Flags}, and the display has {circuit.Wiring.Flags}.",
                "Wire the display as the firmware expects, or change the driver's settings to match it."));
        }
    }

    private static List<Wiring> Search(Experiment experiment, CancellationToken interruption)
    {
        using var engine = Engine.For(experiment.Circuit.Board, interruption);
        return TrialRun.Of(experiment, engine, interruption).Displays.ConvertAll(display => display.Wiring);
    }
}
