namespace RenodeLcd.Cli.Tests;

/// <summary>What each sample does is in firmware-samples/stalls/main.c.</summary>
internal sealed class StallTests
{
    private static string HintOf(string file, params string[] flags) => string.Concat(
        Invoke(["run", Repository.PathOf($"firmware-samples/stalls/{file}"), .. flags, .. Duration(flags)])
            .Error.Split('\n').Where(line => line.Contains("It waits", StringComparison.Ordinal))
            .Select(line => line["renode-lcd: ".Length..]));

    private static string[] Duration(string[] flags) => flags.Contains("--for") ? [] : ["--for", "400ms"];

    [TestCase("pin", "It waits in await_sensor, reading PD7 (7), where nothing is attached.")]
    [TestCase("slow-pin", "It waits in await_sensor_slowly, reading PD7 (7), where nothing is attached.")]
    [TestCase("flag", "It waits in await_flag.")]
    [TestCase("time-limit", "It waits in await_flag_a_while, counting ticks towards a time limit.")]
    [TestCase("i2c", "It waits in call_i2c, calling I2C address 0x68, where nothing answers.")]
    [TestCase("handler", "It waits in await_flag, inside an interrupt handler, with interrupts off.")]
    public void Both_engines_name_what_an_avr_waits_for(string way, string hint)
    {
        Assert.That(HintOf($"uno/{way}.elf"), Is.EqualTo(hint));
        RequireRenode();
        Assert.That(HintOf($"uno/{way}.elf", "--engine", "renode"), Is.EqualTo(hint));
    }

    // As arm-none-eabi-nm has it.
    [Test]
    public void A_Thumb_function_begins_at_its_first_instruction() => Assert.That(
        FirmwareImage.Load(Sample("stalls/bluepill/i2c")).Functions.Single(each => each.Name == "call_i2c").Address,
        Is.EqualTo(0x080000B4));

    [TestCase("pin", "It waits in await_sensor, reading PC13, where nothing is attached.")]
    [TestCase("pin-often", "It waits in await_sensor, reading PC13, where nothing is attached.")]
    [TestCase("flag", "It waits in await_flag.")]
    [TestCase("i2c", "It waits in call_i2c, calling I2C address 0x68, where nothing answers.")]
    [TestCase("handler", "It waits in await_flag, inside an interrupt handler, which holds off interrupts of the "
        + "same or a lower priority.")]
    [TestCase("idle", "")]
    [TestCase("sleep", "")]
    [TestCase("long-delay", "")]
    public void An_stm32_gets_a_hint_only_if_it_is_stuck(string way, string hint)
    {
        RequireRenode();
        Assert.That(HintOf($"bluepill/{way}.elf"), Is.EqualTo(hint));
    }

    [Test]
    public void Firmware_that_is_not_stuck_gets_no_hint_even_in_a_run_that_fails(
        [Values("idle.elf", "idle.hex", "sleep.elf", "delays.elf", "long-delay.elf", "scan.elf")] string file) =>
        Assert.That(HintOf($"uno/{file}", "--expect", "never", "--for", "1s"), Is.Empty);

    [Test]
    public void A_loop_that_is_about_to_draw_by_itself_is_not_blamed_on_a_pin() =>
        Assert.That(Invoke("run", Sample("menu/menu"), "--for", "400ms").Error, Is.Empty);

    [Test]
    public void A_hex_file_is_placed_by_address()
    {
        var hint = HintOf("uno/pin.hex");
        Assert.That(hint, Does.Match(@"^It waits at 0x[0-9A-F]{4}, reading PD7 \(7\), where nothing is attached\.$"));
        var elf = FirmwareImage.Load(Sample("stalls/uno/pin"));
        Assert.That(elf.FunctionAt(Convert.ToUInt32(hint[14..18], 16)), Is.EqualTo("digitalRead"));
    }

    [Test]
    public void A_pin_with_a_part_is_named_only_in_a_run_that_fails()
    {
        string[] button = ["--part", "button,pin=7,to=vcc"];
        Assert.That(HintOf("uno/pin.elf", button), Is.Empty);
        Assert.That(
            HintOf("uno/pin.elf", [.. button, "--expect", "Done"]), Does.EndWith("reading PD7 (7), which stays low."));
    }

    [Test]
    public void A_device_at_the_address_ends_the_wait() =>
        Assert.That(HintOf("uno/i2c.elf", "--part", "ds1307"), Is.Empty);

    [Test]
    public void Probing_leaves_no_mark_on_the_results()
    {
        var run = Invoke("run", Sample("stalls/uno/pin"), "--json").ShouldSucceed();
        Assert.That((run.Lines[0], (double)run.Json["time"]!), Is.EqualTo(("Ready", 2.0)));
    }
}
