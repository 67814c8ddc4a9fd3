using RenodeLcd.Lcd.Backpacks;

namespace RenodeLcd.Lcd.Tests;

internal sealed class BackpackTests
{
    private Display display = null!;
    private long time;

    private long Tick => time += 5 * Millisecond;

    [SetUp]
    public void MakeDisplay() => display = new Display(new DisplaySpec(new()), Pins.None);

    // The boards' schematics: RS, E, the backlight and its level, then D4 to D7.
    [TestCase("common", 0, 2, 3, true, 4, 5, 6, 7)]
    [TestCase("lcm1602", 0, 2, 3, false, 4, 5, 6, 7)]
    [TestCase("mjkdz", 6, 4, 7, false, 0, 1, 2, 3)]
    [TestCase("adafruit-i2c", 1, 2, 7, true, 3, 4, 5, 6)]
    [TestCase("adafruit-spi", 1, 2, 7, true, 6, 5, 4, 3)]
    [TestCase("RS=7, en=6, db4=3, d5=2, d6=1, d7=0, bl=!5", 7, 6, 5, false, 3, 2, 1, 0)]
    public void Each_board_carries_text_and_switches_its_backlight(
        string name, int rs, int e, int light, bool litWhenHigh, params int[] data)
    {
        var map =
            BackpackMap.All.FirstOrDefault(board => board.Name == name) ?? BackpackMap.For(Expander.Pcf8574, name);
        var backpack = Backpack.Create(display, map);
        var lit = litWhenHigh ? 1 << light : 0;
        foreach (var nibble in new[] { 3, 3, 3, 2, 2, 8, 0, 12, 0, 1, 0x14, 0x18, 0x16, 0x19 })
        {
            var bits = data.Select((bit, line) => (nibble >> line & 1) << bit).Sum() | nibble >> 4 << rs | lit;
            Array.ForEach([bits, bits | 1 << e, bits], each => Output(backpack, each));
        }
        Assert.That((display.Glass.ReadScreen().Lines[0].TrimEnd(), display.Glass.Backlight), Is.EqualTo(("Hi", true)));
        Assert.That(display.Findings.All, Is.Empty);
        Output(backpack, lit ^ 1 << light);
        Assert.That(display.Glass.Backlight, Is.False);
    }

    [TestCase("common", 0xFB, 0xF3)]
    [TestCase("lcm1602", 0xFB, 0xFB)]
    [TestCase("common", 0xFE, 0x06)]
    [TestCase("common", 0x51, 0x51)]
    public void A_pcf8574_reads_its_latch_less_what_is_pulled_low(string board, int written, int read)
    {
        var chip = new Pcf8574(display, BackpackMap.For(Expander.Pcf8574, board));
        chip.Write((byte)written, Tick);
        Assert.That(chip.Read(Tick), Is.EqualTo(read));
    }

    [Test]
    public void An_mcp23008_wakes_with_inputs_and_steps_through_its_registers()
    {
        var chip = new Mcp23008(display, BackpackMap.For(Expander.Mcp23008, null));
        Transfer(chip, 0x0A, 0x84);
        Assert.That((display.Glass.Backlight, display.Wires.Levels.HasAny(Pins.E)), Is.EqualTo((false, false)));
        Transfer(chip, 0x0A, 0x84, 0x03, 0x02);
        Assert.That((display.Glass.Backlight, display.Wires.Levels.HasAny(Pins.E)), Is.EqualTo((true, true)));
        Transfer(chip, 0x07, 0xFF, 0xFF);
        Transfer(chip, 0x07);
        // INTF and INTCAP are read-only. Of the two inputs, GP0 is free and GP1 is RS, pulled up and inverted.
        Assert.That(
            Enumerable.Range(0, 6).Select(_ => (int)chip.Read(Tick)),
            Is.EqualTo(new[] { 0, 0, 0x84, 0x84, 0x03, 0x02 }));
    }

    [Test]
    public void In_byte_mode_an_mcp23008_stays_on_one_register()
    {
        var chip = new Mcp23008(display, BackpackMap.For(Expander.Mcp23008, null));
        Transfer(chip, 0x05, 0xFF);
        Transfer(chip, 0x06, 0x11, 0x01);
        Assert.That((chip.Read(Tick), chip.Read(Tick)), Is.EqualTo(((byte)0x01, (byte)0x01)));
        Transfer(chip, 0x09);
        Assert.That(chip.Read(Tick), Is.EqualTo(0x7B));
    }

    [TestCase("ywrobot", "common, lcm1602, mjkdz")]
    [TestCase("rs=8", "a bit from 0 to 7")]
    [TestCase("d0=1", "a bit from 0 to 7")]
    [TestCase("e=!1", "a bit from 0 to 7")]
    [TestCase("rs=1,e=1", "twice")]
    [TestCase("rs=1,rs=2", "twice")]
    [TestCase("rs=0,d4=4,d5=5,d6=6", "no wire to E, D7")]
    public void A_wrong_map_is_explained(string map, string message) => Assert.That(
        () => new Pcf8574(display, BackpackMap.For(Expander.Pcf8574, map)),
        Throws.TypeOf<InputException>().With.Message.Contains(message));

    [Test]
    public void Bytes_handed_over_at_once_get_their_time_and_gaps_stay_whole()
    {
        var pace = new BusPace();
        Assert.That(
            (pace.Pass(9, 100_000, Second), pace.Pass(9, 100_000, Second)),
            Is.EqualTo((Second + 90_000, Second + 180_000)));
        Assert.That(pace.TimeAt(Second + 2 * Millisecond), Is.EqualTo(Second + 2 * Millisecond + 180_000));
        Assert.That(pace.TimeAt(2 * Second), Is.EqualTo(2 * Second));
    }

    private void Transfer(I2cBackpack chip, params int[] bytes)
    {
        Array.ForEach(bytes, value => chip.Write((byte)value, Tick));
        chip.EndTransfer();
    }

    private void Output(Backpack backpack, int bits)
    {
        switch (backpack)
        {
            case Mcp23008 chip:
                Transfer(chip, 0x09, bits);
                Transfer(chip, 0x00, 0);
                break;
            case Pcf8574 chip:
                Transfer(chip, bits);
                break;
            case ShiftRegister chip:
                Enumerable.Range(0, 8).ToList().ForEach(bit => chip.ShiftBit((bits << bit & 0x80) != 0));
                chip.Latch(Tick);
                break;
        }
    }
}
