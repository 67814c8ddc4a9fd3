namespace RenodeLcd.Circuit.Parts;

/// <summary>
/// A push button to ground or to the supply, with or without a resistor the other way. One that bounces makes and
/// breaks its contact three more times within that time, at every press and release, and the same way in every run.
/// </summary>
internal sealed class Button : KeyedPart
{
    // Where each further change of the contact falls in the time of bouncing, in hundredths.
    private static readonly int[] Bounces = [8, 20, 35, 55, 80, 100];

    private readonly Lead lead;
    private readonly Timeline.Alarm nextBounce;
    private readonly Signal closed;
    private readonly Signal open;
    private readonly long bounceTime;
    private bool isDown;
    private long movedAt;
    private int bounces;

    public Button(Socket socket) : base(socket, ["button"])
    {
        var isToGround = socket.Choice("to", "gnd", "vcc") == "gnd";
        closed = isToGround ? Signal.Low : Signal.High;
        open = socket.Choice("pull", "yes", "no") == "no" ? Signal.Open : isToGround ? Signal.PullUp : Signal.PullDown;
        bounceTime = socket["bounce"] is { } time and not ("0" or "0ms") ? Quantity.Time(time, "bounce") : 0;
        if (bounceTime >= HalfPress)
        {
            throw new InputException("A bounce must be shorter than a press, which takes 100ms. Try 5ms.");
        }
        nextBounce = socket.Alarm("bounce", () => MoveContact(bounces + 1));
        lead = socket.Lead("pin");
        lead.Signal = open;
    }

    public override void Persist(StateArchive archive)
    {
        base.Persist(archive);
        archive.Value("isDown", ref isDown);
        archive.Value("movedAt", ref movedAt);
        archive.Value("bounces", ref bounces);
    }

    protected override void KeysMoved()
    {
        if (isDown != (KeysDown != 0))
        {
            (isDown, movedAt) = (!isDown, Now);
            MoveContact(0);
        }
    }

    private void MoveContact(int bouncesSoFar)
    {
        bounces = bouncesSoFar;
        var isStill = bounceTime == 0 || bounces == Bounces.Length;
        nextBounce.SetAt(isStill ? Timeline.Never : movedAt + bounceTime * Bounces[bounces] / 100);
        lead.Signal = isDown == (bounces % 2 == 0) ? closed : open;
    }
}
