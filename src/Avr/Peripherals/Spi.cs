using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>
/// The "Serial Peripheral Interface" as a master. A byte takes 8 bits of 2 to 128 cycles each. Not modelled: slave
/// mode, and SS ending master mode.
/// </summary>
internal sealed class Spi : IOnChipPeripheral
{
    private const byte NobodyAnswers = 0xFF;

    private static readonly int[] Divisors = [4, 16, 64, 128];

    private readonly IoSpace io;
    private readonly IoRegister data;
    private readonly Bit enable, master, leastSignificantFirst, doubleSpeed, interruptFlag, writeCollision;
    private readonly BitField clockRate;
    private readonly Clock.Alarm byteEnd;
    private readonly PowerGate power;
    private readonly SpiPins pins;

    private byte shifter;
    private bool wereFlagsSeen;

    public Spi(SpiDescription description, ChipParts parts)
    {
        io = parts.Io;
        data = io.Register("SPDR");
        enable = io.Bit("SPE");
        master = io.Bit("MSTR");
        leastSignificantFirst = io.Bit("DORD");
        doubleSpeed = io.Bit("SPI2X");
        interruptFlag = io.Bit("SPIF").AsReadOnly();
        writeCollision = io.Bit("WCOL").AsReadOnly();
        clockRate = io.Field("SPR");
        power = new PowerGate(parts, "PRSPI", ["SPCR", "SPSR", "SPDR"]);
        // First, so that the last edge comes before the end of its byte.
        pins = new SpiPins(description, parts, power);
        byteEnd = power.CreateAlarm("spi", FinishByte);
        parts.Interrupts.ConnectFlag("SPI_STC", interruptFlag, io.Bit("SPIE"));

        enable.Register.Changed += () => pins.Follow(enable.IsSet && master.IsSet);
        interruptFlag.Register.WasRead += () => wereFlagsSeen = interruptFlag.IsSet || writeCollision.IsSet;
        data.WritableBits = 0;
        data.WasRead += ClearSeenFlags;
        data.Written += StartByte;
    }

    public ISpiDevice? Device { get; set; }

    public void Reset()
    {
        wereFlagsSeen = false;
        power.Reset();
        pins.Reset();
    }

    public void Persist(StateArchive archive)
    {
        archive.Child("power", power);
        archive.Child("pins", pins);
        archive.Value("shifter", ref shifter);
        archive.Value("wereFlagsSeen", ref wereFlagsSeen);
    }

    private void ClearSeenFlags()
    {
        if (wereFlagsSeen)
        {
            wereFlagsSeen = interruptFlag.IsSet = writeCollision.IsSet = false;
        }
    }

    private void StartByte(byte value)
    {
        ClearSeenFlags();
        if (byteEnd.IsSet)
        {
            writeCollision.IsSet = true;
        }
        else if (enable.IsSet && master.IsSet)
        {
            shifter = value;
            var cyclesPerBit = Divisors[clockRate.Value] / (doubleSpeed.IsSet ? 2 : 1);
            byteEnd.SetAfter(8 * cyclesPerBit);
            pins.Send(InWireOrder(value), cyclesPerBit);
        }
        else if (enable.IsSet)
        {
            io.WarnOnce("SPI slave mode (MSTR clear in SPCR) is not modelled: no transfer will start.");
        }
    }

    private void FinishByte()
    {
        data.Value = InWireOrder(Device?.Exchange(InWireOrder(shifter)) ?? pins.Received ?? NobodyAnswers);
        interruptFlag.IsSet = true;
    }

    private byte InWireOrder(byte value)
    {
        if (!leastSignificantFirst.IsSet)
        {
            return value;
        }
        var reversed = 0;
        for (var bit = 0; bit < 8; bit++)
        {
            reversed = (reversed << 1) | ((value >> bit) & 1);
        }
        return (byte)reversed;
    }
}
