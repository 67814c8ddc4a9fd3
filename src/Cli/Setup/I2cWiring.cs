namespace RenodeLcd.Cli;

/// <summary>A backpack on I2C, or a controller that needs none.</summary>
/// <param name="ByHand">The pins that the firmware toggles, where they are not the bus's own.</param>
internal sealed record I2cWiring(string Bus, int Address, BackpackMap Map, (PortPin Sda, PortPin Scl)? ByHand) : Wiring
{
    private const string Example = "0x27,sda=PB6,scl=PB5";

    public override Pins Wired => Map.Wired;

    public override BackpackMap Backpack => Map;

    public override string Flags =>
        $"--i2c {I2cAddress.Spell(Address)}{(ByHand is var (sda, scl) ? $",sda={sda},scl={scl}" : $" --bus {Bus}")} "
        + $"{(IsBuiltIn ? "--controller" : "--backpack")} {MapPrefix}{Map.Name}";

    public override bool IsBuiltIn => Map == BackpackMap.BuiltIn;

    private string MapPrefix =>
        Map.Name == Map.Wiring && Map.Expander != Expander.Pcf8574 ? $"{Map.Expander}:".ToLowerInvariant() : "";

    public static I2cWiring Parse(string text, string? backpack, string? bus, Board board, DisplaySpec display)
    {
        var map = backpack is null && display.Chip.HasI2c ? BackpackMap.BuiltIn : FindMap(backpack);
        map.Check(display.Layout);
        var words = text.Split(',', 2);
        if (words.Length > 1 && bus is not null)
        {
            throw new InputException("--i2c names pins, and --bus a controller. Give only one of them.");
        }
        (PortPin, PortPin)? byHand = words is [_, var pins] ? ParsePins(pins, board) : null;
        var (address, note) = I2cAddress.Parse(words[0]);
        return new I2cWiring(FindBus(board.I2cBuses, bus), address, map, byHand) { Note = note };
    }

    public I2cBus BusOn(Breadboard breadboard) => ByHand is var (sda, scl)
        ? breadboard.I2cBusOn(breadboard[scl], breadboard[sda])
        : breadboard.FindI2cBus(Bus);

    private static (PortPin Sda, PortPin Scl) ParsePins(string text, Board board) =>
        Assignments.Parse(text.ToLowerInvariant(), "--i2c", Example).Order().ToList()
            is [("scl", var scl), ("sda", var sda)]
            ? (board.Pinout.Find(sda), board.Pinout.Find(scl))
            : throw new InputException($"After its address, --i2c takes sda and scl, as in {Example}.");

    // A list of wires is for a PCF8574, unless the name of another expander and a colon come first.
    public static BackpackMap FindMap(string? backpack) => backpack?.Split(':', 2) switch
    {
        [var chip, var wires] when Enum.TryParse<Expander>(chip, ignoreCase: true, out var expander)
            && expander is Expander.Pcf8574 or Expander.Mcp23008 or Expander.Mcp23017 =>
            BackpackMap.For(expander, wires),
        _ when backpack is null || backpack.Contains('=', StringComparison.Ordinal) =>
            BackpackMap.For(Expander.Pcf8574, backpack),
        _ => BackpackMap.All.Where(map => map.Expander != Expander.ShiftRegister).ToList()
            .Named(backpack, "I2C backpack"),
    };
}
