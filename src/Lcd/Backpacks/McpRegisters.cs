namespace RenodeLcd.Lcd.Backpacks;

/// <summary>The registers of each port of an MCP230xx, by their addresses on the MCP23008.</summary>
internal enum McpRegister
{
    /// <summary>IODIR. A 1 is an input.</summary>
    Direction,
    Polarity,
    InterruptEnable,
    DefaultValue,
    InterruptControl,

    /// <summary>IOCON.</summary>
    Configuration,
    PullUps,
    InterruptFlags,
    InterruptCapture,

    /// <summary>GPIO. A write goes to the output latch.</summary>
    Pins,
    OutputLatch,
}

/// <summary>The register map, for the models and for those who read traffic to a chip that they do not know.</summary>
internal static class McpRegisters
{
    public const int PerPort = (int)McpRegister.OutputLatch + 1;

    /// <summary>On an MCP23017 as it powers up, the registers of ports A and B alternate.</summary>
    public static (int Port, McpRegister Register) Alternating(int address) =>
        (address % 2, (McpRegister)(address / 2));

    public static int AlternatingAddress(int port, McpRegister register) => 2 * (int)register + port;

    public static bool SetsOutputs(this McpRegister register) =>
        register is McpRegister.Pins or McpRegister.OutputLatch;
}
