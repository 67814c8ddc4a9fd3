using RenodeLcd.State;

namespace RenodeLcd.Lcd.Tests;

internal sealed class DisplayOffRuleTests
{
    private const string Seen = "'old' 60000us";

    private static readonly string[] Off = ["warning display-off"];

    [TestCase("C08 'a' 100000us", true)]
    [TestCase("C08 'a' 99000us", false)]
    [TestCase("C0B 'a' 60000us 'b' C01 C08 60000us", true)]
    [TestCase("C08 'a' 600000us 'b'", true)]
    [TestCase("60000us C08 C0C 60000us C08 'a' 100000us", true)]
    [TestCase("'a' 49000us C08 100000us", true)]
    [TestCase("C08 'a' 60000us C0C C08 100000us", true)]
    [TestCase("'a' 50000us 'b' C08 9000000us", false)]
    [TestCase("C08 9000000us", false)]
    [TestCase("C08 '__' C40 D1F 9000000us", false)]
    [TestCase("'a' C0E C0C 9000000us", false)]
    [TestCase("C08 'a' 500000us C0C 9000000us", false)]
    [TestCase("C08 'a' C0C 50000us C08 9000000us", false)]
    [TestCase($"{Seen} C08 C0C C08 9000000us", false)]
    [TestCase($"{Seen} C08 'a' 1990000us", false)]
    [TestCase($"{Seen} C08 490000us 'a' 2000000us", true)]
    [TestCase($"{Seen} C08 'a' 500000us 'b' 9000000us", false)]
    public void Text_counts_as_hidden_unless_the_display_is_drawing_blinking_or_asleep(string script, bool isHidden) =>
        Assert.That(Reviewed(Bench.Ready().Run(script)).Findings, Is.EqualTo(isHidden ? Off : []));

    [Test]
    public void It_is_found_behind_a_backpack_when_the_run_ends([Values("common", "adafruit-spi")] string board) =>
        Assert.That(new Driver(board).Run("3 3 3 2 28 08 01 06 'ok'").Bench.End().Findings, Is.EqualTo(Off));

    [Test]
    public void It_is_placed_at_the_first_character_and_counted_once()
    {
        var source = new StubSource("lcd_print", "idle") { Stack = [0] };
        var bench = Bench.Ready(source: source).Run("C08").Send(Operation.DataWrite, 'a');
        var time = bench.Time;
        source.Stack = [1];
        var finding = Reviewed(bench.Run("100us 'b'").End()).Display.Findings.All.Single();
        Assert.That((finding.Symbol, finding.Time, finding.Count), Is.EqualTo(("lcd_print", time, 1L)));
        Assert.That(finding.Problem, Does.Match("^Text was written, but the display is left off.*D = 0"));
    }

    [Test]
    public void Switching_on_takes_it_back_and_off_brings_it_again()
    {
        var bench = Bench.Ready().Run("C08 'a'").End();
        Assert.That(bench.Findings, Is.EqualTo(Off));
        Assert.That(bench.Run("C0C").Findings, Is.Empty);
        Assert.That(bench.Run("C08").End().Findings, Is.EqualTo(Off));
    }

    [Test]
    public void Each_half_of_a_40x4_must_be_switched_on()
    {
        var bench = new Bench(new() { Size = "40x4" }, Bench.FourBitWires | Pins.E2) { Enable = Pins.E | Pins.E2 };
        bench.Init().Run("C08 'a'").Enable = Pins.E;
        Assert.That(bench.Run("C0C").End().Findings, Is.EqualTo(Off));
    }

    [Test]
    public void A_display_on_that_was_lost_is_not_blamed_on_the_firmware_twice() => Assert.That(
        Bench.Ready().Run("C08").Send(Operation.InstructionWrite, 1).Run("C0C 3000us 'a'").End().Findings,
        Is.EqualTo(new[] { "error write-while-busy" }));

    [TestCase($"{Seen} C08", "C08 'a'", true)]
    [TestCase("C08 'a'", "", false)]
    [TestCase("'a'", "C08", false)]
    public void A_power_cycle_begins_afresh(string before, string after, bool isHidden)
    {
        var bench = Bench.Ready().Run(before);
        bench.Display.PowerCycle(bench.Time);
        Assert.That(Reviewed(bench.Wait(Second)).Findings, Is.Empty);
        Assert.That(bench.Init().Run(after).End().Findings, Is.EqualTo(isHidden ? Off : []));
    }

    [TestCase("C08 'a'", "", true)]
    [TestCase("'a'", "C08", true)]
    [TestCase("'a' 60000us", "C08", false)]
    [TestCase($"{Seen} C08", "'a' 1000000us", true)]
    [TestCase($"{Seen} C08", "'a'", false)]
    public void A_snapshot_keeps_what_has_been_seen(string before, string after, bool isHidden)
    {
        var bench = Bench.Ready().Wait(Second).Run(before);
        bench.Display = bench.Display.Revive(StateArchive.Save(bench.Display));
        Assert.That(bench.Run(after).End().Findings, Is.EqualTo(isHidden ? Off : []));
        bench.Display = bench.Display.Revive(StateArchive.Save(bench.Display));
        Assert.That(bench.Run("C0C").Findings, Is.Empty);
    }

    [Test]
    public void Drawing_in_the_dark_allocates_nothing_and_a_late_finding_has_no_stale_place()
    {
        var bench = Bench.Ready(source: new StubSource("lcd_print") { Stack = [0] });
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var round = 0; round < 20; round++)
            {
                bench.Command(0x08).Command(0x80).Send(Operation.DataWrite, 'a').Wait(Millisecond).Command(0x0C);
            }
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
        Allocated();
        Assert.That(Allocated(), Is.Zero);
        var time = bench.Send(Operation.InstructionWrite, 0x08).Time;
        var finding = bench.End().Display.Findings.All.Single();
        Assert.That((finding.Address, finding.Time), Is.EqualTo(((uint?)null, time)));
    }

    private static Bench Reviewed(Bench bench)
    {
        bench.Display.Review(bench.Time);
        return bench;
    }
}
