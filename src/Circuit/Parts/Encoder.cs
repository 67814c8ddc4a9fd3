namespace RenodeLcd.Circuit.Parts;

/// <summary>
/// A rotary encoder such as the EC11, with pull-ups. Both contacts are open in a detent, and go through one whole cycle
/// to the next; clockwise, A closes first. Each quarter of the cycle takes 25 ms, which a main loop can follow. The
/// knob then rests in the detent, so that firmware which counts only every 100 ms, as Marlin does, loses none. Nothing
/// bounces.
/// </summary>
internal sealed class Encoder : KeyedPart
{
    private const long Quarter = 25 * Duration.Millisecond, Detent = 200 * Duration.Millisecond;
    private const int MostWaitingDetents = 10_000;

    private readonly Lead a;
    private readonly Lead b;
    private readonly Lead? button;
    private readonly Timeline.Alarm nextQuarter;

    // The direction of each detent that is still to be turned, the present one first.
    private readonly Queue<sbyte> waiting = new();
    private int quarters;

    public Encoder(Socket socket) : base(socket, socket["button"] is null ? [] : ["button"])
    {
        (a, b) = (socket.Lead("a"), socket.Lead("b"));
        button = Keys.Count > 0 ? socket.Lead("button") : null;
        nextQuarter = socket.Alarm("quarter", MoveOn);
        a.Signal = b.Signal = Signal.PullUp;
        KeysMoved();
    }

    public override bool CanTurn => true;

    public override long Turn(int detents)
    {
        if (waiting.Count + Math.Abs(detents) > MostWaitingDetents)
        {
            throw new InputException($"The {Name} has {waiting.Count} detents waiting. Let some time pass.");
        }
        for (var count = Math.Abs(detents); count > 0; count--)
        {
            waiting.Enqueue((sbyte)Math.Sign(detents));
        }
        if (!nextQuarter.IsSet)
        {
            MoveOn();
        }
        return nextQuarter.IsSet ? nextQuarter.Due - Now + waiting.Count * Detent - quarters * Quarter : 0;
    }

    public override void Persist(StateArchive archive)
    {
        base.Persist(archive);
        archive.Value("quarters", ref quarters);
        archive.Queue("detents", waiting);
    }

    protected override void KeysMoved()
    {
        if (button is not null)
        {
            button.Signal = Contact(isClosed: KeysDown != 0);
        }
    }

    private static Signal Contact(bool isClosed) => isClosed ? Signal.Low : Signal.PullUp;

    private void MoveOn()
    {
        if (!waiting.TryPeek(out var direction))
        {
            return;
        }
        quarters = (quarters + 1) % 4;
        if (quarters == 0)
        {
            waiting.Dequeue();
        }
        nextQuarter.SetAfter(quarters == 0 ? Detent - 3 * Quarter : Quarter);
        var (first, second) = direction > 0 ? (a, b) : (b, a);
        first.Signal = Contact(isClosed: quarters is 1 or 2);
        second.Signal = Contact(isClosed: quarters is 2 or 3);
    }
}
