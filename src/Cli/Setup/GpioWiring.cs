namespace RenodeLcd.Cli;

/// <summary>The display's header on the microcontroller's own pins.</summary>
internal sealed record GpioWiring(IReadOnlyList<(HeaderPin To, PortPin From)> Wires) : Wiring
{
    public override Pins Wired => Wires.Select(wire => wire.To).Union();

    public override string Flags =>
        "--pins " + string.Join(',', Wires.Select(wire => $"{wire.To.Name.ToLowerInvariant()}={wire.From}"));

    public static GpioWiring Parse(string text, Board board, GlassLayout layout)
    {
        var isList = !text.Contains('=', StringComparison.Ordinal) && text.Contains(',', StringComparison.Ordinal);
        var named = HeaderPins.ByPin(
            isList ? InLiquidCrystalsOrder(text) : Assignments.Parse(text, "--pins", board.UsualPins), "--pins");
        var wires = named.Where(wire => !IsTied(wire.Key, wire.Value));
        var wiring = new GpioWiring([.. wires.Select(wire => (wire.Key, board.Pinout.Find(wire.Value)))]);
        if (isList || wiring.Wires.Count < named.Count || text.Contains('.', StringComparison.Ordinal))
        {
            var order = isList ? " in LiquidCrystal's order," : "";
            wiring = wiring with { Note = $"Read the pins{order} as {wiring.Flags}." };
        }
        RequireDistinct(wiring.Wires.Select(wire => (wire.To.Name, wire.From)));
        if (wiring.Wired.Missing(layout) is var missing and not Pins.None)
        {
            throw new InputException(
                $"Nothing is wired to {HeaderPin.NamesOf(missing)}, which this {layout.Name} display needs. Give "
                + $"--pins every wire, as in {board.UsualPins}{(layout.Controllers > 1 ? ",e2=PB0" : "")}.");
        }
        return wiring.Wired.HasAny(Pins.E2) && layout.Controllers == 1
            ? throw new InputException($"A {layout.Name} display has no E2. Leave it out, or add --size 40x4.")
            : wiring;
    }

    private static IEnumerable<(string, string)> InLiquidCrystalsOrder(string text)
    {
        var pins = text.Trim().Trim('(', ')')
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var names = pins.Length switch
        {
            6 => "rs e d4 d5 d6 d7",
            7 => "rs rw e d4 d5 d6 d7",
            10 => "rs e d0 d1 d2 d3 d4 d5 d6 d7",
            11 => "rs rw e d0 d1 d2 d3 d4 d5 d6 d7",
            _ => throw new InputException(
                $"--pins has {pins.Length} pins, and LiquidCrystal takes 6, 7, 10 or 11: RS, perhaps R/W, E, and "
                + "4 or 8 data lines. Give those, or name each, as in rs=12,e=11."),
        };
        return names.Split(' ').Zip(pins);
    }

    // These are the levels that the two pins have with no wire. LiquidCrystal takes 255 for no R/W.
    private static bool IsTied(HeaderPin pin, string value) => (pin.Pin, value.ToUpperInvariant())
        is (Pins.RW, "GND" or "GROUND" or "VSS" or "0V" or "255") or (Pins.Backlight, "VCC" or "VDD" or "5V" or "3V3");
}
