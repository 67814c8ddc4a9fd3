using RenodeLcd.Circuit;

namespace RenodeLcd.Lcd.Stalls;

/// <summary>Counts the calls to an I2C address that nobody has, and answers none.</summary>
internal sealed class AbsentDevice : II2cDevice
{
    public AbsentDevice(I2cBus bus, int address)
    {
        if (bus.Find(address) is null)
        {
            bus.Attach(address, this);
        }
    }

    public int Calls { get; private set; }

    public bool Start(bool isRead)
    {
        Calls++;
        return false;
    }

    public bool Write(byte value) => false;

    public byte Read() => byte.MaxValue;

    public void Finish()
    {
    }
}
