namespace RenodeLcd.Cli;

/// <summary>A PCF8574 or MCP23008 backpack.</summary>
internal sealed record I2cWiring(string Bus, int Address, BackpackMap Map) : Wiring
{
    private const string Mcp23008Prefix = "mcp23008:";

    public override Pins Wired => Map.Wired;

    public override string Flags => $"--i2c 0x{Address:X2} --bus {Bus} --backpack {Map.Name}";

    public static I2cWiring Parse(string address, string? backpack, string? bus, Board board, GlassLayout layout)
    {
        var map = FindMap(backpack);
        map.Check(layout);
        return new I2cWiring(FindBus(board.I2cBuses, bus), Quantity.I2cAddress(address, "--i2c"), map);
    }

    private static BackpackMap FindMap(string? backpack) => backpack switch
    {
        _ when backpack?.StartsWith(Mcp23008Prefix, StringComparison.OrdinalIgnoreCase) == true =>
            BackpackMap.For(Expander.Mcp23008, backpack[Mcp23008Prefix.Length..]),
        _ when backpack is null || backpack.Contains('=', StringComparison.Ordinal) =>
            BackpackMap.For(Expander.Pcf8574, backpack),
        _ => BackpackMap.All.Where(map => map.Expander != Expander.ShiftRegister).ToList()
            .Named(backpack, "I2C backpack"),
    };
}
