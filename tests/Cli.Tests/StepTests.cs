using System.Text;

namespace RenodeLcd.Cli.Tests;

/// <summary>With the samples in firmware-samples/counter. A0 reads 1024 V / 5.</summary>
internal sealed class StepTests : Scratch
{
    private static readonly string[] Everything =
        ["expect Count 0", "press button", "set analog volts 2.5", "expect A0 512", "send hi", "expect hi", "reset"];

    [Test]
    public void Steps_operate_the_parts_and_every_finished_screen_is_listed()
    {
        var run = Run("calm", Everything, "--screens").ShouldSucceed();
        Assert.That(Screens(run), Is.EqualTo(new[]
        {
            "Count 0|A0 0", "Count 1|A0 0", "Count 1|A0 512", "Count 1|A0 512 hi", "Count 1|A0 512",
        }));
        Assert.That(run.Json["screens"]!.AsArray().Select(screen => (double)screen!["time"]!), Is.Ordered);
    }

    [Test]
    public void A_run_ends_at_a_finished_screen_though_the_firmware_wipes_it(
        [Values("press button", "expect Count", "wait 100ms")] string last) =>
        Assert.That(
            Run("restless", ["wait 100ms", last]).ShouldSucceed().Lines,
            Is.EqualTo(new[] { last.EndsWith("button", StringComparison.Ordinal) ? "Count 1" : "Count 0", "A0 0" }));

    [Test]
    public void An_expect_that_is_missed_fails_after_its_own_limit_and_ends_the_steps()
    {
        var run = Run("calm", ["wait 1s", "expect Count 1", "press button"], "--for", "300ms");
        Assert.That((run.Status, run.Lines[0], (double)run.Json["time"]!), Is.EqualTo((1, "Count 0", 1.3)));
        Assert.That(run.Error, Does.Contain("'Count 1' did not show on a finished screen"));
    }

    [Test]
    public void An_expect_takes_no_screen_that_is_half_drawn_or_left_from_before_a_reset()
    {
        Assert.That(Run("restless", ["set analog volts 2.5", "expect \"A0 5 \""]).Status, Is.EqualTo(1));
        Assert.That(Run("calm", ["send hi", "expect hi", "reset", "expect hi"]).Status, Is.EqualTo(1));
    }

    [Test]
    public void The_expect_flag_comes_after_the_steps()
    {
        string[] steps = ["expect Count 0", "press button"];
        Run("calm", steps, "--expect", "Count 1").ShouldSucceed();
        Assert.That(Run("calm", steps, "--expect", "Count 0").Status, Is.EqualTo(1));
    }

    [Test]
    public void Sending_to_firmware_that_never_listens_fails() => Assert.That(
        Invoke("run", Sample("screens/once"), "--do", "send hi"),
        Has.Property(nameof(Outcome.Status)).EqualTo(1).And.Property(nameof(Outcome.Error)).Contains("no UART"));

    [Test]
    public void A_button_that_bounces_is_counted_more_than_once()
    {
        var run = Invoke(
            "run", Sample("counter/calm"), "--part", "button,pin=7,bounce=90ms", "--do", "expect Count 0", "--do",
            "hold button", "--do", "wait 200ms", "--json");
        Assert.That(run.Lines[0], Is.EqualTo("Count 4"));
    }

    [TestCase("press knob", "Unknown part 'knob'. Choose one of: button, analog.")]
    [TestCase("press button up", "has no key 'up'")]
    [TestCase("press analog", "It takes set, for volts")]
    [TestCase("turn button 1", "cannot be turned")]
    [TestCase("set analog ohms 1", "Choose from: volts")]
    [TestCase("set analog volts 6", "from 0 to 5")]
    [TestCase("wait 5", "wait 500ms")]
    [TestCase("expect", "Write one of: wait 500ms")]
    [TestCase("jump", "Write one of: wait 500ms")]
    public void A_wrong_step_is_refused_with_what_is_valid(string step, string message) =>
        Run("calm", [step]).ShouldBeRefused(message);

