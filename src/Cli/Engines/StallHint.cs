using RenodeLcd.Lcd.Stalls;

namespace RenodeLcd.Cli;

internal static class StallHint
{
    private const long ShortestSilence = 80 * Duration.Millisecond;

    // Proving that a firmware with longer pauses has stopped would take too long.
    private const long LongestGrace = 1200 * Duration.Millisecond;

    /// <summary>Ask once the run has been reported, since this spoils it.</summary>
    public static string? Find(IEngine engine, RunState state, Experiment experiment, bool hasFailed)
    {
        var grace = state.LongestSilence + ShortestSilence - state.Silence;
        if (state.HasStopped || state.Silence < ShortestSilence || grace > LongestGrace)
        {
            return null;
        }
        var buses = experiment.Circuit.Parts.Select(part => part.Settings).Where(keys => keys.ContainsKey("scl"))
            .Select(keys => new I2cPinNames(keys["scl"].Trim(), keys["sda"].Trim()));
        return engine.ExplainStall(new StallQuestion(
            [.. experiment.Firmware.Functions.Select(each => new CodeRange(each.Name, each.Address, each.Size))],
            hasFailed, grace,
            experiment.Circuit.Wiring is I2cWiring { ByHand: var (sda, scl) }
                ? [new($"{scl}", $"{sda}"), .. buses]
                : [.. buses]));
    }
}
