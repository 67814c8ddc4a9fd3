using RenodeLcd.Circuit;

namespace RenodeLcd.Lcd.Bus;

/// <summary>A display's header on the wires of a circuit: it follows them, pulls them up, and answers reads.</summary>
/// <param name="board">Without it, nothing is said of pins that the firmware does not drive.</param>
internal class HeaderWiring(Display display, Timeline timeline, IBoard? board = null) : IDisposable
{
    private const Pins PulledUp = Pins.Data | Pins.Address;

    private Branch[] branches = [];
    private BoardDriver? driver;
    private bool isAnswering;

    protected Display Display { get; } = display;

    public void Connect(IEnumerable<(Pins Pin, Wire Wire)> connections)
    {
        (Pins Pin, Wire Wire)[] wires = [.. connections];
        driver = board is null ? null : new BoardDriver(board, wires);
        foreach (var port in wires.GroupBy(each => each.Wire.Port))
        {
            var wiring = new PortWiring();
            port.ToList().ForEach(each => wiring.Add(each.Wire.Number, each.Pin));
            var branch = new Branch(port.Key.Attach(wiring.ToBits(wiring.Wired)), wiring, wiring.ToBits(PulledUp));
            branch.Lead.Changed += () => Follow(branch);
            branch.Lead.SampledWhileDriving += () => Sample(branch);
            branch.Lead.ControlChanged += FollowControl;
            branches = [.. branches, branch];
            timeline.Quietly(() =>
            {
                // In the snapshots of release 0.1.0, a port holds the answer to a read by itself.
                port.Key.Release(wiring.ToBits(Display.DrivenPins));
                branch.Answer(Display.DrivenPins, Display.OutputAt(Display.Now));
            });
        }
        FollowControl();
        Array.ForEach(branches, Follow);
        Answer();
    }

    /// <summary>Passes on what the display drives. Call it after changing the display by another way.</summary>
    public void Answer()
    {
        var driven = Display.DrivenPins;
        if (driven != Pins.None || isAnswering)
        {
            isAnswering = driven != Pins.None;
            var levels = Display.OutputAt(Display.Now);
            foreach (var branch in branches)
            {
                branch.Answer(driven, levels);
            }
        }
    }

    public void Dispose() => timeline.Quietly(() => Array.ForEach(branches, branch => branch.Lead.Dispose()));

    protected virtual void Store(Pins levels, Pins floating) => Display.SetPins(levels, floating, timeline.Now);

    protected virtual void FollowControl() => driver?.Refresh(Display, timeline.Now);

    protected virtual Pins Sample() => Display.Sample(timeline.Now);

    private void Follow(Branch branch)
    {
        var others = branch.Lead.Others;
        // Switching an input's pull-up off does not bring it low, so that alone makes no pulses.
        var pulledUp = (others.PullUps & ~branch.Lead.Port.IdlePullUps | others.WeakPullUps) & ~others.PullDowns;
        if (branch.Wiring.TryMerge(
            Display.Wires, others.High, others.Driven, pulledUp, out var levels, out var floating))
        {
            Store(levels, floating);
            Answer();
        }
    }

    private void Sample(Branch branch)
    {
        var levels = Sample();
        branch.Answer(Display.DrivenPins, levels);
    }

    private sealed record Branch(Lead Lead, PortWiring Wiring, uint PullUps)
    {
        public void Answer(Pins driven, Pins levels) =>
            Lead.Drive = Drive.Of(Wiring.ToBits(driven), Wiring.ToBits(levels)) with { WeakPullUps = PullUps };
    }
}
