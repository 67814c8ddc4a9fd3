using RenodeLcd.Circuit;
using RenodeLcd.Lcd.Backpacks;

namespace RenodeLcd.Lcd.Tests;

internal sealed class WiringRulesTests
{
    private const string Text = "Temperature: 21";
    private const string Script = "3 3 3 2 28 0C 01 06 'Temperature:_21'";

    private static IEnumerable<(Pins, Pins)> Pairs =>
        from one in HeaderPin.In(Bench.FourBitWires)
        from other in HeaderPin.In(Bench.FourBitWires)
        where one.Pin < other.Pin
        select (one.Pin, other.Pin);

    [TestCaseSource(nameof(Pairs))]
    public void Any_two_crossed_lines_are_named((Pins One, Pins Other) pair)
    {
        var cause = OnlyCause(new PortBench(crossed: pair).Drive().Init().Print(Text).Bench);
        var (one, other) = (HeaderPin.NamesOf(pair.One), HeaderPin.NamesOf(pair.Other));
        // R/W never moves, so nothing shows where it went.
        Assert.That(cause.Problem, pair.One is Pins.RW
            ? Does.Contain($"{other} arrives at {one}")
            : Does.Contain($"{one} arrives at {other}"));
    }

    [Test]
    public void So_are_data_lines_in_reverse() => Assert.That(
        OnlyCause(new PortBench(crossed: [(Pins.DB4, Pins.DB7), (Pins.DB5, Pins.DB6)])
            .Drive().Init().Print(Text).Bench).Cure,
        Does.StartWith("Move the wires (D7 to D4, D6 to D5, D5 to D6, D4 to D7), or"));

    [TestCase("n3 4100us n3 n3 n2 C28 C0C C01", Bench.FourBitWires)]
    [TestCase("n3 4100us n3 n3 n2 C2C C0E C06", Bench.FourBitWires)]
    [TestCase("C38 C0C C01", Bench.EightBitWires)]
    public void An_unusual_initialisation_on_the_right_wires_is_no_mismatch(string script, Pins wires) => Assert.That(
        new Bench(wires: wires).Run($"{script} 'Temperature:_21'").End().Findings, Is.Empty);

    [Test]
    public void Whole_bytes_after_a_4_bit_function_set_are_named() => Assert.That(
        OnlyCause(new Bench(wires: Bench.EightBitWires).Run("C38 C28 C0C C01 C06 'eight'")).Message,
        Does.StartWith("Function Set chose 4 bits, and whole bytes follow").And.Contain("DL = 1"));

    [Test]
    public void Nibbles_after_an_8_bit_function_set_are_named() => Assert.That(
        OnlyCause(new Bench().Run("n3 4100us n3 n3 n2 C38 C0C C01 C06 'four'")).Message,
        Does.StartWith("Function Set chose 8 bits, and nibbles follow").And.Contain("DL = 0"));

    [Test]
    public void An_8_bit_driver_on_four_wires_is_named() => Assert.That(
        OnlyCause(new Bench { IsFourBit = false }.Run("C38 C0C C01 C06 'eight'")).Message,
        Does.Contain("fits an 8-bit bus, but only D4 to D7 are wired. Wire D0 to D3"));

    [Test]
    public void Text_with_no_initialisation_at_all_is_no_mismatch() => Assert.That(
        new Bench().Run("C80 'some_text'").End().Display.Findings.Mistakes()[0].Cause.Problem,
        Does.EndWith("The display was never initialised."));

    [Test]
    public void A_4_bit_driver_may_put_whole_bytes_on_eight_wires() => Assert.That(
        new Bench(wires: Bench.EightBitWires) { IsFourBit = true }.Run("n3 4100us n3 n3 n2 C28 C0C C01 'ok'")
            .End().Findings,
        Is.Empty);

    [Test]
    public void E_is_missed_where_all_other_lines_move()
    {
        var bench = new Bench(wires: Bench.FourBitWires);
        bench.Display.SetPins(Pins.None, Pins.E, 0);
        bench.Display.HostWasReset();
        for (var step = 0; step < 16; step++)
        {
            Assert.That(bench.End().Findings, Is.Empty);
            bench.Display.SetPins(step % 2 == 0 ? Pins.RS | Pins.Data : Pins.None, Pins.E, bench.Time);
        }
        Assert.That(bench.End().Findings, Is.EqualTo(["error pin-not-driven"]));
    }

