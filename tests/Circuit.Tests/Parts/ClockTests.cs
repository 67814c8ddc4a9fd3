namespace RenodeLcd.Circuit.Tests.Parts;

/// <summary>Registers are in hexadecimal, from the seconds on.</summary>
internal sealed class ClockTests
{
    [TestCase("ds1307", "00001202010124")]
    [TestCase("ds3231,time=7:05", "00050702010124")]
    [TestCase("ds1307,time=2031-12-28 23:59:58", "58592301281231")]
    public void It_begins_at_a_fixed_time(string description, string registers) =>
        Assert.That(Read(new PartBench(description), 0, 7), Is.EqualTo(registers));

    [TestCase("ds1307", "59592307280224", "00000001290224")]
    [TestCase("ds1307", "59592303280223", "00000004010323")]
    [TestCase("ds1307", "59592303300423", "00000004010523")]
    [TestCase("ds1307", "59592303311299", "00000004010100")]
    [TestCase("ds3231", "59592303311299", "00000004018100")]
    [TestCase("ds1307", "59595103090923", "00007203090923")]
    [TestCase("ds1307", "59597203090923", "00006103090923")]
    [TestCase("ds3231", "59597103090923", "00005204100923")]
    [TestCase("ds1307", "D9592303090923", "D9592303090923")]
    public void A_whole_second_after_a_write_it_counts_on(string kind, string before, string after)
    {
        var bench = new PartBench(kind);
        bench.Wait(700 * Millisecond);
        Write(bench, 0, before);
        bench.Wait(Second - 1);
        bench.SaveAndLoad();
        Assert.That(Read(bench, 0, 7), Is.EqualTo(before));
        bench.Wait(1);
        Assert.That(Read(bench, 0, 7), Is.EqualTo(after));
    }

    [Test]
    public void Setting_the_time_alone_keeps_the_date_and_the_mode_and_ends_a_halt()
    {
        var bench = new PartBench("ds1307");
        Write(bench, 0, "80004103090923");
        bench.Wait(2 * Second);
        bench.Part.Set("time", "15:30:10");
        bench.Wait(Second);
        Assert.That(Read(bench, 0, 7), Is.EqualTo("11306303090923"));
    }

    [Test]
    public void A_read_is_of_one_instant_across_a_tick_and_a_snapshot()
    {
        var bench = new PartBench("ds1307,time=12:00:59");
        Write(bench, 0, "");
        bench.Clock.Start(isRead: true);
        Assert.That(bench.Clock.Read(), Is.EqualTo(0x59));
        bench.Wait(Second);
        bench.SaveAndLoad();
        Assert.That((bench.Clock.Read(), Read(bench, 0, 2)), Is.EqualTo((0, "0001")));
    }

    [Test]
    public void The_ds1307_has_RAM_and_its_pointer_wraps()
    {
        var bench = new PartBench("ds1307");
        Write(bench, 0x07, "FFFF");
        Write(bench, 0x3F, "A542");
        Assert.That((Read(bench, 0x07, 2), Read(bench, 0x3F, 2)), Is.EqualTo(("93FF", "A542")));
    }

    // From Monday the 1st, at 12:00:00.
    [TestCase("80808080" + "011202", 1, "09")]
    [TestCase("30808080" + "011202", 29, "08")]
    [TestCase("30808080" + "011202", 30, "09")]
    [TestCase("00011202" + "808080", 59, "08")]
    [TestCase("00011202" + "808080", 60, "0A")]
    [TestCase("00011242" + "011201", 60, "0B")]
    [TestCase("00011241" + "011301", 60, "08")]
    public void The_ds3231_flags_an_alarm_until_it_is_cleared(string alarms, int seconds, string status)
    {
        var bench = new PartBench("ds3231");
        Write(bench, 0x07, alarms + "1C8B");
        bench.Wait(seconds * Second);
        Assert.That(Read(bench, 0x0F, 1), Is.EqualTo(status));
        Write(bench, 0x0F, "00");
        Assert.That(Read(bench, 0x0F, 1), Is.EqualTo("00"));
    }

    [TestCase("25.25", "1940")]
    [TestCase("-0.25", "FFC0")]
    public void The_ds3231_is_busy_while_it_converts(string temperature, string registers)
    {
        var bench = new PartBench("ds3231");
        bench.Part.Set("temperature", temperature);
        Write(bench, 0x0E, "3C08000000");
        bench.Wait(124 * Millisecond);
        Assert.That(Read(bench, 0x0E, 2), Is.EqualTo("3C0C"));
        bench.Wait(Millisecond);
        Assert.That(Read(bench, 0x0E, 5), Is.EqualTo($"1C0800{registers}"));
    }

    private static void Write(PartBench bench, byte register, string bytes)
    {
        bench.Clock.Start(isRead: false);
        Array.ForEach([register, .. Convert.FromHexString(bytes)], value => bench.Clock.Write(value));
        bench.Clock.Finish();
    }

    private static string Read(PartBench bench, byte register, int count)
    {
        Write(bench, register, "");
        bench.Clock.Start(isRead: true);
        return Convert.ToHexString([.. Enumerable.Range(0, count).Select(_ => bench.Clock.Read())]);
    }
}
