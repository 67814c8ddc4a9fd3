namespace RenodeLcd.Cli.Tests;

internal sealed class SpellingTests
{
    private static Circuit Read(string flags) => Experiments.Of([Demo, .. flags.Split(' ')]).Circuit;

    [TestCase("12,11,5,4,3,2", "rs=PB4,e=PB3,d4=PD5,d5=PD4,d6=PD3,d7=PD2")]
    [TestCase("(12,10,11,5,4,3,2)", "rs=PB4,rw=PB2,e=PB3,d4=PD5,d5=PD4,d6=PD3,d7=PD2")]
    [TestCase("12,255,11,5,4,3,2", "rs=PB4,e=PB3,d4=PD5,d5=PD4,d6=PD3,d7=PD2")]
    [TestCase("8,9,0,1,2,3,4,5,6,7", "rs=PB0,e=PB1,d0=PD0,d1=PD1,d2=PD2,d3=PD3,d4=PD4,d5=PD5,d6=PD6,d7=PD7")]
    [TestCase("8,A0,9,0,1,2,3,4,5,6,7", "rs=PB0,rw=PC0,e=PB1,d0=PD0,d1=PD1,d2=PD2,d3=PD3,d4=PD4,d5=PD5,d6=PD6,d7=PD7")]
    [TestCase("rs=PB.4,rw=gnd,e=portb.3,d4=PD_5,d5=4,d6=3,d7=2,bl=5V", "rs=PB4,e=PB3,d4=PD5,d5=PD4,d6=PD3,d7=PD2")]
    public void Pins_are_read_as_sketches_have_them(string given, string meant)
    {
        var circuit = Read($"--pins {given}");
        Assert.That(circuit.Wiring.Flags, Is.EqualTo($"--pins {meant}"));
        Assert.That(circuit.Notes, Has.One.Contains(meant));
    }

    [TestCase("0x27", 0x27, false)]
    [TestCase("27", 0x27, true)]
    [TestCase("39", 0x27, true)]
    [TestCase("63", 0x3F, false)]
    [TestCase("3f", 0x3F, true)]
    [TestCase("0x4E", 0x27, true)]
    [TestCase("0x7E", 0x3F, true)]
    [TestCase("0x1B", 0x1B, false)]
    [TestCase("78", 0x4E, false)]
    [TestCase("0x50", 0x50, false)]
    public void An_address_is_read_as_one_that_an_expander_can_have(string given, int meant, bool hasNote)
    {
        var circuit = Read($"--i2c {given}");
        Assert.That((((I2cWiring)circuit.Wiring).Address, circuit.Notes.Count > 0), Is.EqualTo((meant, hasNote)));
        Assert.That(((I2cWiring)Read(circuit.Wiring.Flags).Wiring).Address, Is.EqualTo(meant));
    }

    [TestCase("--size 1602 --controller hd44780", "16x2", "HD44780U", 2)]
    [TestCase("--module LCD2004A --controller KS0066", "20x4", "KS0066U", 2)]
    [TestCase("--size 2x8 --module ST7066", "8x2", "ST7066U", 2)]
    [TestCase("--module KS0066-2402", "24x2", "KS0066U", 0)]
    [TestCase("--size 16x1 --controller KS0070B", "16x1", "KS0070B", 0)]
    public void A_display_is_named_as_shops_name_it(string flags, string size, string chip, int notes)
    {
        var circuit = Read(flags);
        var spec = new DisplaySpec(circuit.Display);
        Assert.That((spec.Layout.Name, spec.Chip.Name, circuit.Notes.Count), Is.EqualTo((size, chip, notes)));
    }

    [Test]
    public void A_supply_may_have_its_unit_for_a_point() =>
        Assert.That(Read("--supply 3V3").Display.Supply, Is.EqualTo(3.3));

    [TestCase("--pins 12,11,5,4,3", "takes 6, 7, 10 or 11")]
    [TestCase("--pins rs=GND,e=11,d4=5,d5=4,d6=3,d7=2", "no pin 'GND'")]
    [TestCase("--size 1702", "Unknown size '1702'")]
    public void What_has_no_reading_is_refused(string flags, string message) =>
        Invoke(["demo", .. flags.Split(' ')]).ShouldBeRefused(message);
}
