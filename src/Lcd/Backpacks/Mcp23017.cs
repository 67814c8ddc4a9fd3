namespace RenodeLcd.Lcd.Backpacks;

/// <summary>
/// Port A is bits 0 to 7, and port B 8 to 15. Their registers alternate, until IOCON.BANK moves port B's to 0x10.
/// While they alternate, byte mode keeps to one pair.
/// </summary>
internal sealed class Mcp23017(Display display, BackpackMap map)
    : McpExpander(display, map, portCount: 2, configurationBits: 0xFE)
{
    private const int SecondBank = 0x10;

    private static readonly string[] Mixtures = ["off", "red", "green", "yellow", "blue", "violet", "teal", "white"];

    /// <summary>Three wires to the backlight are red, green and blue, in the order of their bits.</summary>
    public string BacklightColor
    {
        get
        {
            var wires = Enumerable.Range(0, 16).Where(bit => (Map.MaskOf(Pins.Backlight) >> bit & 1) != 0).ToList();
            return wires.Count == 3 ? Mixtures[wires.Select((bit, color) => (Lights >> bit & 1) << color).Sum()]
                : Lights == 0 ? Mixtures[0] : Mixtures[^1];
        }
    }

    private bool IsBanked => (Settings & 0x80) != 0;

    protected override (int Port, int Register) Locate(int address) =>
        !IsBanked ? (address % 2, address / 2) : address < SecondBank ? (0, address) : (1, address - SecondBank);

    protected override int After(int address) => (IsSequential, Locate(address)) switch
    {
        (false, _) => IsBanked ? address : address ^ 1,
        (_, (1, >= RegisterCount - 1)) => 0,
        (_, (0, >= RegisterCount - 1)) when IsBanked => SecondBank,
        _ => address + 1,
    };
}
