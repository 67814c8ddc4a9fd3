using RenodeLcd.Circuit;
using RenodeLcd.Circuit.Parts;

namespace RenodeLcd.Lcd.Backpacks;

/// <summary>Puts a backpack on a circuit's bus or wires.</summary>
internal static class BackpackWiring
{
    public static II2cDevice AsDevice(this I2cBackpack backpack, Timeline timeline) => new OnI2c(backpack, timeline);

    public static ISpiDevice AsDevice(this ShiftRegister register) => new OnSpi(register);

    /// <summary>Adds the keys that come with the board, if it has any.</summary>
    public static void AddKeys(this I2cBackpack backpack, Breadboard breadboard)
    {
        if (backpack is Mcp23017 { Map.HasKeys: true } expander)
        {
            var keys = (RgbShieldKeys)breadboard.Add(RgbShieldKeys.Description);
            expander.Grounded = () => keys.Grounded;
        }
    }

    public static void ConnectLatch(this ShiftRegister register, Wire latch) =>
        OnRise(latch, () => register.Latch(latch.Port.Timeline.Now));

    public static void ConnectShifting(this ShiftRegister register, Wire data, Wire clock)
    {
        var dataLead = data.Attach();
        OnRise(clock, () => register.ShiftBit(dataLead.IsHigh));
    }

    private static void OnRise(Wire wire, Action action) => wire.Attach().Edge += isHigh =>
    {
        if (isHigh)
        {
            action();
        }
    };

    private sealed class OnI2c(I2cBackpack backpack, Timeline timeline) : II2cDevice
    {
        public void ExpectStart()
        {
            backpack.Display.Source.NoteBusStart();
            backpack.Display.Tape?.BusStart();
        }

        public bool Start(bool isRead)
        {
            backpack.EndTransfer();
            return !isRead || backpack.AcknowledgesReads;
        }

        public bool Write(byte value)
        {
            backpack.Write(value, timeline.Now);
            return true;
        }

        public byte Read() => backpack.Read(timeline.Now);

        public void Finish() => backpack.EndTransfer();
    }

    private sealed class OnSpi(ShiftRegister register) : ISpiDevice
    {
        public byte Exchange(byte value)
        {
            register.ShiftByte(value);
            return 0;
        }
    }
}
