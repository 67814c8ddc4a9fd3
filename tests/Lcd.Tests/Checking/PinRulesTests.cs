using RenodeLcd.Lcd.Backpacks;
using RenodeLcd.State;

namespace RenodeLcd.Lcd.Tests;

internal sealed class PinRulesTests
{
    private const Pins All = Bench.FourBitWires;

    [Test]
    public void A_driver_that_drives_every_pin_is_clean() => IsClean(new PortBench().Drive().Init().Print("ok"));

    [Test]
    public void So_is_one_that_only_ever_pulls_its_lines_low() =>
        IsClean(new PortBench { OnlyPullsLow = true }.Drive().Init().Print("ok"));

    [Test]
    public void D0_to_D3_may_be_wired_and_left_alone_on_a_4_bit_bus() =>
        IsClean(new PortBench(Bench.EightBitWires).Drive(All).Init().Print("ok"));

    [Test]
    public void Data_lines_are_rightly_inputs_while_the_busy_flag_is_read()
    {
        var board = new PortBench().Drive(All & ~Pins.Data);
        Enumerable.Range(0, 20).ToList().ForEach(_ => board.Nibble(Pins.RW, 0));
        IsClean(board.Drive().Init().Print("ok"));
    }

    [Test]
    public void A_boot_loader_may_blink_an_led_on_E()
    {
        var board = new PortBench().Drive(Pins.E);
        Enumerable.Range(0, 20).ToList().ForEach(_ => board.Put(Pins.E).Put(Pins.None).Wait(10 * Millisecond));
        Assert.That(board.Bench.Findings, Has.None.Contains("pin-"));
    }

    [TestCase(Pins.DB6, "D6 on PA13 was never made an output. Writing to an input switches its pull-up at most, so the "
        + "display's pull-ups turn every 0 into a 1.")]
    [TestCase(Pins.RS | Pins.DB4, "RS on PA4, D4 on PA11 were never made outputs. Writing")]
    [TestCase(Pins.RW, "RW on PA5 was never made an output, so the display's pull-up turns every write into a read.")]
    [TestCase(Pins.E, "E on PA6 was never made an output. Writing to an input switches its pull-up at most, so the "
        + "display gets no pulses.")]
    [TestCase(All, "RS on PA4, RW on PA5, E on PA6, D4 on PA11, D5 on PA12, D6 on PA13, D7 on PA14 were never")]
    public void Pins_left_as_inputs_are_named(Pins inputs, string problem)
    {
        var cause = OnlyCause(new PortBench().Drive(All & ~inputs).Init().Print("ok"), Rule.PinNotDriven);
        Assert.That(cause.Problem, Does.StartWith(problem));
        Assert.That(cause.Cure, inputs is Pins.RW ? Does.StartWith("Tie R/W") : Does.EndWith(": set its DIR bit."));
    }

    [TestCase(7, false)]
    [TestCase(8, true)]
    public void It_takes_eight_pulses_to_blame_a_line(int pulses, bool isBlamed)
    {
        var board = new PortBench().Drive(All & ~Pins.RW);
        Enumerable.Range(0, pulses).ToList().ForEach(_ => board.Nibble(0, 3));
        Assert.That(board.Bench.Display.Findings.Has(Rule.PinNotDriven), Is.EqualTo(isBlamed));
    }

    [TestCase(3, false)]
    [TestCase(4, true)]
    public void It_takes_four_strobes_in_a_row_to_blame_E(int strobes, bool isBlamed)
    {
        var board = new PortBench().Nibble(0, 0).Nibble(0, 0).Drive().Drive(All & ~Pins.E);
        Enumerable.Range(0, strobes).ToList().ForEach(_ => board.Nibble(0, 3));
        Assert.That(board.Bench.Display.Findings.Has(Rule.PinNotDriven), Is.EqualTo(isBlamed));
    }

    [Test]
    public void Lines_that_stay_inputs_after_a_read_are_named() => Assert.That(
        OnlyCause(new PortBench().Drive().Init().Drive(All & ~Pins.DB4).Print("outputs again"), Rule.PinNotDriven)
            .Problem,
        Does.StartWith("D4 on PA11 was not made an output again."));

    [Test]
    public void A_reset_forgets_that_pins_were_outputs()
    {
        var board = new PortBench().Drive().Init().Drive(Pins.None);
        board.Bench.Display.HostWasReset();
        Assert.That(
            OnlyCause(board.Drive(All & ~Pins.RW).Init(), Rule.PinNotDriven).Problem, Does.Contain("never made"));
    }

    [Test]
    public void The_count_goes_on_after_a_snapshot()
    {
        var board = new PortBench().Drive(All & ~Pins.RW).Nibble(0, 3).Nibble(0, 3).Nibble(0, 3).Nibble(0, 3);
        var later = new PortBench().Drive(All & ~Pins.RW);
        StateArchive.Restore(later.Bench.Display, StateArchive.Save(board.Bench.Display));
        later.Wait(Second).Nibble(0, 3).Nibble(0, 3).Nibble(0, 3).Nibble(0, 3);
        Assert.That(OnlyCause(later, Rule.PinNotDriven).Time, Is.LessThan(Millisecond));
    }

