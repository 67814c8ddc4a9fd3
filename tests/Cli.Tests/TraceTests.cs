using RenodeLcd.Lcd.Backpacks;
using RenodeLcd.Lcd.Bus;
using RenodeLcd.Lcd.Checking;

namespace RenodeLcd.Cli.Tests;

internal sealed class TraceTests : Scratch
{
    private static IEnumerable<string> Mistakes =>
        Directory.GetFiles(Repository.PathOf("firmware-samples/faults/uno"))
            .Select(Path.GetFileNameWithoutExtension).Order()!;

    private static void ShouldReplayAlike(params string[] arguments)
    {
        var run = Invoke([.. arguments, "--trace", "t.vcd", "--json"]).ShouldSucceed();
        Assert.That(Invoke("replay", "t.vcd", "--json").JsonWithout("serial"), Is.EqualTo(run.JsonWithout("serial")));
    }

    [Test]
    public void A_trace_replays_to_the_same_screen_and_findings([ValueSource(nameof(Mistakes))] string sample) =>
        ShouldReplayAlike(["run", .. Faulty(sample), "--module", "KS0066-2402", "--cold-start"]);

    [Test]
    public void A_trace_keeps_the_voltage_of_an_stm32()
    {
        RequireRenode();
        ShouldReplayAlike(
            "run", Sample("faults/bluepill/cured"), "--pins", Board.BluePill.UsualPins, "--clock", "8M", "--module",
            "KS0070B-1602", "--for", "100ms");
        Assert.That(Invoke("replay", "t.vcd", "--json").Findings, Is.EqualTo(new[] { "warning supply-range" }));
    }

    [TestCase("pcf8574-1000k", "--i2c 0x27")]
    [TestCase("pcf8574-1000k", "--i2c 0x27 --ignore write-while-busy --lenient")]
    [TestCase("aip31068", "--controller aip31068 --i2c 0x3E --size 8x1")]
    [TestCase("hc595", "--spi 10")]
    public void So_does_one_from_behind_a_backpack(string sample, string flags) =>
        ShouldReplayAlike(["run", Sample($"backpacks/uno/{sample}"), "--for", "200ms", .. flags.Split(' ')]);

    [Test]
    public void A_trace_tells_that_its_pins_were_an_expanders_and_that_its_run_ended()
    {
        var display = new Display(new DisplaySpec(new()), Pins.None);
        var expander = new Pcf8574(display, BackpackMap.For(Expander.Pcf8574, null));
        display.StartTrace("t.vcd");
        // Each byte that lowers E clears the data too, and the last nibble, 2, comes too soon to choose 4 bits.
        int[] bytes = [0x00, 0x34, 0x00, 0x34, 0x00, 0x24, 0x00];
        for (var index = 0; index < bytes.Length; index++)
        {
            expander.Write((byte)bytes[index], display.Now + (index < 5 ? 5000 : 9) * Duration.Microsecond);
        }
        display.Findings.Conclude(Duration.Second);
        display.StopTrace(Duration.Second);

        string[] expected = ["warning data-hold", "error write-while-busy"];
        Assert.That(Invoke("replay", "t.vcd", "--json", "--trace", "again.vcd").Findings, Is.EqualTo(expected));
        Assert.That(Invoke("replay", "again.vcd", "--json").Findings, Is.EqualTo(expected));
    }

    [Test]
    public void So_does_the_trace_of_a_replay() =>
        ShouldReplayAlike(
            "replay", Write("a.vcd", new Capture(enableHigh: 200).Print("Hi").Vcd().Trim() + " #90000000"));

    [Test]
    public void A_trace_begun_in_mid_run_follows_resets_power_cycles_and_cleared_findings(
        [Values(50_100, 56_001, 57_345, 60_000)] int startMicroseconds, [Values] bool cyclesPower)
    {
        using var engine = new BuiltinEngine();
        var state = engine.Start(Experiments.Of(Faulty("read-without-poll")));
        engine.RunUntil(startMicroseconds * Duration.Microsecond);
        state.Display.StartTrace("t.vcd");
        engine.RunUntil(61 * Duration.Millisecond);
        state.Display.Findings.Clear();
        state.Display.Findings.SetEnabled(Rule.StaleRead, isEnabled: false);
        engine.Reset(cyclesPower);
        engine.RunUntil(200 * Duration.Millisecond);
        engine.Finish();

        Assert.That(state.Display.Findings.All, Is.Not.Empty);
        Assert.That(Invoke("replay", "t.vcd", "--json").Out.Trim(), Is.EqualTo(JsonReport.Of(state)));
    }

    [Test]
    public void Flags_replay_a_trace_on_another_display()
    {
        Invoke(["run", .. Faulty("short-wait-after-clear"), "--trace", "t.vcd", "--strict"]).ShouldSucceed();
        Assert.That(
            Invoke("replay", "t.vcd", "--oscillator", "190k", "--json").Findings,
            Does.Contain("error write-while-busy"));
    }

    // Never record this file again: it stands for those that users have kept.
    [Test]
    public void A_trace_of_format_1_still_replays()
    {
        var replay = Invoke("replay", Fixture("format-1.vcd"), "--json");
        Assert.That(replay.Lines, Is.EqualTo(new[] { "Hello, world!", "Made with ⓪ & C" }));
        Assert.That(replay.Findings, Does.Contain("error read-too-early"));
        Assert.That(replay.Out, Does.Contain("lcd_read"));
    }

    [TestCase("trace 1", "trace 2", "Upgrade renode-lcd")]
    [TestCase("state eJ", "state eK", "state in the header is damaged")]
    [TestCase("\nr0.", "\nr1.", "is damaged")]
    public void A_later_or_damaged_trace_is_refused(string part, string replacement, string message)
    {
        var text = File.ReadAllText(Fixture("format-1.vcd")).Replace(part, replacement, StringComparison.Ordinal);
        Invoke("replay", Write("t.vcd", text)).ShouldBeRefused(message);
    }

    [Test]
    public void Sigrok_reads_a_trace_to_its_end()
    {
        Invoke("run", Sample("avr/terminal"), "--for", "100ms", "--trace", "t.vcd").ShouldSucceed();
        Child.Run(
            [Repository.Tool("sigrok-cli"), "-I", "vcd:downsample=500", "-i", "t.vcd", "-O", "vcd", "-o", "s.vcd"])
            .ShouldSucceed();
        Assert.That(
            Invoke("replay", "s.vcd", "--json", "--strict").ShouldSucceed().Lines[0], Is.EqualTo("Type on the UART"));
    }

    [Test]
    public void GTKWaves_converters_read_a_trace_to_its_end()
    {
        Invoke("run", Sample("avr/terminal"), "--for", "100ms", "--trace", "t.vcd").ShouldSucceed();
        Child.Run([Repository.Tool("vcd2fst"), "t.vcd", "t.fst"]).ShouldSucceed();
        var vcd = Child.Run([Repository.Tool("fst2vcd"), "t.fst"]).ShouldSucceed().Out;
        Assert.That(Invoke("replay", Write("g.vcd", vcd), "--json").Lines[0], Is.EqualTo("Type on the UART"));
    }
}
