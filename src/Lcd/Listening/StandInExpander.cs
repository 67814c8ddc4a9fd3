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
    private const int McpAddress = 0x20, RegisterCount = 2 * McpRegisters.PerPort;

    // An MCP23017's, with an MCP23008's over the first half. They begin with IODIR, and every pin as an input.
    private readonly byte[] registers = [0xFF, 0xFF, .. new byte[RegisterCount - 2]];
    private I2cBackpack? backpack;
    private int written;
    private int pointer;

    private I2cBackpack Backpack => backpack ??= (I2cBackpack)Backpacks.Backpack.Create(
        new Display(new DisplaySpec(new DisplayOptions()), Pins.None), BackpackMap.For(Expander.Pcf8574, null));

    private ref byte NextRegister => ref registers[WithLatchAsPins(pointer++)];

    public bool Start(bool isRead)
    {
        written = isRead ? written : 0;
        scan.IsSeen |= scan.ProbedAddress == address - 1;
        scan.ProbedAddress = address;
        return !scan.IsSeen || address == I2cBackpack.UsualAddress;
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
        else if (pointer < RegisterCount)
        {
            NextRegister = value;
        }
        return true;
    }

    public byte Read() =>
        address == McpAddress && written == 1 && pointer < RegisterCount ? NextRegister : Backpack.Read(timeline.Now);

    public void Finish()
    {
    }

    // Whichever chip is meant, its pins read as its output latch was set.
    private static int WithLatchAsPins(int register) =>
        register == (int)McpRegister.OutputLatch ? (int)McpRegister.Pins
        : McpRegisters.Alternating(register) is (var port, McpRegister.OutputLatch)
            ? McpRegisters.AlternatingAddress(port, McpRegister.Pins)
        : register;

    /// <summary>Firmware that scans a bus is to find one display there, and not sixteen.</summary>
    internal sealed class Scan
    {
        public bool IsSeen { get; set; }

        /// <summary>The latest that was called and sent nothing.</summary>
        public int? ProbedAddress { get; set; }
    }
}