    [TestCase(Pins.RS, "UART", "the UART owns RS on PA4.", "switch the UART off while you write to the display")]
    [TestCase(Pins.DB5 | Pins.DB7, "SPI", "SPI owns D5 on PA12, D7 on PA14.", "switch SPI off")]
    [TestCase(Pins.E, "JTAG", "JTAG owns E on PA6.", "or clear DEBUG.")]
    public void A_pin_that_a_peripheral_owns_is_named(Pins taken, string owner, string problem, string cure)
    {
        var board = new PortBench().Drive(All).Init().Print("ok").Give(taken, owner).Command(0x01).Print("lost");
        var cause = OnlyCause(board, Rule.PinTaken);
        Assert.That(cause.Problem, Does.EndWith(problem));
        Assert.That(cause.Cure, Does.Contain(cure).And.Contain("such as PA0, PA1, PA2, PA3, PA7, PA8, PA9, PA10;"));
        Assert.That(cause.Time, Is.GreaterThan(55 * Millisecond));
    }

    [Test]
    public void One_that_is_taken_from_the_start_is_named_too() =>
        OnlyCause(new PortBench().Give(Pins.RS, "JTAG").Drive().Init().Print("ok"), Rule.PinTaken);

    [TestCase(true, true)]
    [TestCase(false, false)]
    public void Pulses_that_a_peripheral_makes_are_a_mistake_if_the_port_made_them_before(bool wasOwn, bool isBlamed)
    {
        var board = wasOwn ? new PortBench().Drive().Init() : new PortBench().Drive(All & ~Pins.E).Put(Pins.None);
        for (var pulse = 0; pulse < 10; pulse++)
        {
            board.Give(Pins.E, "timer 1").Wait(Millisecond).Hold(Pins.E, false).Hold(Pins.E, true);
        }
        Assert.That(board.Bench.Display.Findings.Has(Rule.PinTaken), Is.EqualTo(isBlamed));
    }

    [Test]
    public void All_taken_pins_are_named_and_no_others() => Assert.That(
        OnlyCause(
            new PortBench(Bench.EightBitWires).Drive().Init().Give(Pins.RS | Pins.DB0, "UART").Give(Pins.DB4, "SPI")
                .Command(0x11),
            Rule.PinTaken).Message,
        Does.Contain("the UART owns RS on PA4; SPI owns D4 on PA11.").And.Contain("display, and switch SPI off"));

    [Test]
    public void An_input_that_is_pulled_up_for_each_1_and_driven_for_each_0_is_no_mistake()
    {
        var board = new PortBench().Drive().Init().Drive(All & ~Pins.RS).Put(Pins.RS);
        IsClean(board.Print("ok" + new string(' ', 8)));
    }

    [Test]
    public void A_bus_may_share_the_data_lines_while_E_is_low() => IsClean(
        new PortBench().Drive().Init().Print("o").Give(Pins.HighData, "SPI").Give(Pins.HighData, null).Print("k"));

    [Test]
    public void An_owner_that_holds_the_level_that_is_wanted_does_no_harm() =>
        IsClean(new PortBench().Drive().Init().Put(Pins.RS).Give(Pins.RS, "UART").Print("ok"));

    [Test]
    public void Pins_that_need_a_fuse_changed_get_a_warning()
    {
        var board = new PortBench { TakenAsShipped = Pins.E | Pins.DB4 | Pins.DB0 }.Drive(All).Init().Print("ok");
        var warning = board.Bench.Display.Findings.All.Single();
        Assert.That((warning.Rule, warning.Severity), Is.EqualTo((Rule.PinTaken, Severity.Warning)));
        Assert.That(warning.Problem, Does.EndWith("as shipped, JTAG owns E on PA6, D4 on PA11."));
        Assert.That(warning.Cure, Does.Contain("PA3, PA8,").And.EndWith("or clear DEBUG."));
    }

    [Test]
    public void But_not_on_an_Arduino() =>
        IsClean(new PortBench(isArduino: true) { TakenAsShipped = Pins.E }.Drive().Init().Print("ok"));

    [Test]
    public void An_expander_has_directions_too()
    {
        var bench = new Bench();
        var chip = new Mcp23008(bench.Display, BackpackMap.For(Expander.Mcp23008, null));
        foreach (var levels in new byte[] { 4, 0, 4, 0, 4, 0, 4, 0 })
        {
            Array.ForEach<byte>([0x09, levels], value => chip.Write(value, bench.Wait(Millisecond).Time));
            chip.EndTransfer();
        }
        Assert.That(
            bench.Display.Findings.All.Single().Message,
            Does.Contain("E on the expander's pin 2").And.EndWith("clear its bit in the expander's IODIR."));
    }

    private static void IsClean(PortBench board)
    {
        Assert.That(board.Bench.End().Findings, Is.Empty);
        Assert.That(board.Bench.Lines[0], Is.EqualTo("ok"));
    }

    private static Finding OnlyCause(PortBench board, Rule rule)
    {
        var causes = board.Bench.End().Display.Findings.Mistakes().ConvertAll(mistake => mistake.Cause);
        Assert.That(causes.Select(cause => (cause.Rule, cause.Severity)), Is.EqualTo(new[] { (rule, Severity.Error) }));
        return causes[0];
    }
}
