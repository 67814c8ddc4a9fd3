using System.CommandLine;
using static RenodeLcd.Cli.CommandLine;

namespace RenodeLcd.Cli;

internal sealed class DisplayFlags
{
    private readonly Option<string?> module = Text("--module", "NAME", "A module from 'list', with its own figures");
    private readonly Option<string?> size = Text("--size", "20x4", "Columns and rows [default: 16x2]");
    private readonly Option<string?> controller = Text("--controller", "CHIP", "[default: HD44780U]");
    private readonly Option<string?> rom = Text("--rom", "A02", "The character ROM [default: the controller's]");
    private readonly Option<string?> oscillator =
        Text("--oscillator", "190k", "The controller's clock [default: 270k]");
    private readonly Option<string?> supply = Text("--supply", "3.3", "In volts [default: 5]");
    private readonly Option<bool> coldStart = Switch("--cold-start", "Power the display together with the board");
    private readonly Option<bool> lenient = Switch("--lenient", "Accept writes while busy, and only report them");

    public Option[] All => [module, size, controller, rom, oscillator, supply, coldStart, lenient];

    /// <summary>The flags that were given, on top of a display that a trace describes.</summary>
    public DisplayOptions Read(ParseResult parsed, DisplayOptions? recorded = null)
    {
        var basis = recorded ?? new DisplayOptions();
        return new DisplaySpec(basis with
        {
            Module = Meant(parsed, module) is null ? parsed.GetValue(module) ?? basis.Module : basis.Module,
            Size = Value(parsed, size) ?? basis.Size,
            Controller = Value(parsed, controller) ?? basis.Controller,
            Rom = parsed.GetValue(rom) ?? basis.Rom,
            Oscillator = parsed.GetValue(oscillator) is { } hertz
                ? Quantity.Hertz(hertz, oscillator.Name)
                : basis.Oscillator,
            Supply = parsed.GetValue(supply) is { } volts ? Quantity.Volts(volts, supply.Name) : basis.Supply,
            ColdStart = parsed.GetValue(coldStart) || basis.ColdStart,
            Lenient = parsed.GetValue(lenient) || basis.Lenient,
        }).Options;
    }

    /// <summary>How the words were read that are not the catalogue's own.</summary>
    public IEnumerable<string> Notes(ParseResult parsed)
    {
        foreach (var given in new[] { module, size, controller })
        {
            if (Meant(parsed, given) is var (flag, name)
                && !name.Equals(parsed.GetValue(given), StringComparison.OrdinalIgnoreCase))
            {
                yield return $"Read {given.Name} {parsed.GetValue(given)} as {flag.Name} {name}.";
            }
        }
    }

    private string? Value(ParseResult parsed, Option<string?> flag) =>
        Meant(parsed, flag)?.Name ?? parsed.GetValue(flag)
        ?? (Meant(parsed, module) is var (meant, name) && meant == flag ? name : null);

    // Shops sell a module by its size or its controller.
    private (Option Flag, string Name)? Meant(ParseResult parsed, Option<string?> given) =>
        parsed.GetValue(given) is not { } text ? null
        : given != controller && DisplayNames.Size(text) is { } layout ? (size, layout)
        : given != size && DisplayNames.Controller(text) is { } chip ? (controller, chip)
        : null;
}
