using RenodeLcd.Lcd.Panel;

namespace RenodeLcd.Cli.Tests;

internal sealed class RunTests : Scratch
{
    [Test]
    public void The_demo_prints_its_last_screen_and_no_escape_code_when_piped()
    {
        var run = Invoke("demo").ShouldSucceed();
        Assert.That(run.Out, Does.Contain("│Hello, Renode! ⓪│").And.Not.Contain("\u001B"));
        Assert.That(run.Error, Is.Empty);
    }

    [Test]
    public void The_chip_named_in_an_ELF_chooses_the_board_and_its_wiring()
    {
        var run = Invoke("run", Sample("avr/terminal"), "--json");
        Assert.That(run.Lines, Is.EqualTo(new[] { "Type on the UART", "" }));
        Assert.That(((string)run.Json["serial"]!, (double)run.Json["time"]!), Is.EqualTo(("\r\n>", 2.0)));
    }

    [TestCase("stm32/hello-f1", "bluepill")]
    [TestCase("stm32/hello-f4", "nucleo-f401re")]
    public void The_core_named_in_an_ARM_ELF_chooses_the_board(string sample, string board) =>
        Assert.That(BoardChoice.For(FirmwareImage.Load(Sample(sample)), null).Board.Name, Is.EqualTo(board));

    [TestCase("rs=8,e=9,d4=4,d5=5,d6=6,d7=7")]
    [TestCase("RS=pb0, EN=D9, DB4=PD4, d5=5, d6=d6, d7=PD7")]
    public void Pins_have_the_names_of_the_chip_and_the_numbers_of_the_Arduino(string pins)
    {
        var run = Invoke("run", Sample("avr/keypad"), "--pins", pins, "--json", "--for", "200ms");
        Assert.That((run.Lines[0], run.Error), Is.EqualTo(("Press a button", "")));
    }

    [Test]
    public void The_Arduinos_analog_pins_are_port_C()
    {
        string[] names = ["A0", "14", "a5"];
        Assert.That(names.Select(name => $"{Board.Uno.Pinout.Find(name)}"), Is.EqualTo(new[] { "PC0", "PC0", "PC5" }));
    }

    [Test]
    public void A_display_that_saw_no_traffic_names_the_pins_that_toggled()
    {
        var run = Invoke("run", Sample("avr/keypad"), "--for", "200ms", "--pins", Board.Uno.UsualPins).ShouldSucceed();
        Assert.That(run.Error, Does.Contain("saw no traffic").And.Contain("PB0 (8), PB1 (9)").And.Contain("PD7 (7)"));
    }

    [Test]
    public void A_backpack_at_the_wrong_address_gets_a_hint_about_addresses() =>
        Assert.That(
            Invoke("run", Sample("avr/backpack"), "--i2c", "0x3F", "--for", "200ms").Error,
            Does.Contain("saw no traffic").And.Contain("Check the address"));

    [Test]
    public void Expect_stops_at_the_character_that_completes_the_text()
    {
        var run = Invoke("demo", "--expect", "Hello, R", "--for", "1h", "--json").ShouldSucceed();
        Assert.That(run.Lines[0], Is.EqualTo("Hello, R"));
    }

    [Test]
    public void Text_that_never_shows_fails_the_run_and_the_screen_is_still_printed()
    {
        var run = Invoke("demo", "--expect", "Goodbye", "--for", "200ms", "--json");
        Assert.That((run.Status, run.Lines[0]), Is.EqualTo((1, "Hello, Renode! ⓪")));
        Assert.That(run.Error, Does.Contain("'Goodbye' did not show"));
    }