    [Test]
    public void But_not_where_one_of_them_stands_still([Values(0, 1)] int level)
    {
        var display = new Display(new DisplaySpec(new()), Bench.FourBitWires);
        for (var step = 0; step < 40; step++)
        {
            display.SetPins((step % 2 == 0 ? Pins.Data : 0) | (level == 1 ? Pins.RS : 0), Pins.E, step * Millisecond);
        }
        display.Review(Second);
        Assert.That(display.Findings.All, Is.Empty);
    }

    [TestCase("common", "mjkdz", "fits the pin map 'common', and this backpack is wired as 'mjkdz'. Give the "
        + "driver this board's pins (rs=6,rw=5,e=4,d4=0,d5=1,d6=2,d7=3,bl=!7)")]
    [TestCase("mjkdz", "lcm1602", "fits the pin map 'mjkdz'")]
    [TestCase("common", "adafruit-i2c", "with the PCF8574 ('common'), and this display has the MCP23008. Use a driver")]
    [TestCase("adafruit-i2c", "common", "with the MCP23008 ('adafruit-i2c'), and this display has the PCF8574")]
    public void A_driver_for_another_backpack_is_named(string meant, string fitted, string message) =>
        Assert.That(OnlyCause(new Driver(meant, fitted: fitted).Run(Script).Bench).Message, Does.Contain(message));

    [Test]
    public void So_is_one_for_a_backpack_on_a_display_with_I2C_built_in()
    {
        var bench = new Bench(new() { Controller = "AiP31068" });
        var chip = new Aip31068(bench.Display);
        foreach (var (nibble, index) in Convert.FromHexString("3332280C0106").Concat(Text.Select(each => (byte)each))
            .SelectMany(value => new[] { value & 0xF0, value << 4 & 0xF0 }).Select((each, index) => (each, index)))
        {
            foreach (var enable in new[] { 4, 0 })
            {
                chip.Write((byte)(nibble | enable | (index < 12 ? 0 : 1)), bench.Wait(3 * Millisecond).Time);
                chip.EndTransfer();
            }
        }
        Assert.That(OnlyCause(bench).Problem, Does.EndWith("PCF8574 ('common'), and this display has the AiP31068."));
    }

    [TestCase("common", "lcm1602")]
    [TestCase("mjkdz", "mjkdz")]
    [TestCase("adafruit-i2c", "adafruit-i2c")]
    [TestCase("adafruit-spi", "adafruit-spi")]
    public void The_right_backpack_is_no_mismatch(string meant, string fitted) => Assert.That(
        new Driver(meant, fitted: fitted).Run(Script.Replace("06 ", "")).Bench.End().Findings, Is.Empty);

    [TestCase(0x3F, "0x3F, where nothing answers, and has sent nothing to the display at 0x27. "
        + "Give the driver 0x27, or 0x4E")]
    [TestCase(0x20, "calls I2C address 0x20")]
    [TestCase(0x4E, "shifted left once too often")]
    [TestCase(0x13, "not shifted left")]
    public void A_call_to_another_address_is_named(int called, string message)
    {
        var (bench, bus, _) = OnBus();
        Enumerable.Range(0, 128).Append(called).ToList().ForEach(address => bus.Call(address, isRead: false));
        Assert.That(OnlyCause(bench).Message, Does.Contain(message));
    }

    [Test]
    public void A_scan_or_a_call_to_an_absent_sensor_is_not()
    {
        var (bench, bus, _) = OnBus();
        Enumerable.Range(0, 128).Append(0x68).ToList().ForEach(address => bus.Call(address, isRead: false));
        Assert.That(bench.End().Findings, Is.Empty);
    }

    [Test]
    public void The_finding_goes_once_the_display_gets_its_own_traffic()
    {
        var (bench, bus, chip) = OnBus();
        bus.Call(0x38, isRead: false);
        Assert.That(bench.End().Findings, Is.Not.Empty);
        chip.Write(0, bench.Time);
        Assert.That(bench.End().Findings, Is.Empty);
    }

    private static (Bench, I2cBus, Pcf8574) OnBus()
    {
        var (bench, bus) = (new Bench(), new I2cBus());
        var chip = new Pcf8574(bench.Display, BackpackMap.For(Expander.Pcf8574, null));
        bus.Attach(0x27, chip.AsDevice(new Timeline(() => bench.Time)));
        chip.Rules.Place = (bus, 0x27);
        return (bench, bus, chip);
    }

    private static Finding OnlyCause(Bench bench)
    {
        var causes = bench.End().End().Display.Findings.Mistakes().ConvertAll(mistake => mistake.Cause);
        Assert.That(
            causes.Select(cause => (cause.Rule, cause.Severity)),
            Is.EqualTo(new[] { (Rule.WiringMismatch, Severity.Error) }));
        return causes[0];
    }
}
