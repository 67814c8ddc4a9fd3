namespace RenodeLcd.Circuit.Parts;

/// <summary>
/// An HC-SR04. The trigger must be high for 10 µs; one that counts whole microseconds may fall short by one, so 9 µs
/// will do. 460 µs after it falls, when the burst has left, the echo goes high for the sound's way there and back at
/// 343 m/s, or for 38 ms if nothing is within 4 m. It is deaf until then. Not emulated: echoes of earlier bursts.
/// </summary>
internal sealed class HcSr04 : Part
{
    private const long ShortestTrigger = 9 * Duration.Microsecond, Burst = 460 * Duration.Microsecond;
    private const long NoEcho = 38 * Duration.Millisecond;
    private const double CentimetresPerSecond = 34_300, Range = 400;

    private readonly Lead echo;
    private readonly Timeline.Alarm nextEdge;
    private double centimetres;
    private long roseAt = Timeline.Never;

    public HcSr04(Socket socket) : base(socket)
    {
        Adjustable("distance", "100", text => centimetres = Quantity.Number(text, "distance", 2, 10_000, "cm"));
        nextEdge = socket.Alarm("edge", MoveEcho);
        socket.Lead("trigger").Edge += FollowTrigger;
        echo = socket.Lead("echo");
        echo.Signal = Signal.Low;
    }

    public override void Persist(StateArchive archive)
    {
        base.Persist(archive);
        archive.Value("centimetres", ref centimetres);
        archive.Value("roseAt", ref roseAt);
    }

    private void FollowTrigger(bool isHigh)
    {
        if (!isHigh && Now - roseAt >= ShortestTrigger && !nextEdge.IsSet)
        {
            nextEdge.SetAfter(Burst);
        }
        roseAt = isHigh ? Now : Timeline.Never;
    }

    private void MoveEcho()
    {
        var isRising = echo.Signal is Signal.Low;
        if (isRising)
        {
            nextEdge.SetAfter(
                centimetres > Range ? NoEcho : (long)(2 * centimetres / CentimetresPerSecond * Duration.Second));
        }
        echo.Signal = isRising ? Signal.High : Signal.Low;
    }
}
