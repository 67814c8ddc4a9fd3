using System.CommandLine;
using static RenodeLcd.Cli.CommandLine;

namespace RenodeLcd.Cli;

/// <summary>What 'run' and 'check' share.</summary>
internal sealed class ExperimentFlags
{
    public const long UsualDuration = 2 * Duration.Second;

    private readonly CircuitFlags circuit = new();
    private readonly IgnoreFlag ignore = new();
    private readonly Option<string?> duration = Text("--for", "2s", "How long to run, in virtual time [default: 2s]");
    private readonly Option<bool> exactTiming =
        Switch("--exact-timing", "On an STM32, time each edge to its instruction (slower)");

    public Argument<string> Firmware { get; } = new("FIRMWARE") { Description = "An ELF or Intel HEX file" };

    public Option[] All => [.. circuit.All, duration, exactTiming, ignore.Option];

    public long? ReadDuration(ParseResult parsed) =>
        parsed.GetValue(duration) is { } text ? Quantity.Time(text, duration.Name) : null;

    public Experiment Read(ParseResult parsed, string firmwarePath)
    {
        var firmware = FirmwareImage.Load(firmwarePath);
        return new Experiment(firmware, circuit.Read(parsed, firmware))
        {
            IgnoredRules = ignore.Read(parsed),
            ExactTiming = parsed.GetValue(exactTiming),
        };
    }
}
