using RenodeLcd.Lcd.Sources;
using RenodeLcd.Lcd.Stalls;

namespace RenodeLcd.Cli;

internal static class StallHint
{
    private const long ShortestSilence = 80 * Duration.Millisecond;

    /// <summary>Ask once the run has been reported, since this spoils it.</summary>
    public static string? Find(IEngine engine, RunState state, Experiment experiment, bool hasFailed)
    {
        var grace = state.LongestSilence + ShortestSilence - state.Silence;
        if (state.HasStopped || state.Silence < ShortestSilence)
        {
            return null;
        }
        var buses = experiment.Circuit.Parts.Select(part => part.Settings).Where(keys => keys.ContainsKey("scl"))
            .Select(keys => new I2cPinNames(keys["scl"].Trim(), keys["sda"].Trim()));
        var hint = engine.ExplainStall(new StallQuestion(
            [.. experiment.Firmware.Functions.Select(each => new CodeRange(each.Name, each.Address, each.Size))],
            hasFailed, grace,
            experiment.Circuit.Wiring is I2cWiring { ByHand: var (sda, scl) }
                ? [new($"{scl}", $"{sda}"), .. buses]
                : [.. buses],
            experiment.Firmware.IsElf ? Path.GetFullPath(experiment.Firmware.Path) : null));
        return hint is null ? null : SourcePaths.Shorten(hint);
    }
}
