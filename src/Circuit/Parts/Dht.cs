namespace RenodeLcd.Circuit.Parts;

/// <summary>
/// A DHT11 or DHT22, with its pull-up. The master holds the line low for 18 ms (DHT11) or 0.8 ms (DHT22); one that
/// counts whole milliseconds may fall short by one, so 17 ms will do. 25 µs after it lets go, the sensor answers with
/// 80 µs low and 80 µs high, then 40 bits: 50 µs low, and 26 µs high for a 0 or 70 µs for a 1. A last 50 µs low ends
/// them. Not emulated: the second after power-on, the rest between readings, and that each reading is one behind.
/// </summary>
internal sealed class Dht : Part
{
    private const int FrameBits = 40;
    private const int BelowZero = 0x8000;
    private const long Reaction = 25 * Duration.Microsecond, Greeting = 80 * Duration.Microsecond;
    private const long Gap = 50 * Duration.Microsecond;
    private const long Zero = 26 * Duration.Microsecond, One = 70 * Duration.Microsecond;

    private readonly bool isDht22;
    private readonly Lead lead;
    private readonly Timeline.Alarm nextEdge;
    private int tenthsOfDegree;
    private int tenthsOfPercent;
    private long heldSince = Timeline.Never;
    private ulong frame;
    private int edges;

    public Dht(Socket socket, bool isDht22) : base(socket)
    {
        this.isDht22 = isDht22;
        var (coldest, hottest, driest, wettest) = isDht22 ? (-40, 80, 0, 100) : (0, 50, 5, 95);
        Adjustable("temperature", "25", text =>
            tenthsOfDegree = (int)Math.Round(10 * Quantity.Number(text, "temperature", coldest, hottest, "°C")));
        Adjustable("humidity", "50", text =>
            tenthsOfPercent = (int)Math.Round(10 * Quantity.Number(text, "humidity", driest, wettest, "%")));
        nextEdge = socket.Alarm("edge", MakeEdge);
        lead = socket.Lead("pin");
        lead.Signal = Signal.PullUp;
        lead.Changed += FollowMaster;
    }

    private long ShortestStart => isDht22 ? 800 * Duration.Microsecond : 17 * Duration.Millisecond;

    public override void Persist(StateArchive archive)
    {
        base.Persist(archive);
        archive.Value("tenthsOfDegree", ref tenthsOfDegree);
        archive.Value("tenthsOfPercent", ref tenthsOfPercent);
        archive.Value("heldSince", ref heldSince);
        archive.Value("frame", ref frame);
        archive.Value("edges", ref edges);
    }

    private void FollowMaster()
    {
        if (lead.ChipSignal is Signal.Low)
        {
            heldSince = Math.Min(heldSince, Now);
            return;
        }
        if (heldSince != Timeline.Never && Now - heldSince >= ShortestStart && !nextEdge.IsSet)
        {
            (frame, edges) = (Measure(), 0);
            nextEdge.SetAfter(Reaction);
        }
        heldSince = Timeline.Never;
    }

    // Humidity, temperature and the sum of their bytes. A DHT11 gives whole numbers, and tenths of a degree apart.
    private ulong Measure()
    {
        var (humidity, temperature) = isDht22
            ? (tenthsOfPercent, Math.Abs(tenthsOfDegree) | (tenthsOfDegree < 0 ? BelowZero : 0))
            : ((tenthsOfPercent + 5) / 10 << 8, tenthsOfDegree / 10 << 8 | tenthsOfDegree % 10);
        var sum = (byte)((humidity >> 8) + humidity + (temperature >> 8) + temperature);
        return (ulong)humidity << 24 | (ulong)temperature << 8 | sum;
    }

    private void MakeEdge()
    {
        // The greeting counts as bit -1, and the last low as bit 40.
        var (bit, isFalling) = (edges / 2 - 1, edges % 2 == 0);
        edges++;
        if (isFalling || bit < FrameBits)
        {
            nextEdge.SetAfter(bit < 0 ? Greeting : isFalling ? Gap : HighTimeOf(bit));
        }
        lead.Signal = isFalling ? Signal.Low : Signal.PullUp;
    }

    private long HighTimeOf(int bit) => ((frame >> (FrameBits - 1 - bit)) & 1) != 0 ? One : Zero;
}
