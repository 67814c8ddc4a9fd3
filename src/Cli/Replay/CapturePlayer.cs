namespace RenodeLcd.Cli;

/// <summary>Plays a logic analyser's capture, which shows the levels on the wires and not who drove them.</summary>
internal sealed class CapturePlayer : Player
{
    private readonly long[] lastSeenBusy;

    /// <param name="period">Between samples, in nanoseconds.</param>
    public CapturePlayer(Display display, ProbedPins pins, double period) : base(display, pins)
    {
        display.Source = new SampledSource(Accuracy.Sampled((long)Math.Ceiling(Math.Min(period, Duration.Second))));
        lastSeenBusy = new long[display.Channels.Count];
    }

    protected override void Store()
    {
        for (var index = 0; index < lastSeenBusy.Length; index++)
        {
            FollowBusyFlag(Display.Channels[index], ref lastSeenBusy[index]);
        }
        Display.SetPins(Probed.Levels, ~Probed.Driven, Time);
    }

    // The recorded display may be faster than the model, and what it answered to a poll is the better evidence.
    private void FollowBusyFlag(Channel channel, ref long seenBusy)
    {
        var levels = Display.Wires.Levels;
        var endsPoll = (levels & ~Probed.Levels).HasAny(channel.Enable)
            && levels.ToOperation() is Operation.StatusRead && !channel.Interface.IsHalfway;
        var busy = channel.Controller.Busy;
        if (!endsPoll || !busy.IsSetAt(Time))
        {
            return;
        }
        if (levels.HasAny(Pins.DB7))
        {
            seenBusy = Time;
        }
        else
        {
            busy.Set(busy.Since, Math.Max(0, seenBusy - busy.Since), busy.Cause, busy.Instruction);
        }
    }

    private sealed class SampledSource(Accuracy accuracy) : SignalSource
    {
        public override Accuracy Accuracy => accuracy;

        public override bool KnowsDirections => false;
    }
}
