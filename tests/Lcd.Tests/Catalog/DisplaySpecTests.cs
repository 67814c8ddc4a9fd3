namespace RenodeLcd.Lcd.Tests;

internal sealed class DisplaySpecTests
{
    [TestCase("", "16x2 HD44780U A00 yellow-green 150")]
    [TestCase("module=nhd-0420e2z", "20x4 KS0066U F00 blue 150")]
    [TestCase("module=KS0070B-1602", "16x2 KS0070B F00 yellow-green 150")]
    [TestCase("module=KS0066-2402", "24x2 KS0066U F00 yellow-green 200")]
    [TestCase("module=L4044", "40x4 KS0066U F00 yellow-green 200")]
    [TestCase("module=L4044 size=8x1 controller=ST7066U rom=A02 theme=blue", "8x1 ST7066U A02 blue 200")]
    public void A_module_gives_defaults_that_options_override(string options, string expected)
    {
        var spec = Spec(options);
        Assert.That(
            $"{spec.Layout.Name} {spec.Chip.Name} {spec.Rom.Name} {spec.Theme.Name} "
            + $"{spec.Module.ResponseTime / Millisecond}",
            Is.EqualTo(expected));
    }

    [TestCase("", 500, 230, 40, 10, 80, 10, 160, 15)]
    [TestCase("supply=4.5", 500, 230, 40, 10, 80, 10, 160, 15)]
    [TestCase("supply=3.3", 1000, 450, 60, 20, 195, 10, 360, 40)]
    [TestCase("controller=KS0066U", 500, 230, 40, 10, 80, 10, 120, 30)]
    [TestCase("controller=KS0066U supply=2.7", 1000, 450, 60, 20, 195, 10, 360, 30)]
    [TestCase("controller=SPLC780D", 400, 150, 30, 10, 40, 10, 100, 15)]
    [TestCase("controller=SPLC780D supply=3.3", 400, 150, 30, 10, 40, 10, 100, 40)]
    [TestCase("controller=ST7066U supply=3.3", 1200, 140, 0, 10, 40, 10, 100, 40)]
    [TestCase("module=KS0070B-1602", 500, 220, 40, 10, 60, 10, 120, 30)]
    [TestCase("module=NHD-0420E2Z", 500, 300, 100, 10, 60, 10, 90, 30)]
    [TestCase("module=NHD-0420E2Z controller=HD44780U", 500, 230, 40, 10, 80, 10, 160, 15)]
    [TestCase("module=KS0066-2402", 400, 150, 30, 10, 40, 10, 120, 30)]
    public void Limits_are_the_datasheets_for_chip_supply_and_module(string options, params int[] figures)
    {
        var (bus, wait) = (Spec(options).Bus, Spec(options).PowerOnWait / Millisecond);
        Assert.That(
            new[]
            {
                bus.Cycle, bus.EnableHigh, bus.AddressSetup, bus.AddressHold, bus.DataSetup, bus.DataHold,
                bus.ReadDelay, wait,
            },
            Is.EqualTo(figures));
    }

    [Test]
    public void A_module_does_not_get_a_shorter_setup_time_from_a_lower_supply() =>
        Assert.That(
            (Spec("module=NHD-0420E2Z supply=3.3").Bus.AddressSetup, Spec("module=NHD-0420E2Z supply=3.3").Bus.Cycle),
            Is.EqualTo((100, 1000)));

    [Test]
    public void The_24x2_has_its_own_execution_times_at_250_kHz()
    {
        var times = Spec("module=KS0066-2402 oscillator=250000").Times;
        Assert.That(
            new[] { times.ClearOrHome, times.Instruction, times.Data },
            Is.EqualTo(new[] { 1_640_000, 40_000, 40_000 }).Within(1));
    }

    [TestCase("module=LM016", "'LM016'", "NHD-0420E2Z, KS0070B-1602, KS0066-2402, L4044")]
    [TestCase("size=16x3", "'16x3'", "16x1-split")]
    [TestCase("controller=x", "controller", "HD44780U, KS0066U, KS0070B, ST7066U, SPLC780D")]
    [TestCase("rom=\u001b[1m", "\\x1B[1m", "A00, A02, F00")]
    [TestCase("theme=red", "theme", "yellow-green, blue")]
    [TestCase("oscillator=270", "270 Hz", "125000 to 410000")]
    [TestCase("oscillator=410001", "410001 Hz", "125000 to 410000")]
    [TestCase("oscillator=fast", "NaN", "125000 to 410000")]
    [TestCase("supply=12", "12 V", "2.7 to 5.5")]
    public void A_wrong_option_is_named_with_what_is_valid(string options, string cause, string cure) =>
        Assert.That(
            () => Spec(options),
            Throws.TypeOf<InputException>().With.Message.Contains(cause).And.Message.Contains(cure));

    [Test]
    public void Options_survive_serialising()
    {
        const string All = "module=L4044 size=8x1 controller=ST7066U rom=A02 oscillator=190000 supply=3.3 "
            + "theme=blue cold-start lenient";
        Assert.That(DisplayOptions.Deserialize(All).Serialize(), Is.EqualTo(All));
        Assert.That(DisplayOptions.Deserialize(""), Is.EqualTo(new DisplayOptions()));
    }

    private static DisplaySpec Spec(string options) => new(DisplayOptions.Deserialize(options));
}
