namespace RenodeLcd.Cli;

/// <summary>Plays a logic analyser's capture, which shows the levels on the wires and not who drove them.</summary>
internal sealed class CapturePlayer : Player
{
    private readonly ProbedPins probed;
    private readonly RecordedBusyFlag busyFlag;

    /// <param name="period">Between samples, in nanoseconds.</param>
    public CapturePlayer(Display display, ProbedPins pins, double period) : base(display)
    {
        display.Source = new SampledSource(Accuracy.Sampled((long)Math.Ceiling(Math.Min(period, Duration.Second))));
        (probed, busyFlag) = (pins, new RecordedBusyFlag(display));
    }

    protected override bool Apply(ReadOnlySpan<char> identifier, ReadOnlySpan<char> value) =>
        probed.Apply(identifier, value);

    protected override void Store()
    {
        busyFlag.Follow(enables: Display.Wires.Levels & ~probed.Levels, answer: Display.Wires.Levels, Time);
        Display.SetPins(probed.Levels, ~probed.Driven, Time);
    }

    private sealed class SampledSource(Accuracy accuracy) : SignalSource
    {
        public override Accuracy Accuracy => accuracy;

        public override bool KnowsDirections => false;
    }
}
