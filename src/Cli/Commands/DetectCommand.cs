using System.CommandLine;
using System.Text.Json;
using static RenodeLcd.Cli.CommandLine;

namespace RenodeLcd.Cli;

internal sealed class DetectCommand(Terminal terminal)
{
    private readonly ExperimentFlags flags = new();
    private readonly Option<bool> json = Switch("--json", "Print the result as JSON");

    public static Command Build(Terminal terminal)
    {
        var detect = new DetectCommand(terminal);
        return Create(
            "detect", "Work out a firmware's board, clock, wiring and display size", detect.Execute,
            detect.flags.Firmware, [.. detect.flags.Hardware, detect.json]);
    }

    private ExitStatus Execute(ParseResult parsed)
    {
        var experiment = flags.Read(parsed, parsed.GetRequiredValue(flags.Firmware));
        using var engine = Engine.For(experiment.Circuit.Board, terminal.Interruption);
        var (circuit, displays, seen) = Detection.Run(experiment, engine, terminal.Interruption);
        var isFound = displays.Count > 0;
        var others = displays.Skip(1).Select(display => display.Wiring.Flags).ToList();
        var guesses = Enum.GetValues<Settings>().Where(each => (circuit.Guessed & each) != 0)
            .Select(each => $"{each}".ToLowerInvariant()).ToList();
        if (parsed.GetValue(json))
        {
            terminal.Print(JsonSerializer.Serialize(new
            {
                flags = isFound ? circuit.Flags : null,
                board = circuit.Board.Name,
                chip = circuit.Board.Chip,
                clock = circuit.Clock,
                wiring = isFound ? circuit.Wiring.Flags : null,
                size = isFound ? new DisplaySpec(circuit.Display).Layout.Name : null,
                guesses,
                otherDisplays = others,
                seen,
            }));
        }
        else if (isFound)
        {
            terminal.Print(circuit.Flags);
        }

        circuit.Notes.ForEach(terminal.Tell);
        others.ForEach(other => terminal.Tell($"There is another display, on {other}"));
        if (!isFound)
        {
            terminal.Tell(
                $"No display's traffic was found on the {circuit.Board.Name}. {seen} If the firmware needs a key or a "
                + "sensor first, add it with --part; or give the wiring with --pins, --i2c or --spi.");
        }
        else if (guesses.Count > 0)
        {
            terminal.Tell($"These are guesses: {string.Join(", ", guesses)}.");
        }
        return isFound ? ExitStatus.Success : ExitStatus.Failed;
    }
}