    [TestCase("no-wait-after-clear", "", 0)]
    [TestCase("no-wait-after-clear", "--strict", 1)]
    [TestCase("no-wait-after-clear", "--strict --lenient --ignore write-while-busy,data-hold", 0)]
    [TestCase("decimal-row-address", "--strict", 0)]
    public void Only_an_error_under_strict_fails_a_run(string sample, string flags, int status)
    {
        var run = Invoke(["run", .. Faulty(sample), .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.That(run.Status, Is.EqualTo(status), run.Out);
    }

    [Test]
    public void A_finding_names_the_drivers_function() =>
        Assert.That(
            (string?)Invoke(["run", .. Faulty("rs-with-e"), "--json"]).Json["findings"]![0]!["symbol"],
            Is.EqualTo("lcd_write_nibble"));

    // The sample waits 2 ms for a Clear Display that takes 1.52 ms at 270 kHz.
    [TestCase("--oscillator", "270k", false)]
    [TestCase("--oscillator", "190kHz", true)]
    [TestCase("--clock", "24M", true)]
    public void The_clocks_decide_whether_a_delay_is_enough(string flag, string value, bool isTooShort) =>
        Assert.That(
            Invoke(["run", .. Faulty("short-wait-after-clear"), flag, value, "--json"]).Findings
                .Contains("error write-while-busy"),
            Is.EqualTo(isTooShort));

    [Test]
    public void A_cold_start_finds_a_missing_power_on_wait() =>
        Assert.That(
            Invoke(["run", .. Faulty("no-power-on-wait"), "--cold-start", "--json"]).Findings,
            Does.Contain("error power-on-wait"));

    [TestCase("pcf8574", "--i2c 0x27", "RAM ok, BF ok")]
    [TestCase("pcf8574", "--i2c 39 --backpack mjkdz", "RAM ok, BF ok")]
    [TestCase("pcf8574", "--i2c 0x27 --backpack rs=0,rw=1,e=2,d4=4,d5=5,d6=6,d7=7,bl=!3", "RAM ok, BF ok")]
    [TestCase("mcp23008", "--i2c 0x20 --backpack adafruit-i2c", "Write only")]
    [TestCase("mcp23008-rw", "--i2c 0x20 --backpack mcp23008:rw=0,rs=1,e=2,d4=3,d5=4,d6=5,d7=6,bl=7", "RAM ok, BF ok")]
    [TestCase("hc595", "--spi 10", "Write only")]
    [TestCase("hc595-by-hand", "--spi clock=13,latch=10,data=11", "Write only")]
    public void Firmware_reaches_the_display_through_a_backpack(string sample, string wiring, string secondRow)
    {
        var run = Invoke(["run", Sample($"backpacks/uno/{sample}"), .. wiring.Split(' '), "--for", "400ms", "--json"]);
        Assert.That((run.Lines[1], (bool)run.Json["backlight"]!), Is.EqualTo((secondRow, true)));
        Assert.That(run.Findings, Has.None.StartsWith("error"));
    }

    [Test]
    public void The_picture_is_a_reference_image_of_the_last_screen()
    {
        Invoke("demo", "--expect", "H", "--png", "h.png").ShouldSucceed();
        var letter = ReferenceImage.ReadDots("h.png").Split('\n').Take(7).Select(row => row[..5]);
        Assert.That(letter, Is.EqualTo(new[] { "#...#", "#...#", "#...#", "#####", "#...#", "#...#", "#...#" }));
    }

    [Test]
    public void An_illegal_opcode_ends_the_run_and_fails_it_under_strict()
    {
        var run = Invoke("run", Write("bad.hex", ":020000000100FD\n:00000001FF\n"), "--strict");
        Assert.That(run.Status, Is.EqualTo(1));
        Assert.That(run.Error, Does.Contain("The CPU stopped").And.Contain("Illegal opcode 0x0001"));
    }

    [Test]
    public void What_comes_from_the_UART_stays_text()
    {
        string[] arguments = ["run", Fixture("restless.hex"), "--board", "atmega16", "--for", "100ms"];
        var (text, json) = (Invoke(arguments), Invoke([.. arguments, "--json"]));
        Assert.That(text.Out, Does.Contain("\\x1B[2J<b>\"\\x9B\\x07"));
        Assert.That((string?)json.Json["serial"], Is.EqualTo("\u001B[2J<b>\"\u009B\a"));
        Assert.That(text.Out + json.Out, Does.Not.Match(@"[\p{Cc}-[\n]]"));
    }

    [Test]
    public void Of_endless_serial_output_the_end_is_kept()
    {
        var state = new RunState(null!);
        for (var count = 0; count <= RunState.MostSerialBytes; count++)
        {
            state.AddSerial((byte)(count == 0 ? 'a' : 'b'));
        }
        Assert.That(state.Serial, Is.EqualTo(new string('b', RunState.MostSerialBytes)));
    }

    [Test]
    public void An_interrupted_run_still_reports_and_finishes_its_trace()
    {
        var run = Invoke(
            terminal => terminal with { Interruption = new CancellationToken(canceled: true) },
            "demo", "--for", "1h", "--trace", "t.vcd", "--json");
        Assert.That(run.Status, Is.EqualTo(130));
        Assert.That((double)Invoke("replay", "t.vcd", "--json").Json["time"]!, Is.EqualTo((double)run.Json["time"]!));
    }
}
