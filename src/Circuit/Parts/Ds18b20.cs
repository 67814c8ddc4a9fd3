namespace RenodeLcd.Circuit.Parts;

/// <summary>
/// A DS18B20 with its own supply. A conversion takes the datasheet's longest: 93.75 ms for 9 bits, doubling to 750 ms
/// for 12. Until the first has ended it reads 85 °C. Not emulated: parasite power, and the 10 ms of writing its EEPROM.
/// </summary>
internal sealed class Ds18b20 : OneWirePart
{
    private const byte ConvertT = 0x44, WriteScratchpad = 0x4E, ReadScratchpad = 0xBE, CopyScratchpad = 0x48;
    private const byte RecallEeprom = 0xB8;
    private const int HighLimit = 2, LowLimit = 3, Configuration = 4, CountRemain = 6;
    private const byte Resolution = 0x60, AlwaysSet = 0x1F;
    private const long LongestConversion = 750 * Duration.Millisecond;

    // 85 °C, limits of 75 and 70 °C, 12 bits, three reserved bytes, and the CRC.
    private readonly byte[] scratchpad = [0x50, 0x05, 0x4B, 0x46, 0x7F, 0xFF, 0x0C, 0x10, 0];
    private readonly byte[] eeprom = [0x4B, 0x46, 0x7F];
    private readonly Timeline.Alarm conversion;
    private int sixteenths;
    private bool hasAlarm;

    public Ds18b20(Socket socket) : base(socket, family: 0x28)
    {
        Adjustable("temperature", "25", text =>
            sixteenths = (int)Math.Round(16 * Quantity.Number(text, "temperature", -55, 125, "°C")));
        conversion = socket.Alarm("conversion", EndConversion);
        Seal();
    }

    protected override bool HasAlarm => hasAlarm;

    private int UnusedBits => 3 - (scratchpad[Configuration] >> 5);

    public override void Persist(StateArchive archive)
    {
        base.Persist(archive);
        archive.Values<byte>("scratchpad", scratchpad);
        archive.Values<byte>("eeprom", eeprom);
        archive.Value("sixteenths", ref sixteenths);
        archive.Value("hasAlarm", ref hasAlarm);
    }

    protected override void Begin(byte command)
    {
        switch (command)
        {
            case ConvertT when !conversion.IsSet:
                conversion.SetAfter(LongestConversion >> UnusedBits);
                break;
            case CopyScratchpad:
                Array.Copy(scratchpad, HighLimit, eeprom, 0, eeprom.Length);
                break;
            case RecallEeprom:
                eeprom.CopyTo(scratchpad, HighLimit);
                Seal();
                break;
        }
    }

    protected override bool Send(byte command, int slot) => command switch
    {
        ReadScratchpad => BitOf(scratchpad, slot),
        ConvertT => !conversion.IsSet,
        _ => true,
    };

    protected override void Receive(byte command, int index, byte value)
    {
        if (command is WriteScratchpad && index < eeprom.Length)
        {
            var at = HighLimit + index;
            scratchpad[at] = at is Configuration ? (byte)(value & Resolution | AlwaysSet) : value;
            Seal();
        }
    }

    private void EndConversion()
    {
        var reading = sixteenths >> UnusedBits << UnusedBits;
        (scratchpad[0], scratchpad[1]) = ((byte)reading, (byte)(reading >> 8));
        var degrees = reading >> 4;
        hasAlarm = degrees >= (sbyte)scratchpad[HighLimit] || degrees <= (sbyte)scratchpad[LowLimit];
        // Reserved, but libraries tell a real 85 °C from the one of power-on by it.
        scratchpad[CountRemain] = (byte)(0x10 - (reading & 0x0F));
        Seal();
    }

    private void Seal() => scratchpad[^1] = Crc(scratchpad.AsSpan(..^1));
}