    [TestCase("buton,pin=8", "Choose one of: button, level")]
    [TestCase("level,pim=8", "Choose from: pin, value, name")]
    [TestCase("level", "needs pin")]
    [TestCase("level,pin=PZ1", "Choose from PB0-PB7")]
    [TestCase("level,pin=8,value=2", "Choose 0 or 1")]
    [TestCase("button,pin=8", "Two parts are called 'button'")]
    [TestCase("level,pin=8,name=adc", "'adc' is taken")]
    [TestCase("level,pin=8,name=a b", "cannot be a part's name")]
    public void A_wrong_part_is_refused_with_what_is_valid(string part, string message) =>
        Run("calm", [], "--part", part).ShouldBeRefused(message);

    [Test]
    public void A_steps_file_reads_the_same_however_it_was_saved(
        [Values("utf-8", "utf-8 bom", "utf-16", "utf-16 bom", "utf-16BE bom", "utf-32 bom", "latin1")] string form,
        [Values("\n", "\r\n", "\r")] string lineEnd)
    {
        var encoding = Encoding.GetEncoding(form.Split(' ')[0]);
        var text = "# A test\n\n  Wait 1 ms # rest\nexpect 20°C #1   # hot\nsend \" a\\r\" # quoted\nreset";
        var bytes = encoding.GetBytes(text.Replace("\n", lineEnd, StringComparison.Ordinal));
        Write("steps.txt", [.. form.EndsWith("bom", StringComparison.Ordinal) ? encoding.GetPreamble() : [], .. bytes]);
        Assert.That(Experiments.Of(Demo, "--steps", "steps.txt").Steps, Is.EqualTo(new Step[]
        {
            new Step.Wait(Duration.Millisecond), new Step.Expect("20°C #1"), new Step.Send(" a\r"), new Step.Reset(),
        }));
    }

    [TestCase("expect \"Count 0\"  # not \"Count 1\"", "Count 0")]
    [TestCase("expect \"a \"b\"\" # c", "a \"b\"")]
    [TestCase("expect \"Press \"#\" now\"", "Press \"#\" now")]
    [TestCase("expect \"a  # b\"#c", "a  # b")]
    public void Quotes_may_stand_in_a_text_and_in_its_comment(string step, string text) =>
        Assert.That(Experiments.Of(Demo, "--do", step).Steps, Is.EqualTo(new[] { new Step.Expect(text) }));

    [Test]
    public void Send_takes_an_escape_for_one_byte_and_other_text_as_UTF8() => Assert.That(
        ((Step.Send)Experiments.Of(Demo, "--do", @"send \x00\xFF°").Steps[0]).Bytes,
        Is.EqualTo(new byte[] { 0x00, 0xFF, 0xC2, 0xB0, 0x0A }));

    [Test]
    public void A_mistake_in_a_steps_file_names_its_line() =>
        Invoke("demo", "--steps", Write("steps.txt", "reset\n\nwiat 1s")).ShouldBeRefused("'steps.txt', line 3");

    [TestCase("count.eep", ":0100000029D6\n:00000001FF\n")]
    [TestCase("count.eep", ":02000004008179\n:0100000029D6\n:00000001FF\n")]
    [TestCase("count.bin", ")")]
    [TestCase("count.ihex", "\r\n; Saved by hand\r\n:0100000029D6\r\n:00000001FF\r\n")]
    [TestCase("count.eep", "S0030000FC\nS104000029D2\nS9030000FC\n")]
    [TestCase("count.srec", "S2058100002950\nS804000000FB\n")]
    [TestCase("count.eep", ")\0\0\0")]
    public void The_EEPROM_is_loaded_from_a_file(string name, string contents) =>
        Assert.That(Run("calm", [], "--eeprom", Write(name, contents)).Lines[0], Is.EqualTo("Count 42"));

    [TestCase(":", "Count 59")]
    [TestCase(":12:30\0", "Count 59")]
    [TestCase("S1234567", "Count 84")]
    public void Raw_EEPROM_contents_may_begin_like_a_record(string contents, string line) =>
        Assert.That(Run("calm", [], "--eeprom", Write("count.bin", contents)).Lines[0], Is.EqualTo(line));

