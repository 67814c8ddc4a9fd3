namespace RenodeLcd.Cli;

/// <summary>The display's header on the microcontroller's own pins.</summary>
internal sealed record GpioWiring(IReadOnlyList<(HeaderPin To, PortPin From)> Wires) : Wiring
{
    public override Pins Wired => Wires.Select(wire => wire.To).Union();

    public override string Flags =>
        "--pins " + string.Join(',', Wires.Select(wire => $"{wire.To.Name.ToLowerInvariant()}={wire.From}"));

    public static GpioWiring Parse(string text, Board board, GlassLayout layout)
    {
        var named = HeaderPins.ByPin(Assignments.Parse(text, "--pins", board.UsualPins), "--pins");
        var wiring = new GpioWiring([.. named.Select(wire => (wire.Key, board.Pinout.Find(wire.Value)))]);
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
}
