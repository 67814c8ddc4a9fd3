namespace RenodeLcd.Lcd.Backpacks;

/// <summary>
/// One port. The pointer moves on after each byte and wraps after OLAT, unless IOCON.SEQOP is set. See
/// <see cref="McpExpander"/> for what is left out.
/// </summary>
internal sealed class Mcp23008(Display display, BackpackMap map)
    : McpExpander(display, map, portCount: 1, configurationBits: 0x3E)
{
    protected override (int Port, McpRegister Register) Locate(int address) => (0, (McpRegister)address);

    protected override int After(int address) =>
        !IsSequential ? address : address < (int)McpRegister.OutputLatch ? address + 1 : 0;
}
