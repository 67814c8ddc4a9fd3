using System.CommandLine;
using static RenodeLcd.Cli.CommandLine;

namespace RenodeLcd.Cli;

internal sealed class ReplayCommand(Terminal terminal)
{
    private readonly Argument<string> capture =
        new("CAPTURE") { Description = "A VCD from a logic analyser or --trace" };
    private readonly Option<string?> map = Text("--map", "rs=D0,e=D1,...", "Which signal is which pin");
    private readonly DisplayFlags display = new();
    private readonly IgnoreFlag ignore = new();
    private readonly OutputFlags output = new();

    public static Command Build(Terminal terminal)
    {
        var replay = new ReplayCommand(terminal);
        return Create(
            "replay", "Run a recording of the pins through the display and its checks", replay.Execute, replay.capture,
            [replay.map, .. replay.display.All, replay.ignore.Option, .. replay.output.All]);
    }

    private ExitStatus Execute(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(capture);
        var reporter = output.Read(parsed, path);
        var replay = new Replay(path)
        {
            Map = parsed.GetValue(map),
            ChooseDisplay = recorded => display.Read(parsed, recorded),
            IgnoredRules = ignore.Read(parsed),
            Trigger = reporter.Trigger,
            TracePath = reporter.TracePath,
        };
        var state = InputFile.Read(path, "capture", long.MaxValue, stream => replay.Run(stream, terminal.Interruption));
        var hint = state.Display.History.Count == 0 ? "The display saw no traffic: E never fell. Check --map."
            : state.Display.Glass.ReadScreen().DisplayOn ? null
            : "The display is off. Check --map, and that the capture begins before the initialisation.";
        return reporter.Report(state, terminal, hint);
    }
}