    [TestCase("count.txt", "My EEPROM\n:0100000029D6\n:00000001FF\n", "line 1")]
    [TestCase("count.txt", ":0100000029D7\n:00000001FF\n", "checksum")]
    [TestCase("count.eep", "0x29,0xff\n", "line 1")]
    [TestCase("count.eep", ":020000040001F9\n:0100000029D6\n:00000001FF\n", "does not fit")]
    [TestCase("count.elf", "\u007FELF\u0001\u0001", "is an ELF")]
    public void A_wrong_EEPROM_file_is_not_loaded_as_something_else(string name, string contents, string message) =>
        Run("calm", [], "--eeprom", Write(name, contents)).ShouldBeRefused(message);

    [Test]
    public void An_EEPROM_file_that_does_not_fit_is_refused() =>
        Run("calm", [], "--eeprom", Write("big.bin", new byte[1025])).ShouldBeRefused("1024 bytes of EEPROM");

    [Test]
    public void An_EEPROM_file_beside_a_HEX_is_offered_unless_it_is_empty_or_given()
    {
        string[] run = ["run", Write("a.hex", File.ReadAllBytes(Fixture("restless.hex"))), "--board", "atmega16"];
        Write("a.eep", ":00000001FF\n");
        Assert.That(Invoke(run).Error, Does.Not.Contain("a.eep"));
        Write("a.eep", ":0100000029D6\n:00000001FF\n");
        Assert.That(Invoke(run).Error, Does.Contain("'a.eep' lies beside"));
        Assert.That(Invoke([.. run, "--eeprom", "a.eep"]).Error, Does.Not.Contain("a.eep"));
    }

    [Test]
    public void Check_compares_every_finished_screen_and_not_only_the_last()
    {
        string[] steps = ["expect Count 0", "press button", "press button"];
        string[] flags = ["--controller", "HD44780U", "--supply", "5", "--ignore", "write-while-busy"];
        Invoke(["check", .. Arguments("calm", steps), .. flags]).ShouldSucceed();
        var check = Invoke(["check", .. Arguments("hasty", steps), .. flags]);
        Assert.That(check.Status, Is.EqualTo(1));
        Assert.That(check.Out, Does.Contain("1 of 6 cases fail").And.Contain("│ount 1 "));
    }

    [Test]
    public void Check_fails_when_a_step_does() => Assert.That(
        Invoke(["check", .. Arguments("calm", ["expect Count 9"]), "--for", "100ms"]),
        Has.Property(nameof(Outcome.Status)).EqualTo(1).And.Property(nameof(Outcome.Out)).Contains("step failed"));

    [Test]
    public void Both_engines_take_the_steps_alike([Values("calm", "restless")] string sample)
    {
        RequireRenode();
        string[] flags = ["--screens", "--eeprom", Write("count.bin", [0xFF])];
        string[] steps = sample == "calm" ? Everything : Everything[..4];
        Assert.That(
            Run(sample, steps, [.. flags, "--engine", "renode"]).ShouldSucceed().Out,
            Is.EqualTo(Run(sample, steps, flags).Out));
    }

    [Test]
    public void Init_turns_parts_and_steps_into_a_test_that_passes()
    {
        RequireRenode();
        Invoke(["init", .. Arguments("calm", [.. Everything, "wait 100ms"])]).ShouldSucceed();
        Assert.That(File.ReadAllText("lcd.repl"), Does.Contain("button: Parts.Button @ sysbus\n    pin: \"7\""));
        Assert.That(File.ReadAllText("lcd.robot"), Does.Contain("Press Part    button"));
        Assert.That(RenodeTest.Run(Folder, "lcd.robot").Out, Does.Contain("finished successfully"));
    }

    private static string[] Arguments(string sample, string[] steps) =>
    [
        Sample($"counter/{sample}"), "--part", "button,pin=7", "--part", "analog,pin=A0",
        .. steps.SelectMany(step => new[] { "--do", step }),
    ];

    private static Outcome Run(string sample, string[] steps, params string[] flags) =>
        Invoke(["run", .. Arguments(sample, steps), "--json", .. flags]);

    private static IEnumerable<string> Screens(Outcome run) => run.Json["screens"]!.AsArray()
        .Select(screen => string.Join('|', screen!["lines"]!.AsArray().Select(line => ((string)line!).TrimEnd())));
}
