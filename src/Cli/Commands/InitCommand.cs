using System.CommandLine;
using System.Text;

namespace RenodeLcd.Cli;

internal sealed class InitCommand(Terminal terminal)
{
    private readonly CircuitFlags flags = new();
    private readonly StepFlags stepFlags = new();
    private readonly Argument<string?> firmware = new("FIRMWARE")
    {
        Description = "With one, the test waits for the text that it shows",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public static Command Build(Terminal terminal)
    {
        var init = new InitCommand(terminal);
        return CommandLine.Create(
            "init", "Write a platform, a script and a Robot test for your board into this folder", init.Execute,
            init.firmware, [.. init.flags.All, .. init.stepFlags.All, init.flags.Platform]);
    }

    private ExitStatus Execute(ParseResult parsed)
    {
        var image = parsed.GetValue(firmware) is { } path ? flags.LoadFirmware(parsed, path) : null;
        var circuit = flags.Read(parsed, image);
        var steps = stepFlags.Read(parsed, circuit);
        if (image is null && steps.Count > 0)
        {
            throw new InputException("Steps need firmware to be tried on. Name it, or leave them out.");
        }
        if (circuit.Wiring is PlatformWiring && image is { IsElf: false })
        {
            throw new InputException(
                "On a platform of your own, only an ELF tells Renode where to start. Give the .elf.");
        }
        var names = StarterFiles.NamesFor(circuit, image);
        if (names.Where(Path.Exists).ToList() is [_, ..] present)
        {
            throw new InputException(
                $"This folder already has {string.Join(", ", present)}, so nothing was written. Move what you want to "
                + "keep, or run init in another folder.");
        }

        using var engine = Engine.For(circuit.Board, terminal.Interruption);
        circuit = circuit.Wiring is PlatformWiring ? ((RenodeEngine)engine).Inspect(circuit)
            : image is null ? circuit
            : Detection.Complete(new(image, circuit), engine, terminal.Interruption).Circuit;
        circuit.Notes.ForEach(terminal.Tell);
        var files = new StarterFiles(circuit, names, Firmware: null, Expected: null) { Steps = steps };
        files = image is null ? files : Describe(files, image, engine);
        Create(files.Write());
        if (files.Note is { } note)
        {
            terminal.Tell(note);
        }
        if (!PluginSearch.TryNote(Installation.Root))
        {
            terminal.Tell($"Unless renode-lcd is on PATH, set RENODE_LCD to '{Installation.Root}' for these files.");
        }
        var target = circuit.Wiring is PlatformWiring own ? own.Path
            : $"the {circuit.Board.Name} with {circuit.Wiring.Flags}";
        var (test, watch) = CommandsFor(Environment.CurrentDirectory);
        terminal.Print(
            $"Wrote {string.Join(", ", names)} for {target}.\n"
            + $"Test it:  {test}\nWatch it: {watch}, then 'start'{(image is null ? " (set $bin first)" : "")}");
        return ExitStatus.Success;
    }

    // Renode cannot take a script's name in a folder with spaces, and its packaged renode-test cannot start in one.
    private static (string Test, string Watch) CommandsFor(string folder)
    {
        var quoted = $"'{folder.Replace("'", @"'\''", StringComparison.Ordinal)}'";
        var hasSpaces = folder.Any(char.IsWhiteSpace);
        var test = hasSpaces && !OperatingSystem.IsWindows()
            ? $"(cd / && renode-test -r {quoted} {quoted}/{StarterFiles.Suite})"
            : $"renode-test {StarterFiles.Suite}";
        return (test, hasSpaces ? $"renode -e \"include @{StarterFiles.Script}\"" : $"renode {StarterFiles.Script}");
    }

    // The test waits for a row that the firmware really shows.
    private StarterFiles Describe(StarterFiles files, FirmwareImage image, IEngine engine)
    {
        var state = engine.Start(new Experiment(image, files.Circuit) { Steps = files.Steps });
        engine.RunFor(state, ExperimentFlags.UsualDuration, terminal.Interruption, files.Steps);
        engine.Finish();
        if (state.StepFailure is { } failure)
        {
            throw new InputException($"A step failed, so nothing was written. {failure} Try the steps with 'run'.");
        }
        state.Warnings.ForEach(terminal.Tell);
        var row = state.Display.Glass.ReadScreen().Lines.Select(line => line.Trim()).FirstOrDefault(line => line != "");
        return files with
        {
            Firmware = Path.GetRelativePath(".", image.Path),
            Image = image,
            Uart = state.Uart,
            HasErrors = state.Display.Findings.HasErrors,
            Expected = row ?? throw new InputException(
                "The firmware shows no text to test for, so nothing was written. "
                + (BlankGlass.Explain(state, files.Circuit) ?? "Try it with 'run', or leave it out.")),
        };
    }

    private static void Create(Dictionary<string, string> files)
    {
        var created = new List<string>();
        foreach (var (name, text) in files)
        {
            try
            {
                using var file = new FileStream(name, FileMode.CreateNew, FileAccess.Write);
                created.Add(name);
                file.Write(Encoding.UTF8.GetBytes(text));
            }
            catch (Exception cause) when (WriteFailure.Is(cause))
            {
                created.ForEach(File.Delete);
                throw new InputException(
                    $"Cannot write '{name}', so nothing was written. {WriteFailure.Reason(cause)}", cause);
            }
        }
    }
}
