using System.Text;

namespace RenodeLcd.Cli;

/// <summary>Writes a circuit as a Renode platform description. The load script puts the boards on the path.</summary>
internal static class PlatformFile
{
    private const string DisplayName = "lcd", PinBusName = "lcdWires";

    /// <summary>A part's name as the grammar takes it.</summary>
    public static string NameOf(string part) => part.Replace('-', '_');

    public static bool IsReserved(string name) => name is DisplayName or PinBusName or "sysbus" or "machine"
        or "emulation" or "using" or "init" or "reset" or "new" or "as" or "local" or "none"
        or "empty" or "true" or "false";

    public static string Describe(Circuit circuit, bool withDisplay = true)
    {
        var (board, _, wiring, display) = circuit;
        if (wiring is PlatformWiring own)
        {
            return $"using \"{own.FileName}\"\n{Overrides(circuit)}";
        }
        var text = new StringBuilder($"using \"{board.Platform}\"\n");
        void Entry(string head, IEnumerable<string> attributes) =>
            text.Append('\n').Append(head).AppendJoin("", attributes.Select(line => $"\n    {line}")).Append('\n');

        foreach (var entry in Settings(circuit).GroupBy(setting => setting.Entry))
        {
            Entry($"{entry.Key}:", entry.Select(setting => $"{setting.Attribute}: {setting.Value}"));
        }
        if (withDisplay)
        {
            if (wiring is I2cWiring { ByHand: var (sda, scl) })
            {
                Entry($"{PinBusName}: I2C.PinI2c @ sysbus", [$"sda: \"{sda}\"", $"scl: \"{scl}\""]);
            }
            Entry($"{DisplayName}: {Registration(wiring)}", Parameters(wiring, display).OfType<string>());
            foreach (var port in Connections(wiring).GroupBy(wire => wire.From.Port).OrderBy(port => port.Key))
            {
                Entry(
                    $"{board.PortName(port.Key)}:",
                    port.Select(wire => $"{wire.From.Number} -> {DisplayName}@{wire.Input}"));
            }
        }
        foreach (var part in circuit.Parts)
        {
            var type = string.Concat(
                part.Kind.Name.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
            Entry($"{NameOf(part.Name)}: Parts.{type} @ sysbus", part.Settings.Select(Parameter));
        }
        return text.ToString();
    }

    /// <summary>The entry that changes the display in a platform of the user's own. Empty if none is needed.</summary>
    public static string Overrides(Circuit circuit)
    {
        if (circuit.Wiring is not PlatformWiring { Display: { } own } platform)
        {
            return "";
        }
        var changed = Parameters(circuit.Wiring, circuit.Display).Except(Parameters(circuit.Wiring, own.Options))
            .OfType<string>().ToList();
        return changed.Count == 0
            ? ""
            : $"\n{platform.EntryOf(own)}:{string.Concat(changed.Select(line => $"\n    {line}"))}\n";
    }

    private static List<PlatformSetting> Settings(Circuit circuit)
    {
        var settings = circuit.Board.Settings.ToList();
        if (circuit.Clock != circuit.Board.Clock)
        {
            var (entry, attribute) = circuit.Board.Avr is null ? ("rcc", "crystal") : ("cpu", "frequency");
            settings.RemoveAll(setting => (setting.Entry, setting.Attribute) == (entry, attribute));
            settings.Add(new(entry, attribute, $"{circuit.Clock}"));
        }
        if (circuit.Fuses is { } fuses)
        {
            settings.Add(new("cpu", "Fuses", $"\"{fuses}\""));
        }
        return settings;
    }

    private static string Parameter(KeyValuePair<string, string> setting) => setting.Key switch
    {
        "value" or "volts" or "temperature" or "humidity" or "distance" => Invariant(
            $"{setting.Key}: {Quantity.WithoutUnit(setting.Value):0.########}"),
        _ => $"{setting.Key}: \"{setting.Value}\"",
    };

    private static string Registration(Wiring wiring) => wiring switch
    {
        I2cWiring i2c => $"I2C.{i2c.Map.Expander}Lcd @ {(i2c.ByHand is null ? i2c.Bus : PinBusName)} "
            + $"0x{i2c.Address:X2}",
        SpiWiring spi => $"SPI.Hc595Lcd @ {spi.Bus ?? "sysbus"}",
        _ => "Video.CharacterLcd @ sysbus",
    };

    private static IEnumerable<(PortPin From, int Input)> Connections(Wiring wiring) => wiring switch
    {
        GpioWiring gpio => gpio.Wires.Select(wire => (wire.From, wire.To.Number)),
        SpiWiring spi => spi.Inputs.Select((pin, input) => (pin, input)),
        _ => [],
    };

    // Names come from the catalogue and not from the user's text, so none needs escaping.
    private static string?[] Parameters(Wiring wiring, DisplayOptions options)
    {
        static string? Name(string parameter, object? given, string? name) =>
            given is null ? null : $"{parameter}: \"{name}\"";

        var spec = new DisplaySpec(options);
        var map = wiring.IsBuiltIn ? null : wiring.Backpack;
        return
        [
            Name("backpack", map, string.Concat(map?.Name.Where(character => !char.IsWhiteSpace(character)) ?? "")),
            Name("module", options.Module, spec.Module.Name),
            Name("size", options.Size, spec.Layout.Name),
            Name("controller", wiring.IsBuiltIn ? null : options.Controller, spec.Chip.Name),
            Name("rom", options.Rom, spec.Rom.Name),
            options.Oscillator is null ? null : $"oscillator: {spec.Oscillator}",
            options.Supply is null ? null : Invariant($"supply: {spec.Supply}"),
            options.ColdStart ? "coldStart: true" : null,
            options.Lenient ? "timing: Timing.Lenient" : null,
        ];
    }
}
