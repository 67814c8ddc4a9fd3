namespace RenodeLcd.Circuit.Tests;

internal sealed class WirePortTests
{
    private readonly Timeline timeline = new(() => 0);

    [TestCase(Signal.Open, Signal.Open, false)]
    [TestCase(Signal.PullUp, Signal.Open, true)]
    [TestCase(Signal.PullUp, Signal.PullDown, false)]
    [TestCase(Signal.PullDown, Signal.PullUp, true)]
    [TestCase(Signal.PullUp, Signal.Low, false)]
    [TestCase(Signal.PullDown, Signal.High, true)]
    [TestCase(Signal.Low, Signal.High, false)]
    [TestCase(Signal.High, Signal.Low, true)]
    public void The_stronger_of_chip_and_device_wins(Signal chip, Signal device, bool isHigh)
    {
        var port = new WirePort(8, timeline);
        port.SetChip(Drive.Of(chip, 4));
        port[2].Attach().Signal = device;
        Assert.That(port.Levels, Is.EqualTo(isHigh ? 4 : 0));
    }

    [Test]
    public void A_weak_pull_up_beats_nothing_and_gives_way_to_the_chips_pull_down()
    {
        var port = new WirePort(8, timeline);
        port.Attach(3).Drive = new Drive(WeakPullUps: 3);
        port.SetChip(new Drive(PullDowns: 2));
        Assert.That(port.Levels, Is.EqualTo(1));
    }

    [Test]
    public void Of_two_devices_the_low_one_wins_until_it_is_taken_off()
    {
        var wire = new WirePort(8, timeline)[0];
        var (low, high) = (wire.Attach(), wire.Attach());
        (low.Signal, high.Signal) = (Signal.Low, Signal.High);
        Assert.That((wire.IsHigh, low.OthersSignal), Is.EqualTo((false, Signal.High)));
        low.Dispose();
        Assert.That(wire.IsHigh);
    }

    [Test]
    public void An_analog_source_beats_a_pull_and_not_an_output()
    {
        var port = new WirePort(8, timeline);
        port[0].Attach().SetVolts(1.2, supply: 5);
        port.SetChip(new Drive(PullUps: 1));
        Assert.That((port[0].Volts(5), port[0].IsHigh), Is.EqualTo((1.2, false)));
        port.SetChip(new Drive(High: 1));
        Assert.That(port[0].Volts(5), Is.EqualTo(5));
    }

    [Test]
    public void An_answer_comes_after_the_edge_that_caused_it()
    {
        var (port, edges) = (new WirePort(8, timeline), new List<uint>());
        var answer = port[1].Attach();
        port[0].Attach().Edge += _ => answer.Signal = Signal.High;
        port.LevelsChanged += edges.Add;
        port.SetChip(new Drive(High: 1));
        Assert.That(edges, Is.EqualTo(new[] { 1, 2 }));
    }

    [Test]
    public void A_quiet_change_makes_no_edge()
    {
        var port = new WirePort(8, timeline);
        port.LevelsChanged += _ => Assert.Fail("An edge came.");
        timeline.Quietly(() => port[0].Attach().Signal = Signal.High);
        Assert.That(port[0].IsHigh);
    }

    [Test]
    public void Toggling_is_going_high_or_letting_go()
    {
        var port = new WirePort(8, timeline);
        port.SetChip(new Drive(Low: 0b0011, High: 0b0100, PullUps: 0b1000));
        port.SetChip(new Drive(Low: 0b0001));
        Assert.That(port.Toggled, Is.EqualTo(0b0110));
    }

    [Test]
    public void Stores_allocate_nothing()
    {
        var port = new WirePort(8, timeline);
        var follower = port[1].Attach();
        port[0].Attach().Edge += isHigh => follower.Signal = isHigh ? Signal.High : Signal.PullDown;
        port.SetChip(new Drive(High: 1));
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var store = 0u; store < 1000; store++)
        {
            port.SetChip(Drive.Of(1, store));
            port.Sample();
        }
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }
}
