namespace RenodeLcd.Lcd.Backpacks;

internal sealed class Mcp23008(Display display, BackpackMap map)
    : McpExpander(display, map, portCount: 1, configurationBits: 0x3E)
{
    protected override (int Port, int Register) Locate(int address) => (0, address);

    protected override int After(int address) =>
        !IsSequential ? address : address + 1 < RegisterCount ? address + 1 : 0;
}
