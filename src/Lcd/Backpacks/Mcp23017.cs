namespace RenodeLcd.Lcd.Backpacks;

/// <summary>
/// Port A is bits 0 to 7, and port B 8 to 15. Their registers alternate, until IOCON.BANK moves port B's to 0x10.
/// While they alternate, byte mode keeps to one pair. See <see cref="McpExpander"/> for what is left out.
/// </summary>
internal sealed class Mcp23017(Display display, BackpackMap map)
    : McpExpander(display, map, portCount: 2, configurationBits: 0xFE)
{
    private const int PinCount = 16;
    private const int SecondBank = 0x10;
    private const byte Bank = 0x80;

    private static readonly string[] Mixtures = ["off", "red", "green", "yellow", "blue", "violet", "teal", "white"];

    /// <summary>Three wires to the backlight are red, green and blue, in the order of their bits.</summary>
    public string BacklightColor
    {
        get
        {
            var wires = Enumerable.Range(0, PinCount).Select(bit => 1 << bit)
                .Where(wire => (Map.MaskOf(Pins.Backlight) & wire) != 0).ToList();
            if (wires.Count != 3)
            {
                return Lights == 0 ? Mixtures[0] : Mixtures[^1];
            }
            return Mixtures[wires.Select((wire, color) => (Lights & wire) != 0 ? 1 << color : 0).Sum()];
        }
    }

    private bool IsBanked => (Settings & Bank) != 0;

    protected override (int Port, McpRegister Register) Locate(int address) =>
        !IsBanked ? McpRegisters.Alternating(address)
        : address < SecondBank ? (0, (McpRegister)address)
        : (1, (McpRegister)(address - SecondBank));

    protected override int After(int address) => (IsSequential, Locate(address)) switch
    {
        (false, _) => IsBanked ? address : address ^ 1,
        (_, (Port: 1, >= McpRegister.OutputLatch)) => 0,
        (_, (Port: 0, >= McpRegister.OutputLatch)) when IsBanked => SecondBank,
        _ => address + 1,
    };
}
