namespace RenodeLcd.Cli;

/// <summary>A board with a display wired to it, and any parts.</summary>
/// <param name="Clock">The crystal, in hertz.</param>
internal sealed record Circuit(Board Board, long Clock, Wiring Wiring, DisplayOptions Display)
{
    public IReadOnlyList<PartDescription> Parts { get; init; } = [];

    /// <summary>With the keys that come with a backpack.</summary>
    public IReadOnlyList<PartDescription> AllParts =>
        Wiring is I2cWiring { Map.HasKeys: true } ? [RgbShieldKeys.Description, .. Parts] : Parts;

    /// <summary>Those of an AVR that were given by flag, as in "low=0x62".</summary>
    public string? Fuses { get; init; }

    /// <summary>What the user should know of how this was chosen.</summary>
    public List<string> Notes { get; init; } = [];

    /// <summary>What the user has not given, and a trial run may change.</summary>
    public Settings LeftOut { get; init; }

    /// <summary>What neither the user nor the firmware has told for certain.</summary>
    public Settings Guessed { get; init; }

    /// <summary>Whether something was worked out that is not as the board has it by default.</summary>
    public bool WasDetected { get; init; }

    /// <summary>As the user would give it.</summary>
    public string Flags => Invariant(
        $"--board {Board.Name} --clock {Clock / 1e6}M {Wiring.Flags} --size {new DisplaySpec(Display).Layout.Name}");

    /// <summary>Refuses what cannot be put together.</summary>
    public Circuit Checked()
    {
        var spec = new DisplaySpec(Display);
        spec.CheckInterface(Wiring.IsBuiltIn);
        if (Wiring.Wired.HasAny(Pins.Backlight16) && !spec.Module.HasAnodeOn16)
        {
            throw new InputException(
                "Only --module KS0070B-1602 has its backlight's anode on pin 16. Use bl, not bl16.");
        }
        var breadboard = PaperBoard.WithPartsOf(this);
        if (Wiring is I2cWiring i2c && i2c.BusOn(breadboard).Find(i2c.Address) is not null)
        {
            throw new InputException($"A part is at the display's I2C address, 0x{i2c.Address:X2}. Change --i2c.");
        }
        var taken = Parts.Select(part => PlatformFile.NameOf(part.Name)).GroupBy(name => name)
            .FirstOrDefault(name =>
                name.Count() > 1 || PlatformFile.IsReserved(name.Key) || Board.HasPeripheral(name.Key));
        return taken is null
            ? this
            : throw new InputException($"The name '{taken.Key}' is taken. Give the part another with name=.");
    }
}
