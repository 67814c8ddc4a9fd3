namespace RenodeLcd.Lcd.Backpacks;

/// <summary>An expander soldered to a display. It shares the display's supply, and has no reset pin either.</summary>
internal abstract class Backpack : IPersistent
{
    protected Backpack(Display display, BackpackMap map)
    {
        display.Spec.CheckInterface(isBuiltInI2c: map == BackpackMap.BuiltIn);
        map.Check(display.Spec.Layout);
        (Display, Map) = (display, map);
        display.Wires.Wired = map.Wired;
        display.Wires.IsBehindExpander = true;
        Rules = new BackpackRules(display, map);
        display.Reviewing += _ => Rules.Review();
    }

    public Display Display { get; }

    public BackpackMap Map { get; }

    public BackpackRules Rules { get; }

    public static Backpack Create(Display display, BackpackMap map) => map.Expander switch
    {
        Expander.Pcf8574 => new Pcf8574(display, map),
        Expander.Mcp23008 => new Mcp23008(display, map),
        Expander.Mcp23017 => new Mcp23017(display, map),
        Expander.Aip31068 => new Aip31068(display),
        _ => new ShiftRegister(display, map),
    };

    public void PowerCycle(long time)
    {
        Display.PowerCycle(time);
        PowerOn(time);
    }

    /// <summary>The expander's own state; the display is saved apart.</summary>
    public abstract void Persist(StateArchive archive);

    protected abstract void PowerOn(long time);

    /// <summary>All pins change at once.</summary>
    protected void Drive(int levels, int floating, long time)
    {
        var (pins, undriven) = (Map.ToPins(levels), Map.ToPins(floating));
        var backlight = Map.Lights(levels, floating) != 0 ? Pins.Backlight : Pins.None;
        Display.SetPins(pins & ~Pins.Backlight | backlight, undriven & ~Pins.Backlight, time);
    }

    /// <summary>
    /// The bits that are pulled low from outside: by the display, and by the base of an active-high backlight's
    /// transistor. Libraries tell boards apart by those.
    /// </summary>
    protected int SampleLowBits(long time) =>
        Map.MaskOf(~Display.Sample(time) & Pins.Data | (Map.IsBacklightActiveLow ? Pins.None : Pins.Backlight));
}
