using System.Text.Json;
using System.Text.Json.Nodes;
using RenodeLcd.Lcd.Listening;
using RenodeLcd.Lcd.Stalls;

namespace RenodeLcd.Cli;

/// <summary>
/// Runs firmware in Renode, whose side of this is CommandSession. Each reply holds the display's whole state, which
/// is restored here, so every report is made by the same code as for the built-in engine.
/// </summary>
internal sealed class RenodeEngine(bool hasWindow, CancellationToken interruption, HeadStart? headStart = null)
    : IEngine
{
    private RenodeProcess? renode;
    private RunState state = null!;

    /// <summary>Without this, every turn of a loop that only waits is run. No result depends on it.</summary>
    public bool SkipsWaiting { get; set; } = true;

    /// <summary>How many of the run's instructions that has saved so far.</summary>
    public long SkippedInstructions { get; private set; }

    /// <summary>The stretch that the latest call added, in a run that is taped.</summary>
    public Tape? LatestTape { get; private set; }

    public RunState Start(Experiment experiment)
    {
        var (firmware, circuit) = experiment;
        CheckFit(firmware, circuit);
        state = new RunState(new Display(new DisplaySpec(circuit.Display), Pins.None));
        renode ??= Launch();
        Ask(new
        {
            ask = "start",
            slice = Engine.Slice,
            platform = PlatformFile.Describe(circuit),
            folders = (circuit.Wiring as PlatformWiring)?.Folders,
            needs = circuit.Wiring is PlatformWiring ? NeedsOf(firmware) : null,
            elf = ElfOf(firmware),
            segments = SegmentsOf(experiment),
            ignored = experiment.IgnoredRules.Select(rule => rule.Name()),
            exactTiming = experiment.ExactTiming,
            trace = experiment.TracePath is { } path ? Path.GetFullPath(path) : null,
            trigger = (int)experiment.Trigger.Kind,
            text = experiment.Trigger.Text,
            window = hasWindow,
            takesFrames = experiment.TakesFrames,
            isTaped = experiment.IsTaped,
            skipsWaiting = SkipsWaiting,
            logsScreens = experiment.NeedsScreens,
        });
        return state;
    }

    /// <summary>Fills in the display of a platform of the user's own.</summary>
    public Circuit Inspect(Circuit circuit)
    {
        var own = (PlatformWiring)circuit.Wiring;
        renode ??= Launch();
        var found = renode.Ask(
            new { ask = "inspect", platform = PlatformFile.Describe(circuit), folders = own.Folders })["result"]!;
        var options = DisplayOptions.Deserialize((string)found["options"]!);
        return own.Complete(circuit, new PlatformDisplay((string)found["name"]!, options, (Pins)(uint)found["wired"]!));
    }

    public Func<long, Traffic> Listen(Experiment experiment)
    {
        var (firmware, circuit) = experiment;
        if (circuit.Board.Avr is not null)
        {
            return BuiltinEngine.ListenToAvr(experiment);
        }
        CheckFit(firmware, circuit);
        renode ??= Launch();
        renode.Ask(new
        {
            ask = "listen",
            slice = Engine.Slice,
            skipsWaiting = SkipsWaiting,
            platform = PlatformFile.Describe(circuit, withDisplay: false),
            elf = ElfOf(firmware),
            segments = SegmentsOf(experiment),
        });
        return time => renode.Ask(new { ask = "hear", time })["result"].Deserialize<Traffic>()!;
    }

    public void RunUntil(long time) => Ask(new { ask = "run", time });

    public void Reset(bool cyclesDisplayPower)
    {
        Ask(new { ask = "reset", cyclesDisplayPower });
        state.ResetAt = state.Time;
    }

    public long Operate(PartAction action) =>
        (long)Ask(new { ask = "operate", action = action with { Part = PlatformFile.NameOf(action.Part) } })!;

    public string? Send(byte[] bytes) => (string?)Ask(new { ask = "send", bytes });

    public void KeepScreenStates() => Ask(new { ask = "keepScreenStates" });

    public void Finish()
    {
        // A run that has ended at a screen keeps that one.
        var request = new { ask = "finish" };
        _ = state.HasTriggered ? renode!.Ask(request) : Ask(request);
    }

    public string? ExplainStall(StallQuestion question) =>
        (string?)renode!.Ask(new { ask = "explainStall", question })["result"];

    public void Dispose() => renode?.Dispose();

    // Renode would load what fits, warn of each byte that does not, and run.
    private static void CheckFit(FirmwareImage firmware, Circuit circuit)
    {
        const uint Flash = BareImage.Stm32Flash, LargestFlash = BareImage.LargestStm32Flash;
        if (circuit.Board.Avr is { } model)
        {
            BuiltinEngine.Flash(firmware, model, circuit.Clock);
        }
        else if (circuit.Wiring is not PlatformWiring
            && !firmware.Segments.Any(segment => (segment.Address & ~Flash) < LargestFlash))
        {
            throw new InputException(
                $"'{firmware.Path}' has nothing in flash, at 0x{Flash:X8}. Link it for the {circuit.Board.Chip}.");
        }
    }

    private static object NeedsOf(FirmwareImage firmware) => new
    {
        architecture = PlatformFirmware.ArchitectureOf(firmware),
        address = firmware.Segments.MaxBy(segment => segment.Bytes.Length)?.Address,
    };

    private static string? ElfOf(FirmwareImage firmware) => firmware.IsElf ? Path.GetFullPath(firmware.Path) : null;

    private static IEnumerable<object> SegmentsOf(Experiment experiment) =>
        experiment.Firmware.Segments.Where(_ => !experiment.Firmware.IsElf).Concat(experiment.Eeprom ?? [])
            .Select(segment => new { address = segment.Address, bytes = segment.Bytes });

    private RenodeProcess Launch() => headStart?.Take() ?? new RenodeProcess(hasWindow, interruption);

    private JsonNode? Ask(object request)
    {
        var reply = renode!.Ask(request);
        if (reply["display"] is { } changed)
        {
            state.Display = state.Display.Revive(BytesOf(changed));
        }
        LatestTape = reply["tape"]?.Deserialize<Tape>();
        (state.Time, state.HasTriggered) = ((long)reply["time"]!, (bool)reply["hasTriggered"]!);
        SkippedInstructions = (long)reply["skipped"]!;
        state.Fault = (string?)reply["fault"];
        state.Warnings.AddRange(reply["warnings"]!.AsArray().Select(warning => (string)warning!));
        Array.ForEach(BytesOf(reply["serial"]), state.AddSerial);
        foreach (var (port, pins) in reply["toggled"]!.AsObject())
        {
            state.ToggledPins[port[^1]] = (uint)pins!;
        }
        Array.ForEach(reply["screens"].Deserialize<FinishedScreen[]>()!, state.AddScreen);
        Array.ForEach(reply["frames"].Deserialize<Frame[]>()!, frame => state.Recorder?.Add(frame));
        return reply["result"];
    }

    private static byte[] BytesOf(JsonNode? node) => Convert.FromBase64String((string)node!);
}
