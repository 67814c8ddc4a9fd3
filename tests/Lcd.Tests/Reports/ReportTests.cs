using RenodeLcd.Lcd.Reports;

namespace RenodeLcd.Lcd.Tests;

internal sealed class ReportTests
{
    [Test]
    public void History_decodes_transfers_and_folds_polls()
    {
        var bench = Bench.Ready().Run("C48 D15 CC1 'a' CC1 R C1C")
            .Send(Operation.InstructionWrite, 1).Run("r r r r n4");
        Assert.That(BusReport.History(bench.Display, 10).Split('\n').Select(line => line[19..]), Is.EqualTo(new[]
        {
            "instruction 48  Set CGRAM Address 0x08",
            "write       15  #.#.# to CGRAM 0x08",
            "instruction C1  Set DDRAM Address 0x41",
            "write       61  'a' to DDRAM 0x41",
            "instruction C1  Set DDRAM Address 0x41",
            "read        61  'a' at DDRAM 0x41",
            "instruction 1C  Display Shift: right",
            "instruction 01  Clear Display",
            "status      80  busy, address 0x00 ×2",
            "instruction 4-  ignored: the controller was busy",
        }));
    }

    [Test]
    public void History_keeps_the_latest_1024_transfers()
    {
        var bench = Bench.Ready().Write([.. Enumerable.Range(0, 2000).Select(count => count % 251)]);
        Assert.That(bench.Display.History.Latest(int.MaxValue).Select(transfer => (int)transfer.Value),
            Is.EqualTo(Enumerable.Range(2000 - 1024, 1024).Select(count => count % 251)));
        Assert.That(bench.Display.History.Latest(1).Single().Time, Is.EqualTo(bench.Time - 100 * Microsecond));
    }

    [Test]
    public void State_gives_the_registers()
    {
        var bench = Bench.Ready().Run("C0E C05 C18 C4A").Pulse(Operation.DataWrite, 0);
        Assert.That(StateReport.State(bench.Display, bench.Time), Is.EqualTo("""
            Module:     generic, 16x2, HD44780U, ROM A00, 270 kHz, 5 V
            Wired:      RS, RW, E, D4, D5, D6, D7
            Backlight:  on
            Function:   4-bit, 2 lines, 5x8 dots; waiting for the second nibble
            Display:    on, underline on, blink off
            Entry mode: decrement, shift on
            Shifted:    1 to the left
            Address:    CGRAM 0x0A
            Busy:       no
            """));
    }

    [Test]
    public void State_gives_the_tall_font() => Assert.That(
        StateReport.State(new Bench().Init(function: "4").Display, Second),
        Does.Contain("4-bit, 1 line, 5x11 dots"));

    [Test]
    public void Dumps_give_addresses_bytes_and_what_they_show()
    {
        var display = Bench.Ready().Run("CD4 'Hi' C49 DE4").Display;
        Assert.That(
            StateReport.Ddram(display).Split('\n')[3],
            Does.StartWith("54: 48 69 20 ").And.EndWith("  |Hi                  |"));
        Assert.That(StateReport.Cgram(display).Split('\n')[2][10..18], Is.EqualTo("..#.. E4"));
    }
}
