using System.CommandLine;
using static RenodeLcd.Cli.CommandLine;

namespace RenodeLcd.Cli;

internal sealed class ReplayCommand(Terminal terminal)
{
    private readonly Argument<string> capture =
        new("CAPTURE") { Description = "A VCD, .sr or CSV from a logic analyser, or a --trace" };
    private readonly Option<string?> map = Text("--map", "rs=D0,e=D1,...", "Which signal is which pin");
    private readonly Option<string?> i2c = Text("--i2c", "0x27", "A backpack's address [default: by the traffic]");
    private readonly Option<string?> backpack = Text("--backpack", "NAME", "A backpack from 'list', or its wires");
    private readonly DisplayFlags display = new();
    private readonly IgnoreFlag ignore = new();
    private readonly OutputFlags output = new();

    public static Command Build(Terminal terminal)
    {
        var replay = new ReplayCommand(terminal);
        return Create(
            "replay", "Run a recording of the pins through the display and its checks", replay.Execute, replay.capture,
            [
                replay.map, replay.i2c, replay.backpack, .. replay.display.All, replay.ignore.Option,
                .. replay.output.All,
            ]);
    }

    private ExitStatus Execute(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(capture);
        var reporter = output.Read(parsed, path);
        var address = parsed.GetValue(i2c) is { } text ? I2cAddress.Parse(text) : null;
        List<string?> notes = [address?.Note, .. display.Notes(parsed)];
        var replay = new Replay(path)
        {
            Map = parsed.GetValue(map),
            Address = address?.Value,
            Backpack = parsed.GetValue(backpack) is { } name ? I2cWiring.FindMap(name) : null,
            Tell = notes.Add,
            ChooseDisplay = recorded => display.Read(parsed, recorded),
            IgnoredRules = ignore.Read(parsed),
            Trigger = reporter.Trigger,
            TracePath = reporter.TracePath,
            StartRecording = reporter.StartRecording,
        };
        var state = InputFile.Read(path, "capture", long.MaxValue, stream => replay.Run(stream, terminal.Interruption));
        return reporter.Report(state, terminal, [.. notes, Explain(state)]);
    }

    private static string? Explain(RunState state)
    {
        var (history, isOn) = (state.Display.History, state.Display.Glass.ReadScreen().DisplayOn);
        if (history.Count == 0)
        {
            return "The display saw no traffic: E never fell. Check --map, or record for longer.";
        }
        var hasOnlyInstructions = history.Count <= History.Capacity
            && history.Latest(History.Capacity).All(transfer => transfer.Operation is not Operation.DataWrite);
        if (hasOnlyInstructions && !state.HasTriggered)
        {
            var awaited = isOn || state.WasSwitchedOn ? "any character is written" : "the initialisation does";
            return $"The capture ends at {Duration.Format(state.Time)}, before {awaited}. Record for longer or, if it "
                + "is long enough, check RS in --map.";
        }
        return isOn ? null : "The display is off. Check --map, and that the capture begins before the initialisation.";
    }
}
