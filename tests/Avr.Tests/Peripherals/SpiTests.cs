namespace RenodeLcd.Avr.Tests;

internal sealed class SpiTests
{
    [TestCase(0, 0, 4)]
    [TestCase(0, 1, 2)]
    [TestCase(1, 0, 16)]
    [TestCase(2, 1, 32)]
    [TestCase(3, 0, 128)]
    public void A_byte_is_exchanged_after_eight_clocks(int rate, int doubleSpeed, int divisor)
    {
        var (bench, device) = Start(0x50 | rate);
        bench["SPSR"] = doubleSpeed;

        bench["SPDR"] = 0x12;
        bench.Wait(2000);

        Assert.That(device.Received, Is.EqualTo(new[] { (0x12, 8L * divisor) }));
        Assert.That(bench["SPDR"], Is.EqualTo(0x03));
    }

    [Test]
    public void DORD_reverses_the_bits_both_ways()
    {
        var (bench, device) = Start(0x70);

        bench["SPDR"] = 0x12;
        bench.Wait(32);

        Assert.That((device.Received.Single().Value, bench["SPDR"]), Is.EqualTo((0x48, 0xC0)));
    }

    [Test]
    public void The_flags_clear_on_an_access_to_SPDR_only_after_SPSR_was_read()
    {
        var (bench, _) = Start(0x50);
        bench["SPDR"] = bench["SPDR"] = 1;
        bench.Wait(32);

        bench.Read("SPDR");
        Assert.That(bench.Read("SPSR"), Is.EqualTo(0xC0));
        bench.Read("SPDR");
        Assert.That(bench.Read("SPSR"), Is.Zero);
    }

    private static (Bench Bench, Recorder Device) Start(int control)
    {
        var bench = new Bench();
        var device = new Recorder(bench.Chip);
        (bench.Chip.Spi.Device, bench["SPCR"]) = (device, control);
        return (bench, device);
    }

    private sealed class Recorder(Microcontroller chip) : ISpiDevice
    {
        public List<(int Value, long Cycle)> Received { get; } = [];

        public byte Exchange(byte value)
        {
            Received.Add((value, chip.Cycle));
            return 0x03;
        }
    }
}
