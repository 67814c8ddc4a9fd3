using System.CommandLine;
using static RenodeLcd.Cli.CommandLine;

namespace RenodeLcd.Cli;

/// <summary>What 'run' and 'check' share.</summary>
internal sealed class ExperimentFlags
{
    public const long UsualDuration = 2 * Duration.Second;

    private readonly CircuitFlags circuit = new();
    private readonly StepFlags steps = new();
    private readonly IgnoreFlag ignore = new();
    private readonly Option<string?> duration = Text("--for", "2s", "How long to run, in virtual time [default: 2s]");
    private readonly Option<bool> exactTiming =
        Switch("--exact-timing", "Time each edge to its instruction (slower; an AVR always does)");
    private readonly Option<string?> eeprom = Text("--eeprom", "FILE.eep", "The contents of an AVR's EEPROM");

    public Argument<string> Firmware { get; } =
        new("FIRMWARE") { Description = "An ELF, HEX, raw, S-record or UF2 file" };

    public Option[] All => [.. circuit.All, duration, exactTiming, ignore.Option, .. steps.All, eeprom];

    public Option Platform => circuit.Platform;

    /// <summary>Those that say what the firmware runs on.</summary>
    public Option[] Hardware => [.. circuit.All, eeprom];

    public long? ReadDuration(ParseResult parsed) =>
        parsed.GetValue(duration) is { } text ? Quantity.Time(text, duration.Name) : null;

    public Experiment Read(ParseResult parsed, string firmwarePath)
    {
        circuit.RefuseWithPlatform(parsed, eeprom);
        var firmware = circuit.LoadFirmware(parsed, firmwarePath);
        var wired = circuit.Read(parsed, firmware);
        return new Experiment(firmware, wired)
        {
            Steps = steps.Read(parsed, wired),
            Eeprom = parsed.GetValue(eeprom) is { } path ? EepromFile.Load(path, wired.Board) : null,
            IgnoredRules = ignore.Read(parsed),
            ExactTiming = parsed.GetValue(exactTiming),
        };
    }
}
