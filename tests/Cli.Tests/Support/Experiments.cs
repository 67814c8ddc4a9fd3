using System.CommandLine;

namespace RenodeLcd.Cli.Tests;

/// <summary>For tests that drive an engine themselves, so that many can share one Renode.</summary>
internal static class Experiments
{
    /// <param name="arguments">Those of 'check'.</param>
    public static Experiment Of(params string[] arguments)
    {
        var flags = new ExperimentFlags();
        var parsed = CommandLine.Create("run", "", _ => ExitStatus.Success, flags.Firmware, flags.All).Parse(arguments);
        Assert.That(parsed.Errors, Is.Empty);
        return flags.Read(parsed, arguments[0]);
    }

    public static RunState Run(this IEngine engine, Experiment experiment, int milliseconds)
    {
        var state = engine.Start(experiment);
        engine.RunFor(state, milliseconds * Duration.Millisecond, CancellationToken.None);
        engine.Finish();
        return state;
    }

    public static Outcome AsJson(this RunState state) => new(0, JsonReport.Of(state), "");
}
