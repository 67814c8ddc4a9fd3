namespace RenodeLcd.Avr.Tests;

internal sealed class TwiTests
{
    private const int Address = 0x27;

    private Bench bench = null!;
    private Recorder device = null!;

    [SetUp]
    public void AttachDevice()
    {
        bench = new Bench();
        device = new Recorder(bench.Chip);
        bench.Chip.Twi.Bus.Attach(Address, device);
    }

    [TestCase(72, 0, 100_000)]
    [TestCase(12, 0, 400_000)]
    [TestCase(198, 1, 10_000)]
    public void A_byte_reaches_the_device_after_nine_clocks(int bitRate, int prescaler, int hertz)
    {
        (bench["TWBR"], bench["TWSR"]) = (bitRate, prescaler);
        Perform("TWSTA");
        Send(Address << 1);
        var start = bench.Chip.Cycle;

        Send(0x55);

        Assert.That(device.LastWriteAt - start, Is.EqualTo(9 * Bench.Hertz / hertz));
    }

    [Test]
    public void A_write_a_repeated_start_and_a_read_give_the_status_codes_of_the_datasheet()
    {
        int[] statuses =
        [
            Perform("TWSTA"), Send(Address << 1), Send(0x55),
            Perform("TWSTA"), Send((Address << 1) | 1), Perform("TWEA"), Perform(),
        ];
        var received = bench["TWDR"];
        bench.Write("TWCR", "TWINT", "TWEN", "TWSTO");
        bench.Wait(100);

        Assert.That(statuses, Is.EqualTo(new[] { 0x08, 0x18, 0x28, 0x10, 0x40, 0x50, 0x58 }));
        Assert.That(device.Calls, Is.EqualTo(new[] { "write", "55", "restart", "read", "out", "out", "stop" }));
        Assert.That((received, bench["TWSR"], bench["TWCR"]), Is.EqualTo((0xA5, 0xF8, 0x04)));
    }

    [TestCase(0x40, 0x20)]
    [TestCase(0x41, 0x48)]
    public void Nobody_acknowledges_another_address(int header, int status)
    {
        Perform("TWSTA");

        Assert.That(Send(header), Is.EqualTo(status));
        Assert.That(device.Calls, Is.Empty);
    }

    [Test]
    public void A_start_that_is_asked_for_during_a_stop_follows_it()
    {
        Perform("TWSTA");
        bench.Write("TWCR", "TWINT", "TWEN", "TWSTO");

        Assert.That(Perform("TWSTA"), Is.EqualTo(0x08));
    }

    [Test]
    public void Writing_TWDR_during_a_transfer_is_a_collision()
    {
        bench.Write("TWCR", "TWINT", "TWEN", "TWSTA");

        bench["TWDR"] = 0x12;

        Assert.That((bench["TWDR"], bench.IsSet("TWWC")), Is.EqualTo((0xFF, true)));
    }

    [Test]
    public void With_a_device_on_the_bus_both_lines_read_high() => Assert.That(bench.Read("PINC"), Is.EqualTo(0x30));

    private int Send(int value)
    {
        bench["TWDR"] = value;
        return Perform();
    }

    private int Perform(params string[] bits)
    {
        bench.Write("TWCR", ["TWINT", "TWEN", .. bits]);
        for (var waited = 0; bench["TWCR"] < 0x80 && waited < 20_000; waited++)
        {
            bench.Wait(1);
        }
        return bench["TWSR"] & 0xF8;
    }

    private sealed class Recorder(Microcontroller chip) : II2cDevice
    {
        public List<string> Calls { get; } = [];

        public long LastWriteAt { get; private set; }

        public bool Start(bool isRead)
        {
            Calls.Add(isRead ? "read" : "write");
            return true;
        }

        public bool Write(byte value)
        {
            Calls.Add($"{value:X2}");
            LastWriteAt = chip.Cycle;
            return true;
        }

        public byte Read()
        {
            Calls.Add("out");
            return 0xA5;
        }

        public void Restart() => Calls.Add("restart");

        public void Finish() => Calls.Add("stop");
    }
}
