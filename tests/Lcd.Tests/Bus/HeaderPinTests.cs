namespace RenodeLcd.Lcd.Tests;

internal sealed class HeaderPinTests
{
    // The header of the KS0066 24x2 module, and E2 beyond it.
    [TestCase(4, "RS")]
    [TestCase(5, "RW R/W")]
    [TestCase(6, "E en")]
    [TestCase(7, "D0 DB0")]
    [TestCase(14, "d7 db7")]
    [TestCase(15, "BL backlight")]
    [TestCase(17, "E2")]
    public void A_pin_is_found_by_its_number_and_by_its_names_in_any_case(int number, string names)
    {
        Assert.That(HeaderPin.Numbered(number)?.Number, Is.EqualTo(number));
        Assert.That(names.Split(' ').Select(name => HeaderPin.Find(name)?.Number), Is.All.EqualTo(number));
    }

    [Test]
    public void Firmware_cannot_drive_the_supply() =>
        Assert.That(new[] { HeaderPin.Numbered(2), HeaderPin.Numbered(3), HeaderPin.Find("VDD") }, Is.All.Null);

    [TestCase("20x4", "RS, E, D4, D5, D6, D7")]
    [TestCase("40x4", "RS, E, D4, D5, D6, D7, E2")]
    public void Only_a_40x4_needs_a_second_enable(string size, string pins) =>
        Assert.That(HeaderPin.NamesOf(HeaderPin.RequiredFor(GlassLayout.All.Named(size, "size"))), Is.EqualTo(pins));
}
