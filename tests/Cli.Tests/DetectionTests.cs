using static RenodeLcd.Cli.Tests.Outcome;

namespace RenodeLcd.Cli.Tests;

internal sealed class DetectionTests : Scratch
{
    private const string ShieldPins = "--pins rs=PB0,e=PB1,d4=PD4,d5=PD5,d6=PD6,d7=PD7";

    [Test]
    public void The_wiring_of_a_second_display_that_starts_late_is_not_called_wrong()
    {
        string[] run = ["run", Sample("backpacks/uno/two-displays"), "--for", "4s", "--i2c"];
        var second = Invoke([.. run, "0x20"]).ShouldSucceed();
        Assert.That(second.Out, Does.Contain("Second display"));
        Assert.That(second.Error, Does.Not.Contain("does not fit"));
        Assert.That(Invoke([.. run, "0x21"]).Error, Does.Contain("does not fit"));
    }

    [Test]
    public void A_random_wiring_among_distracting_pins_is_recovered_or_left_open()
    {
        const int Seeds = 40;
        var recovered = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var truth = new MadeUpTraffic(seed);
            if (HeaderSearch.Find(truth.Moments) is [var found, .. var others])
            {
                Assert.That((found.E, found.Rs, found.Rw, others.Count), Is.EqualTo((truth.E, truth.Rs, truth.Rw, 0)),
                    $"seed {seed}");
                Assert.That(found.Data, Is.EqualTo(truth.Data), $"seed {seed}");
                recovered++;
            }
        }
        Assert.That(recovered, Is.GreaterThan(Seeds * 3 / 4));
    }

    [Test]
    public void Busy_pins_alone_are_no_display([Range(0, 9)] int seed) =>
        Assert.That(HeaderSearch.Find(new MadeUpTraffic(seed, hasDisplay: false).Moments), Is.Empty);

    [Test]
    public void A_pin_that_is_high_during_a_few_instructions_is_not_taken_for_RW()
    {
        var truth = new MadeUpTraffic(3);
        const ulong Heater = 1UL << 40, SetUpLate = 1UL << 41;
        var heated = truth.Moments.Select((moment, at) => moment with
        {
            High = moment.High | (at / 30 % 9 == 8 && !moment.IsHigh(truth.Rs) ? Heater : 0),
            Floating = at < truth.Moments.Count - 400 ? SetUpLate : 0,
        });

        Assert.That(HeaderSearch.Find([.. heated]).Select(found => found.Rw), Is.EqualTo(new int?[] { null }));
    }

    [Test]
    public void A_short_greeting_is_enough_where_eight_lines_lie_in_a_row()
    {
        const ulong E = 1, Rs = 4;
        var writes = new[] { 0x38, 0x0C, 0x01, 0x07, 0x88 }.Select(code => (ulong)code << 3)
            .Concat("STATUS".Select(character => (ulong)character << 3 | Rs));

        var found = HeaderSearch.Find(
            [.. writes.SelectMany(lines => new Moment[] { new(0, lines | E), new(0, lines) })], [.. "STATUS"u8]);

        Assert.That(found.Single().Data, Is.EqualTo(Enumerable.Range(3, 8)));
    }

    [TestCase(new[] { 0x30, 0x02, 0x0C, 0x01 }, true)]
    [TestCase(new[] { 0x30, 0x06, 0x0C, 0x01 }, false)]
    public void A_known_backpack_needs_no_more_than_the_nibble_that_chooses_four_bits(int[] codes, bool isFound)
    {
        var nibbles = codes.SelectMany(code => new[] { code & 0xF0, code << 4 & 0xF0 });
        var outputs = nibbles.SelectMany(bits => new Moment[] { new(0, (ulong)bits | 4), new(0, (ulong)bits) });

        var header = HeaderSearch.Confirm([.. outputs], e: 2, rs: 0, rw: 1, [4, 5, 6, 7]);

        Assert.That(header is not null, Is.EqualTo(isFound));
    }

    // The wiring of each is in its source.
    [TestCase("avr/keypad", $"--board uno --clock 16M {ShieldPins} --size 16x2")]
    [TestCase("avr/terminal", "--clock 1M --pins rs=PA6,rw=PA4,e=PA5,d4=PA0,d5=PA1,d6=PA2,d7=PA3")]
    [TestCase("avr/ramps", "--board mega --clock 16M --pins rs=PH1,e=PH0,d4=PA1,d5=PA3,d6=PA5,d7=PA7")]
    [TestCase("avr/backpack", "--i2c 0x27 --bus i2c --backpack common")]
    [TestCase("backpacks/uno/mcp23008", "--i2c 0x20 --bus i2c --backpack adafruit-i2c")]
    [TestCase("backpacks/uno/hc595", "--spi PB2 --bus spi --backpack adafruit-spi")]
    [TestCase("backpacks/uno/hc595-by-hand", "--spi latch=PB2,data=PB3,clock=PB5")]
    [TestCase("avr/by-hand", "--i2c 0x3F,sda=PD6,scl=PB1")]
    public void Detect_prints_flags_that_give_the_same_run_as_none(string sample, string flags)
    {
        var line = Invoke("detect", Path(sample)).ShouldSucceed().Out.TrimEnd();
        var unaided = Invoke("run", Path(sample), "--json", "--strict").ShouldSucceed();

        Assert.That(line, Does.Contain(flags));
        Assert.That(
            unaided.JsonWithout("detected"),
            Is.EqualTo(Invoke(["run", Path(sample), "--json", .. line.Split(' ')]).JsonWithout()));
    }

    [Test]
    public void What_was_worked_out_is_told_unless_it_is_the_default()
    {
        var (shield, usual) = (Invoke("run", Path("avr/keypad"), "--json"), Invoke("run", Path("avr/demo"), "--json"));

        Assert.That(shield.Error, Does.StartWith("renode-lcd: Worked out: ").And.Contain(ShieldPins));
        Assert.That((string)shield.Json["detected"]!, Does.Contain(ShieldPins));
        Assert.That((usual.Error, usual.Json["detected"]), Is.EqualTo(("", (object?)null)));
    }

    [TestCase("--pins", "rs=8,e=9,d4=5,d5=4,d6=6,d7=7", true)]
    [TestCase("--i2c", "0x27", true)]
    [TestCase("--pins", "rs=8,e=9,d4=4,d5=5,d6=6,d7=7,bl=10", false)]
    public void Flags_that_do_not_fit_are_kept_and_those_that_do_are_named(string flag, string value, bool isWrong)
    {
        var run = Invoke("run", Path("avr/keypad"), "--json", flag, value);

        Assert.That(run.Error.Contains($"It fits {ShieldPins}"), Is.EqualTo(isWrong));
        Assert.That(run.Lines[0] == "Press a button", Is.EqualTo(!isWrong));
    }

    [Test]
    public void Firmware_with_no_display_is_told_what_was_seen()
    {
        var run = Invoke("detect", Path("avr/watched"), "--json");

        Assert.That((run.Status, run.Json["flags"]), Is.EqualTo((1, (object?)null)));
        Assert.That(run.Error, Does.Contain("No display's traffic was found").And.Contain("driven high"));
    }

    [TestCase("80 'Hello' C0 'world'", false, null)]
    [TestCase("80 'Hello' 94 'row 2'", false, "20x4")]
    [TestCase("80 'Hello' D0 'third row'", false, "16x4")]
    [TestCase("80 'Twenty characters!!!'", true, "20x2")]
    [TestCase("80 'Twenty characters!!!'", false, null)]
    [TestCase("80 'Hello' 94 '    '", false, null)]
    [TestCase("94 'scrolled in' 18", true, null)]
    public void The_size_follows_from_where_text_is_put(string script, bool countsOverflow, string? size)
    {
        var bytes = script.Split('\'').SelectMany((part, index) => index % 2 == 1
            ? part.Select(character => new Written(0, 0, true, (byte)character))
            : Convert.FromHexString(part.Trim()).Select(code => new Written(0, 0, false, code)));

        Assert.That(GlassSize.Of([.. bytes], countsOverflow), Is.EqualTo(size));
    }

    [TestCase(320.0, 25_000_000)]
    [TestCase(666.667, 12_000_000)]
    [TestCase(1000.0, null)]
    [TestCase(100.0, null)]
    [TestCase(777.0, null)]
    public void The_crystal_of_an_STM32_is_the_one_that_makes_its_tick_a_millisecond(double tick, long? crystal) =>
        Assert.That(ClockGuess.OfStm32(8_000_000, tick), Is.EqualTo(crystal));

    private static string Path(string sample) => Repository.PathOf($"firmware-samples/{sample}.elf");
}
