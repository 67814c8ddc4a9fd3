namespace RenodeLcd.Cli;

/// <summary>One display that a customer might get, and what happens to it.</summary>
/// <param name="ResetAt">When the microcontroller is reset, if it is.</param>
internal sealed record Case(DisplayOptions Display, TriggerKind ResetAt = TriggerKind.Never)
{
    /// <summary>The high fuse of every new AVR that has JTAG. The low one only makes a new chip slower.</summary>
    public const string ShippedFuses = "high=0x99";

    private static readonly double[] Oscillators = [190_000, 270_000, 350_000];
    private static readonly double[] Supplies = [5, 3.3];

    /// <summary>Part of a case's twin, which has a display fresh from power-on after the reset.</summary>
    public bool CyclesPowerAtReset { get; init; }

    public bool HasShippedFuses { get; init; }

    public string? Event => ResetAt switch
    {
        TriggerKind.MiddleOfByte => "reset in mid-byte",
        TriggerKind.EndOfByte => "reset between bytes",
        _ => Display.ColdStart ? "cold start" : HasShippedFuses ? "fuses as shipped" : null,
    };

    /// <summary>The display as the user gave it, with everything that the cases vary spelled out.</summary>
    public static Case Reference(DisplayOptions given)
    {
        var spec = new DisplaySpec(given);
        return new Case(given with
        {
            Controller = spec.Chip.Name,
            Rom = spec.Rom.Name,
            Oscillator = spec.Oscillator,
            Supply = spec.Supply,
        });
    }

    /// <summary>
    /// The reference comes first. A controller, oscillator or supply that the user gave is not varied.
    /// </summary>
    public static IReadOnlyList<Case> AllFor(Circuit circuit, FirmwareImage firmware)
    {
        var given = circuit.Display;
        var reference = Reference(given);
        var usual = reference.Display;
        var parts = (
            from controller in given.Controller is null ? ControllerChip.Parallel.Select(chip => chip.Name)
                : [usual.Controller!]
            from supply in given.Supply is { } volts ? [volts] : Supplies
            select usual with { Controller = controller, Supply = supply }).ToList();
        var speeds = given.Oscillator is null ? Oscillators : [usual.Oscillator!.Value];
        TriggerKind[] resets = circuit.Wiring.Wired.HasAny(Pins.LowData)
            ? [TriggerKind.EndOfByte]
            : [TriggerKind.MiddleOfByte, TriggerKind.EndOfByte];

        Case[] all =
        [
            reference,
            .. parts.SelectMany(part => speeds.Select(hertz => new Case(part with { Oscillator = hertz }))),
            .. parts.Select(part => new Case(part with { ColdStart = true })),
            .. resets.Select(moment => reference with { ResetAt = moment }),
            reference with { HasShippedFuses = MayHaveJtagOn(circuit, firmware) },
        ];
        return [.. all.Distinct()];
    }

    public Case At(int kilohertz) => this with { Display = Display with { Oscillator = kilohertz * 1000 } };

    // An Arduino, which has a crystal, is sold with JTAG off.
    private static bool MayHaveJtagOn(Circuit circuit, FirmwareImage firmware) =>
        circuit.Board is { Avr.JtagPins.Count: > 0, HasCrystal: false }
        && circuit.Fuses?.Contains("high", StringComparison.Ordinal) != true
        && !firmware.Segments.Any(segment => segment.Address == Avr.AddressSpace.Fuses);
}
