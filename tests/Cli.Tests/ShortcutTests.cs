using RenodeLcd.Lcd.Bus;

namespace RenodeLcd.Cli.Tests;

/// <summary>What makes an STM32 quick must change no result. These share one Renode.</summary>
internal sealed class ShortcutTests : IDisposable
{
    private const string Wires = "--pins|rs=PA1,rw=PA2,e=PA3,d4=PA4,d5=PA5,d6=PA6,d7=PA7";
    private const string OneKind = "--controller|HD44780U|--supply|3.3";

    // What our Cortex-M3 runs at 72 MHz, with the flash's wait states.
    private const double InstructionsASecond = 30e6;

    private readonly RenodeEngine renode = new(hasWindow: false, CancellationToken.None);

    [OneTimeSetUp]
    public void SkipWithoutRenode() => RequireRenode();

    [SetUp]
    public void SkipWaitingAsTheCommandDoes() => renode.SkipsWaiting = true;

    public void Dispose() => renode.Dispose();

    // The runs are the reference and the two resets, and one more for each other course that the steps take.
    [TestCase($"faults/bluepill/no-wait-after-clear|{Wires}", 3)]
    [TestCase($"faults/bluepill/no-power-on-wait|{Wires}|{OneKind}", 3)]
    [TestCase($"faults/bluepill/short-wait-after-clear|{Wires}|{OneKind}|--do|expect Hello|--do|reset", 4)]
    [TestCase($"sharing/bluepill/handler|{Wires}|{OneKind}", 3)]
    [TestCase($"sharing/bluepill/tasks-i2c|--i2c|0x27|{OneKind}", 3)]
    [TestCase($"backpacks/bluepill/hc595|--spi|PA4|{OneKind}", 3)]
    public void A_tape_gives_every_case_what_its_own_run_gives(string arguments, int runs) =>
        Assert.That(RunsOfCheck(arguments), Is.EqualTo(runs));

    [TestCase($"faults/bluepill/cured-polling|{Wires}|{OneKind}")]
    [TestCase($"backpacks/bluepill/pcf8574|--i2c|0x27|{OneKind}")]
    [TestCase($"wiring/bluepill-data-inputs|--pins|rs=PB1,e=PB3,d4=PB4,d5=PB5,d6=PB6,d7=PB7|{OneKind}")]
    public void Firmware_runs_for_every_case_if_it_reads_or_a_finding_needs_the_board(string arguments)
    {
        var (firmware, circuit) = Read(arguments);
        Assert.That(RunsOfCheck(arguments), Is.EqualTo(Case.AllFor(circuit, firmware).Count));
    }

    // Ways 4 and 5 show how many turns they took, and way 6 polls a pin.
    [Test]
    public void Skipping_the_turns_of_a_wait_changes_no_time([Range(0, 6)] int way)
    {
        var experiment = Ticking(way);
        string Run(bool skips)
        {
            renode.SkipsWaiting = skips;
            return JsonReport.Of(renode.Run(experiment with { ListsScreens = true }, 1100), listsScreens: true);
        }

        var expected = Run(skips: false);
        Assert.That(expected, Does.Match(way == 3 ? "000 0{9}" : way is 4 or 5 ? @"001 00[1-9]\d{6}" : "001 0{9}"));
        Assert.That(renode.SkippedInstructions, Is.Zero);
        Assert.That(Run(skips: true), Is.EqualTo(expected));
        // The others wait like this only for the display.
        var share = renode.SkippedInstructions / (1.1 * InstructionsASecond);
        Assert.That(share, way < 4 ? Is.InRange(0.9, 1) : Is.InRange(0.05, 0.15));
    }

    [Test]
    public void Several_slices_at_once_change_no_result()
    {
        (string, long, long) Run(bool isWatched, out int stops)
        {
            var state = renode.Start(Ticking(way: 1) with { ListsScreens = true });
            state.IsWatched = isWatched;
            stops = renode.Slices(state, 6500 * Duration.Millisecond).Count();
            renode.Finish();
            return (JsonReport.Of(state, listsScreens: true), state.Silence, state.LongestSilence);
        }

        Assert.That(Run(isWatched: false, out var few), Is.EqualTo(Run(isWatched: true, out var many)));
        Assert.That(few, Is.LessThan(many * 2 / 3));
    }

    // The firmware sets its clock to 72 MHz as it starts, and then waits for 50 ms.
    [Test]
    public void The_speed_follows_the_clock_within_a_slice()
    {
        var state = renode.Run(Ticking(way: 3), 40);
        Assert.That(state.Time, Is.EqualTo(Engine.Slice));
        Assert.That(renode.SkippedInstructions, Is.EqualTo(0.04 * InstructionsASecond).Within(3).Percent);
    }

    // RM0008: as it comes out of reset, the watchdog counts 4096 steps of 0.1 ms.
    [Test]
    public void A_reset_does_not_wait_for_the_end_of_a_slice()
    {
        var clears = renode.Run(Ticking(way: 7), 2600).Display.History.Latest(200)
            .Where(transfer => transfer is { Operation: Operation.InstructionWrite, Value: 1 })
            .Select(transfer => (double)transfer.Time / Duration.Millisecond).ToArray();
        Assert.That(clears.Zip(clears[1..], (earlier, later) => later - earlier),
            Is.EqualTo(new[] { 1000, 1409.6 }).Within(0.15));
    }

    [Test]
    public void Firmware_that_only_resets_does_so_once_a_millisecond()
    {
        var pulses = renode.Run(Read($"stm32/clocks/boot-loop-8|{Wires}"), 100).Display.History.Latest(21).ToList();
        Assert.That(pulses[^1].Time - pulses[0].Time, Is.EqualTo(20 * Duration.Millisecond).Within(1).Percent);
    }

    private static Experiment Ticking(int way)
    {
        var levels = Enumerable.Range(0, 3)
            .Select(bit => $"--part=level,name=b{bit},pin=PB{bit},value={way >> bit & 1}");
        return Read($"stm32/clocks/ticking-72|{Wires}|--part=button,pin=PB8|{string.Join('|', levels)}");
    }

    private static Experiment Read(string arguments) =>
        Experiments.Of([Sample(arguments.Split('|')[0]), .. arguments.Split('|')[1..]]);

    private static string? Describe(RunState? state)
    {
        // Only the reference's are told.
        state?.Warnings.Clear();
        return state is null ? null : JsonReport.Of(state, listsScreens: true) + state.StepFailure;
    }

    private int RunsOfCheck(string arguments)
    {
        const long Limit = 200 * Duration.Millisecond;
        var experiment = Read(arguments) with { ListsScreens = true };
        using var taped = new CaseRunner(experiment, Limit, CancellationToken.None) { Borrowed = renode };
        using var plain =
            new CaseRunner(experiment, Limit, CancellationToken.None) { Borrowed = renode, UsesTapes = false };
        foreach (var tried in Case.AllFor(experiment.Circuit, experiment.Firmware))
        {
            Assert.That(Describe(taped.Run(tried)), Is.EqualTo(Describe(plain.Run(tried))), CheckReport.Name(tried));
        }
        return taped.FirmwareRuns;
    }
}
