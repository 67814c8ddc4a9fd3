using RenodeLcd.Circuit;
using RenodeLcd.Lcd.Backpacks;

namespace RenodeLcd.Lcd.Listening;

/// <summary>
/// An expander of unknown kind. It reads as the common backpack does, or as an MCP230xx where firmware asks for a
/// register at that chip's usual address.
/// </summary>
internal sealed class StandInExpander(
    int address, StandInExpander.Scan scan, Timeline timeline, Action<byte, bool> report) : II2cDevice
{
    private const int UsualAddress = 0x27, McpAddress = 0x20, McpRegisters = 0x16;

    // Every pin begins as an input.
    private readonly byte[] registers = [0xFF, 0xFF, .. new byte[McpRegisters - 2]];
    private I2cBackpack? backpack;
    private int written;
    private int pointer;

    /// <summary>The PCF8574's and the MCP230xx's, then the PCF8574A's.</summary>
    public static IReadOnlyList<int> Addresses { get; } = [.. Enumerable.Range(0x20, 8), .. Enumerable.Range(0x38, 8)];

    private I2cBackpack Backpack => backpack ??= (I2cBackpack)Backpacks.Backpack.Create(
        new Display(new DisplaySpec(new DisplayOptions()), Pins.None), BackpackMap.For(Expander.Pcf8574, null));

    // The output latches read as their ports do.
    private ref byte NextRegister =>
        ref registers[pointer++ switch { 0x0A => 0x09, >= 0x14 and var at => at - 2, var at => at }];

    public bool Start(bool isRead)
    {
        written = isRead ? written : 0;
        scan.IsSeen |= scan.ProbedAddress == address - 1;
        scan.ProbedAddress = address;
        return !scan.IsSeen || address == UsualAddress;
    }

    public bool Write(byte value)
    {
        scan.ProbedAddress = null;
        report(value, written == 0);
        Backpack.Write(value, timeline.Now);
        if (written++ == 0)
        {
            pointer = value;
        }
        else if (pointer < McpRegisters)
        {
            NextRegister = value;
        }
        return true;
    }

    public byte Read() =>
        address == McpAddress && written == 1 && pointer < McpRegisters ? NextRegister : Backpack.Read(timeline.Now);

    public void Finish()
    {
    }

    /// <summary>Firmware that scans a bus is to find one display there, and not sixteen.</summary>
    internal sealed class Scan
    {
        public bool IsSeen { get; set; }

        /// <summary>The latest that was called and sent nothing.</summary>
        public int? ProbedAddress { get; set; }
    }
}
