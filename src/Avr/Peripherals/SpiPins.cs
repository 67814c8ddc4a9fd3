using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>
/// "SPI Transfer Format": a master's SCK, MOSI and MISO. They move bit by bit only where something is on them.
/// </summary>
internal sealed class SpiPins : IPersistent
{
    private const string Owner = PinOwners.Spi;
    private const int EdgesPerByte = 16;

    private readonly SpiDescription pins;
    private readonly ChipParts parts;
    private readonly Bit idlesHigh, samplesLate;
    private readonly Clock.Alarm nextEdge;

    private int edges = EdgesPerByte;
    private int cyclesPerEdge;
    private byte outgoing;
    private byte incoming;
    private bool dataLevel = true;

    public SpiPins(SpiDescription pins, ChipParts parts, PowerGate power)
    {
        (this.pins, this.parts) = (pins, parts);
        idlesHigh = parts.Io.Bit("CPOL");
        samplesLate = parts.Io.Bit("CPHA");
        nextEdge = power.CreateAlarm("spiEdge", MakeEdge);
    }

    /// <summary>What came in during the latest byte, its first bit highest. Null if nothing is on MISO.</summary>
    public byte? Received => parts.WireOf(pins.MasterIn).IsAttached ? incoming : null;

    public void Follow(bool isMaster)
    {
        if (!isMaster)
        {
            nextEdge.Cancel();
            edges = EdgesPerByte;
        }
        parts.Claim(pins.MasterIn, Owner, isOutput: isMaster ? false : null);
        parts.Claim(pins.Clock, Owner, level: isMaster ? idlesHigh.IsSet != (edges % 2 == 1) : null);
        parts.Claim(pins.MasterOut, Owner, level: isMaster ? dataLevel : null);
    }

    /// <param name="value">Its highest bit goes first.</param>
    public void Send(byte value, int cyclesPerBit)
    {
        if (!IsAttached(pins.Clock) && !IsAttached(pins.MasterOut) && !IsAttached(pins.MasterIn))
        {
            return;
        }
        (outgoing, edges, cyclesPerEdge) = (value, 0, cyclesPerBit / 2);
        nextEdge.SetAfter(cyclesPerEdge);
        if (!samplesLate.IsSet)
        {
            PutOutBit();
        }
    }

    public void Reset() => (edges, dataLevel) = (EdgesPerByte, true);

    public void Persist(StateArchive archive)
    {
        archive.Value("edges", ref edges);
        archive.Value("cyclesPerEdge", ref cyclesPerEdge);
        archive.Value("outgoing", ref outgoing);
        archive.Value("incoming", ref incoming);
        archive.Value("dataLevel", ref dataLevel);
    }

    private bool IsAttached(PortPin pin) => parts.WireOf(pin).IsAttached;

    private void MakeEdge()
    {
        var isLeading = ++edges % 2 == 1;
        var isSampling = isLeading != samplesLate.IsSet;
        if (edges < EdgesPerByte)
        {
            nextEdge.SetAfter(cyclesPerEdge);
        }
        if (isSampling)
        {
            incoming = (byte)(incoming << 1 | (parts.WireOf(pins.MasterIn).IsHigh ? 1 : 0));
        }
        parts.Claim(pins.Clock, Owner, level: idlesHigh.IsSet != isLeading);
        if (!isSampling && edges < EdgesPerByte)
        {
            PutOutBit();
        }
    }

    private void PutOutBit()
    {
        (dataLevel, outgoing) = (outgoing >= 0x80, (byte)(outgoing << 1));
        parts.Claim(pins.MasterOut, Owner, level: dataLevel);
    }
}
