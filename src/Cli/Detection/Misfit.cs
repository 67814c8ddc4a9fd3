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
        var isWiredByFlags = !circuit.LeftOut.HasFlag(Settings.Wiring) && circuit.Wiring is not PlatformWiring;
        if (!isWiredByFlags || !HasUnexplainedTrouble(state) || interruption.IsCancellationRequested)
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

    private static bool HasUnexplainedTrouble(RunState state)
    {
        var findings = state.Display.Findings;
        var hasTrouble = !state.Display.Opening.IsSound && (findings.HasErrors || !state.WasSwitchedOn);
        var hasCause = state.HasStopped || findings.Has(Rule.WiringMismatch) || findings.Has(Rule.PinTaken);
        return hasTrouble && !hasCause;
    }

    private static List<Wiring> Search(Experiment experiment, CancellationToken interruption)
    {
        using var engine = Engine.For(experiment.Circuit.Board, interruption);
        return TrialRun.Of(experiment, engine, interruption).Displays.ConvertAll(display => display.Wiring);
    }
}
