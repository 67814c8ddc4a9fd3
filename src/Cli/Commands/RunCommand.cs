using System.CommandLine;
using static RenodeLcd.Cli.CommandLine;

namespace RenodeLcd.Cli;

internal sealed class RunCommand(Terminal terminal)
{
    private readonly ExperimentFlags flags = new();
    private readonly OutputFlags output = new();
    private readonly Option<string?> engine =
        Text("--engine", "builtin|renode", "[default: builtin for an AVR, renode for an STM32]");
    private readonly Option<bool> window = Switch("--window", "Show the display in a window of Renode");
    private readonly Option<bool> screens = Switch("--screens", "List every finished screen, with its time");

    private Option[] Options => [.. flags.All, engine, window, .. output.All, screens];

    public static Command Build(Terminal terminal)
    {
        var run = new RunCommand(terminal);
        return Create(
            "run", "Run firmware and show its display",
            parsed => run.Execute(parsed, parsed.GetRequiredValue(run.flags.Firmware)),
            run.flags.Firmware, [.. run.Options, run.flags.Platform]);
    }

    public static Command BuildDemo(Terminal terminal)
    {
        var run = new RunCommand(terminal);
        return Create(
            "demo", "Run a sample on an Arduino Uno",
            parsed => run.Execute(parsed, Installation.PathOf(Installation.Demo), isDemo: true), null, run.Options);
    }

    private static bool HasScreen => !OperatingSystem.IsLinux()
        || !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY"))
        || !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("WAYLAND_DISPLAY"));

    private ExitStatus Execute(ParseResult parsed, string firmwarePath, bool isDemo = false)
    {
        var hasWindow = parsed.GetValue(window);
        using var headStart = hasWindow ? null : HeadStart.For(firmwarePath, terminal.Interruption);
        var experiment = flags.Read(parsed, firmwarePath);
        var reporter = output.Read(parsed, firmwarePath) with { ListsScreens = parsed.GetValue(screens) };
        if (experiment.Steps.Count > 0 && reporter.Expected is { } last)
        {
            // Stopping at the text would leave steps undone, and pass without them.
            experiment = experiment with { Steps = [.. experiment.Steps, new Step.Expect(last)] };
            reporter = reporter with { Expected = null };
        }
        var isLive = terminal.Size is not null && !reporter.IsJson;
        var isByHand = isLive && reporter.Expected is null && experiment.Steps.Count == 0;
        if (isDemo && isByHand && terminal.ReadKey is not null)
        {
            experiment = MenuDemo.InPlaceOf(experiment);
        }
        using var runner = ChooseEngine(parsed.GetValue(engine), hasWindow, experiment.Circuit.Board, headStart);
        experiment = isDemo ? experiment : Detection.Complete(experiment, runner, terminal.Interruption);
        reporter = reporter with { DetectedFlags = experiment.Circuit.WasDetected ? experiment.Circuit.Flags : null };
        var audience = new Audience(terminal, PaperBoard.WithPartsOf(experiment.Circuit).Parts, isLive, hasWindow);
        // Someone who opens a window or adds parts wants to watch, and ends the run with Ctrl-C.
        var duration = flags.ReadDuration(parsed)
            ?? (isByHand && audience.HasControls ? null : ExperimentFlags.UsualDuration);

        var state = runner.Start(experiment with
        {
            TracePath = reporter.TracePath,
            Trigger = reporter.Trigger,
            ListsScreens = reporter.ListsScreens,
            TakesFrames = reporter.RecordingPath is not null,
        });
        using var recorder = state.Recorder = reporter.StartRecording(state.Display);
        experiment.Circuit.Notes.ForEach(terminal.Tell);
        audience.Follow(runner, state, experiment.Steps, duration);
        runner.Finish();
        if (recorder?.Finish(state.Display, state.Time) is { } note)
        {
            terminal.Tell(note);
        }
        return Report(reporter, runner, state, experiment, hasWindow);
    }

    private ExitStatus Report(Reporter reporter, IEngine runner, RunState state, Experiment experiment, bool hasWindow)
    {
        Misfit.Explain(state, experiment, terminal.Interruption);
        var status = reporter.Report(
            state, terminal, BlankGlass.Explain(state, experiment.Circuit), EepromFile.Offer(experiment));
        // In a window, the probing would show.
        if (!hasWindow && StallHint.Find(runner, state, experiment, status is ExitStatus.Failed) is { } hint)
        {
            terminal.Tell(hint);
        }
        return status;
    }

    private IEngine ChooseEngine(
        string? name, bool hasWindow, Board board, HeadStart? headStart) => name?.ToLowerInvariant() switch
        {
            not (null or "builtin" or "renode") =>
                throw new InputException($"Unknown engine '{name}'. Choose one of: builtin, renode."),
            "builtin" when board.Avr is null =>
                throw new InputException(
                    $"The built-in engine runs AVR boards only. For the {board.Name}, use --engine renode."),
            "builtin" when hasWindow =>
                throw new InputException("The window is Renode's. Leave out --window or --engine builtin."),
            _ when hasWindow && !HasScreen =>
                throw new InputException(
                    "--window needs a graphical desktop, and DISPLAY is not set. Save a picture with --png."),
            "builtin" or null when board.Avr is not null && !hasWindow => new BuiltinEngine(),
            _ => new RenodeEngine(hasWindow, terminal.Interruption, headStart),
        };
}
