namespace RenodeLcd.Lcd.Tests;

internal sealed class PortWiringTests
{
    private readonly PortWiring wiring = new();

    [OneTimeSetUp]
    public void Wire()
    {
        wiring.Add(3, Pins.E);
        wiring.Add(31, Pins.DB7);
    }

    [Test]
    public void Bits_and_pins_translate_both_ways() =>
        Assert.That((wiring.ToPins(0x8000_0001), wiring.ToBits(Pins.E | Pins.RS)), Is.EqualTo((Pins.DB7, 8u)));

    [TestCase(0x8000_0008u, 0x8000_0008u, 0u, (uint)(Pins.E | Pins.DB7))]
    [TestCase(0x8000_0008u, 0x8000_0000u, 0u, (uint)Pins.DB7)]
    [TestCase(0u, 0x8000_0000u, 8u, (uint)Pins.E)]
    [TestCase(0u, 8u, 8u, (uint)Pins.DB7)]
    public void A_free_E_is_high_only_with_a_pull_up_and_other_ports_pins_stay(
        uint outputs, uint driven, uint pulledUp, uint high)
    {
        var display = new Bench().After(10, Pins.RS, Pins.RS).Display;
        Assert.That(
            wiring.TryMerge(display.Wires, outputs, driven, pulledUp, out var levels, out var floating),
            Is.True);
        display.SetPins(levels, floating, Second);
        Assert.That(display.Wires.Levels & Bench.FourBitWires, Is.EqualTo((Pins)high | Pins.RS));
        Assert.That(wiring.TryMerge(display.Wires, outputs | 1, driven | 1, pulledUp, out _, out _), Is.False);
    }

    [Test]
    public void One_port_pin_may_drive_both_enables()
    {
        var shared = new PortWiring();
        shared.Add(0, Pins.E);
        shared.Add(0, Pins.E2);
        Assert.That((shared.ToPins(1), shared.ToBits(Pins.E | Pins.E2)), Is.EqualTo((Pins.E | Pins.E2, 1u)));
    }
}
