using RenodeLcd.State;

namespace RenodeLcd.Lcd.Tests;

internal sealed class SupplyRuleTests
{
    [TestCase("module=NHD-0420E2Z supply=4.6", 5, "NHD-0420E2Z is supplied with 4.6 V, .* asks for 4.7 to 5.5 V")]
    [TestCase("module=NHD-0420E2Z supply=4.7", 3.3, null)]
    [TestCase("module=NHD-0420E2Z supply=3.3", null, "supplied with 3.3 V")]
    [TestCase("module=KS0066-2402 supply=4.5", 3.3, null)]
    [TestCase("module=KS0066-2402 supply=4.4", 3.3, "4.5")]
    [TestCase("module=KS0070B-1602 supply=2.7", 3.3, "asks for 2.75 to 5.5 V")]
    [TestCase("module=KS0070B-1602 supply=3.3", 3.3, null)]
    [TestCase("module=KS0070B-1602", 3.3, "pins reach 3.3 V, and the KS0070B-1602 at 5 V needs 3.5 V")]
    [TestCase("controller=KS0070B supply=4.8", 3.3, "the KS0070B at 4.8 V needs 3.36 V")]
    [TestCase("module=KS0070B-1602", 3.5, null)]
    [TestCase("module=KS0070B-1602", null, null)]
    [TestCase("controller=KS0066U", 1.8, "needs 2.2 V")]
    [TestCase("controller=KS0066U supply=4", 2.5, "needs 2.8 V")]
    [TestCase("", 3.3, null)]
    [TestCase("supply=2.7", 3.3, null)]
    public void Supply_and_input_level_are_held_to_the_datasheet_once(string options, double? volts, string? problem)
    {
        var source = new StubSource("lcd_print") { Stack = [0], Volts = volts };
        var bench = Bench.Ready(DisplayOptions.Deserialize(options), source: source).Run("'ab'");
        bench.Display = bench.Display.Revive(StateArchive.Save(bench.Display));
        bench.Display.Source = source;
        var finding = bench.Run("'c'").Display.Findings.All.SingleOrDefault();
        Assert.That(
            finding?.ToString(),
            problem is null ? Is.Null : Does.Match($@"^warning supply-range at \S+ ms\n.*{problem}"));
    }

    [Test]
    public void An_expander_drives_the_display_at_its_own_supply([Values("common", "adafruit-spi")] string board)
    {
        var driver = new Driver(board, new() { Module = "KS0070B-1602" });
        driver.Bench.Display.Source = new StubSource { Volts = 3.3 };
        Assert.That(driver.Run("3 3 3 2 28 0C 'ok'").Bench.Findings, Is.Empty);
    }

    [Test]
    public void A_low_supply_is_found_behind_a_backpack_too() => Assert.That(
        new Driver("common", new() { Module = "NHD-0420E2Z", Supply = 3.3 }).Run("3 3 3 2 28").Bench.Findings,
        Is.EqualTo(new[] { "warning supply-range" }));

    [Test]
    public void An_open_drain_reaches_the_supply_of_the_display()
    {
        var bench = Bench.Ready(new() { Module = "KS0070B-1602" }, Bench.EightBitWires, new StubSource { Volts = 3.3 });
        bench.Floating = Pins.RS;
        bench.After(Microsecond, ((byte)'a').ToDataPins(), Pins.Data)
            .After(Microsecond, Pins.E, Pins.E).After(Microsecond, Pins.None, Pins.E);
        Assert.That((bench.Lines[0], bench.Findings.Contains("warning supply-range")), Is.EqualTo(("a", false)));
    }

    [TestCase(Pins.Backlight, Pins.Backlight, true)]
    [TestCase(Pins.Backlight, Pins.None, false)]
    [TestCase(Pins.Backlight16, Pins.Backlight16, true)]
    [TestCase(Pins.Backlight16, Pins.None, false)]
    [TestCase(Pins.Backlight | Pins.Backlight16, Pins.Backlight16, true)]
    [TestCase(Pins.Backlight | Pins.Backlight16, Pins.Backlight, false)]
    [TestCase(Pins.Backlight | Pins.Backlight16, Pins.Backlight | Pins.Backlight16, false)]
    public void The_KS0070B_module_has_its_anode_on_pin_16(Pins wired, Pins high, bool isLit) => Assert.That(
        new Bench(new() { Module = "KS0070B-1602" }, Bench.FourBitWires | wired).After(1, high, wired).Screen.Backlight,
        Is.EqualTo(isLit));
}
