using System.Globalization;

namespace RenodeLcd.Avr.Tests;

internal sealed class FirmwareTests
{
    private const long Millisecond = 1_000_000;

    [Test]
    public void The_demo_greets_over_a_wave_with_no_finding()
    {
        var board = Board.Uno(Repository.PathOf("firmware-samples/avr/demo.elf"));

        board.Chip.RunUntilTime(100 * Millisecond);

        Assert.That(board.Lines, Is.EqualTo(new[] { "Hello, Renode! ⓪", "④⑤⑥⑦⑦⑦⑥⑤④③②①①①②③" }));
        Assert.That(board.Display.Findings.All, Is.Empty);
    }

    [Test]
    public void The_terminal_sample_polls_the_busy_flag_and_wakes_for_each_byte()
    {
        var board = Board.Mega16(Repository.PathOf("firmware-samples/avr/terminal.elf"));
        board.Chip.RunUntilTime(100 * Millisecond);

        var echo = Converse(board, "ATmega16", 200 * Millisecond);

        Assert.That(board.Lines, Is.EqualTo(new[] { "Type on the UART", "ATmega16        " }));
        Assert.That(echo, Is.EqualTo("ATmega16"));
        Assert.That(board.Display.Findings.All, Is.Empty);
    }

    [Test]
    public void Floats_on_the_chip_agree_with_the_host()
    {
        var board = Board.Uno(Repository.PathOf("firmware-samples/avr/benchmarks/computing.elf"));
        var expected = Enumerable.Range(1, 100)
            .Sum(step => Math.Sin(step * 0.01) * Math.Sqrt(step) / Math.Log(step + 1));

        board.Chip.RunUntilTime(150 * Millisecond);

        Assert.That(board.Lines[0], Does.StartWith("   0 "));
        Assert.That(
            double.Parse(board.Lines[0][5..], CultureInfo.InvariantCulture),
            Is.EqualTo(expected).Within(0.001));
    }

    // tests/robot/avr-packaged-firmware.robot expects the same screens of the next two in Renode.
    [Test]
    public void Stdiodemo_greets_and_shows_what_it_is_told_to()
    {
        Tools.RequirePackage("avr-libc, with its examples,", "/usr/share/doc/avr-libc/examples/stdiodemo");
        var board = Board.Mega16(Build("stdiodemo.elf"));

        board.Chip.RunUntilTime(200 * Millisecond);
        Assert.That(board.Lines, Is.EqualTo(new[] { "Hello world!    ", "                " }));
        var reply = Converse(board, "l Renode\r", 400 * Millisecond);

        Assert.That(board.Lines, Is.EqualTo(new[] { "Got Renode      ", "                " }));
        Assert.That(reply, Does.Contain("OK"));
    }

    [Test]
    public void A_sketch_on_the_Arduino_core_uses_pins_serial_ADC_and_EEPROM_without_a_warning()
    {
        Tools.RequirePackage("arduino-core-avr", "/usr/share/arduino/hardware/arduino/avr");
        var board = Board.Uno(Build("sketch.elf"));
        var warnings = new List<string>();
        board.Chip.Warning += (message, _) => warnings.Add(message);
        board.Chip.Adc.SetInput(0, 2.5);
        board.Chip.RunUntilTime(200 * Millisecond);

        board.Chip.Reset();
        var reply = Converse(board, "arduino\r", 400 * Millisecond);

        Assert.That(board.Lines, Is.EqualTo(new[] { "Resets 1 A0 2.50", "ARDUINO         " }));
        Assert.That(reply, Is.EqualTo("Ready\r\nARDUINO\r\n"));
        Assert.That(warnings, Is.Empty);
    }

    private static string Build(string name)
    {
        Repository.Tool("avr-gcc");
        // Relative, since make cannot take a space in a target.
        Tools.Run("make", "-C", Repository.PathOf("firmware-samples/avr"), $"../../artifacts/firmware/{name}");
        return Path.Combine(Tools.WorkFolder, name);
    }

    private static string Converse(Board board, string typed, long until)
    {
        var reply = "";
        board.Chip.Usarts[0].Transmitted += value => reply += (char)value;
        typed.ToList().ForEach(letter => board.Chip.Usarts[0].Receive((byte)letter));
        board.Chip.RunUntilTime(until);
        return reply;
    }
}
