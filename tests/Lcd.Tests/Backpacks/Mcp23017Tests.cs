using RenodeLcd.Lcd.Backpacks;
using RenodeLcd.State;

namespace RenodeLcd.Lcd.Tests;

internal sealed class Mcp23017Tests
{
    private Display display = null!;
    private Mcp23017 chip = null!;

    [SetUp]
    public void MakeShield()
    {
        display = new Display(new DisplaySpec(new()), Pins.None);
        chip = new Mcp23017(display, BackpackMap.For(Expander.Mcp23017, null));
    }

    [Test]
    public void Its_ports_alternate_and_the_pointer_wraps()
    {
        Write(0x14, 0x12, 0x01);
        Assert.That(Read(0x14, 5), Is.EqualTo("1201FFFF00"));
    }

    [Test]
    public void In_byte_mode_it_keeps_to_a_pair()
    {
        Write(0x0B, 0x20);
        Write(0x0C, 1, 2, 3);
        Assert.That((Read(0x0C, 4), Read(0x0A, 2)), Is.EqualTo(("03020302", "2020")));
    }

    [Test]
    public void In_banks_port_B_is_at_0x10_and_a_snapshot_keeps_that()
    {
        Write(0x0C, 1, 2);
        Write(0x0A, 0x80);
        var saved = StateArchive.Save(chip);
        MakeShield();
        StateArchive.Restore(chip, saved);
        Assert.That((Read(0x05, 2), Read(0x15, 2), Read(0x1A, 2)), Is.EqualTo(("8001", "8002", "00FF")));
    }

    // Red is GPA6, green GPA7 and blue GPB0. Each is lit by a low output.
    [TestCase(0x00, 0xC0, 0x01, "off")]
    [TestCase(0xFF, 0x00, 0x00, "off")]
    [TestCase(0x00, 0x80, 0x01, "red")]
    [TestCase(0x00, 0x40, 0x01, "green")]
    [TestCase(0x00, 0xC0, 0x00, "blue")]
    [TestCase(0x00, 0x00, 0x00, "white")]
    public void Any_colour_lights_the_backlight(byte inputs, byte portA, byte portB, string color)
    {
        Write(0x14, portA, portB, inputs, inputs);
        Assert.That((chip.BacklightColor, display.Glass.Backlight), Is.EqualTo((color, color != "off")));
    }

    [Test]
    public void A_key_grounds_a_pin_that_needs_its_pull_up()
    {
        chip.Grounded = () => 0x04;
        Assert.That(Read(0x12, 1), Is.EqualTo("00"));
        Write(0x0C, 0x1F);
        Assert.That(Read(0x12, 1), Is.EqualTo("1B"));
    }

    private void Write(params byte[] bytes)
    {
        Array.ForEach(bytes, value => chip.Write(value, Second));
        chip.EndTransfer();
    }

    private string Read(byte register, int count)
    {
        Write(register);
        return Convert.ToHexString([.. Enumerable.Range(0, count).Select(_ => chip.Read(Second))]);
    }
}
