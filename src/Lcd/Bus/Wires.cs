namespace RenodeLcd.Lcd.Bus;

/// <summary>The levels on the header as the controllers see them, after pull-ups and missing wires.</summary>
internal sealed class Wires : IPersistent
{
    // The chip pulls up all but E. A backlight that nothing drives is taken to be fed from the supply.
    private const Pins PulledUp = Pins.Data | Pins.Address | Pins.Backlight;

    private Pins wired;
    private Pins idleLevels;

    public Pins Wired
    {
        get => wired;
        set
        {
            wired = value;
            // R/W is tied to ground where it is not wired.
            idleLevels = PulledUp & (value | ~Pins.RW);
            Set(Levels, ~Driven);
        }
    }

    public bool HasEightDataLines => wired.HasAny(Pins.LowData);

    /// <summary>Whether the pins are those of a backpack's expander, and not the microcontroller's own.</summary>
    public bool IsBehindExpander { get; set; }

    public Pins Levels { get; private set; }

    /// <summary>The pins that the microcontroller drives.</summary>
    public Pins Driven { get; private set; }

    /// <summary>The levels before the present store, which are what a falling E latches.</summary>
    public Pins SettledLevels { get; private set; }

    public Pins SettledDriven { get; private set; }

    public void BeginStore() => (SettledLevels, SettledDriven) = (Levels, Driven);

    /// <summary>Returns the pins whose level changed.</summary>
    public Pins Set(Pins levels, Pins floating)
    {
        var before = Levels;
        Driven = wired & ~floating;
        Levels = levels & Driven | idleLevels & ~Driven;
        return before ^ Levels;
    }

    public void Persist(StateArchive archive)
    {
        Wired = archive.Value("wired", Wired);
        Levels = archive.Value("levels", Levels);
        Driven = archive.Value("driven", Driven);
        SettledLevels = archive.Value("settledLevels", SettledLevels);
        SettledDriven = archive.Value("settledDriven", SettledDriven);
    }
}
