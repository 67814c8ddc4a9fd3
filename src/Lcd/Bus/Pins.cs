namespace RenodeLcd.Lcd.Bus;

/// <summary>A set of the module's pins. Each has the bit of its number on the header.</summary>
[Flags]
internal enum Pins : uint
{
    None = 0,
    RS = 1 << 4,
    RW = 1 << 5,
    E = 1 << 6,
    DB0 = 1 << 7,
    DB1 = 1 << 8,
    DB2 = 1 << 9,
    DB3 = 1 << 10,
    DB4 = 1 << 11,
    DB5 = 1 << 12,
    DB6 = 1 << 13,
    DB7 = 1 << 14,
    Backlight = 1 << 15,
    Backlight16 = 1 << 16,
    E2 = 1 << 17,

    Enables = E | E2,
    Address = RS | RW,
    LowData = DB0 | DB1 | DB2 | DB3,
    HighData = DB4 | DB5 | DB6 | DB7,
    Data = LowData | HighData,
}

/// <summary>KS0066U, Table 3. The values are those of R/W and RS as a two-bit number.</summary>
internal enum Operation : byte
{
    InstructionWrite,
    DataWrite,
    StatusRead,
    DataRead,
}

internal static class PinsExtensions
{
    private const int FirstAddressPin = 4;
    private const int FirstDataPin = 7;

    public static bool HasAny(this Pins pins, Pins others) => (pins & others) != 0;

    public static Operation ToOperation(this Pins levels) => (Operation)((uint)levels >> FirstAddressPin & 3);

    public static byte ToByte(this Pins levels) => (byte)((uint)levels >> FirstDataPin);

    public static Pins ToDataPins(this byte data) => (Pins)(data << FirstDataPin);

    public static bool IsRead(this Operation operation) => operation >= Operation.StatusRead;
}
