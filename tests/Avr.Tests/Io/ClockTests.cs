namespace RenodeLcd.Avr.Tests;

internal sealed class ClockTests
{
    [Test]
    public void Alarms_ring_in_order_each_at_its_own_cycle_unless_cancelled()
    {
        var clock = new Clock(1_000_000);
        var rung = new List<long>();
        var alarms = Enumerable.Range(0, 4)
            .Select(index => clock.CreateAlarm($"{index}", () => rung.Add(clock.Now))).ToList();
        alarms[0].SetAt(30);
        alarms[1].SetAt(10);
        alarms[2].SetAt(20);
        alarms[3].SetAt(41);
        alarms[2].Cancel();

        clock.AdvanceTo(40);

        Assert.That(rung, Is.EqualTo(new[] { 10, 30 }));
    }

    [Test]
    public void Time_does_not_drift_in_a_year_at_a_baud_rate_crystal()
    {
        const long Year = 365 * 24 * 3600;
        var clock = new Clock(14_745_600);

        Assert.That(clock.ToNanoseconds((Year * 14_745_600) + 1), Is.EqualTo((Year * 1_000_000_000) + 67));
        Assert.That(clock.ToPeriods((Year * 1_000_000_000) + 67), Is.EqualTo((Year * 14_745_600) + 1));
    }
}
