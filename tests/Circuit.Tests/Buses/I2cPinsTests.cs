namespace RenodeLcd.Circuit.Tests;

/// <summary>A master that toggles pins as UM10204 draws it.</summary>
internal sealed class I2cPinsTests
{
    private const uint Clock = 1, Data = 2;

    private WirePort port = null!;
    private I2cBus bus = null!;
    private Recorder device = null!;
    private uint pulledLow;

    [SetUp]
    public void Wire()
    {
        (device, pulledLow) = (new Recorder(), 0);
        Build();
    }

    [Test]
    public void A_write_and_a_read_after_a_repeated_start_reach_the_device()
    {
        Start();
        bool[] acknowledges = [Write(0x4E), Write(0x5A)];
        Start();
        Assert.That(acknowledges.Append(Write(0x4F)), Is.All.True);
        Assert.That(new[] { Read(acknowledge: true), Read(acknowledge: false) }, Is.EqualTo(new[] { 0x41, 0x42 }));
        Stop();
        Assert.That(device.Calls, Is.EqualTo(new[] { "write", "5A", "restart", "read", "out", "out", "stop" }));
        Assert.That(port.Levels, Is.EqualTo(Clock | Data));
    }

    [Test]
    public void Another_address_gets_no_acknowledge_and_its_bytes_go_nowhere()
    {
        Start();
        Assert.That(new[] { Write(0x7E), Write(0x4E) }, Is.All.False);
        Stop();
        Assert.That((device.Calls.Count, bus.UnansweredByHand), Is.EqualTo((0, 0x3F)));
    }

    [Test]
    public void Data_that_moves_in_the_same_store_as_the_clock_is_no_condition()
    {
        Start();
        foreach (var bit in "010011101110000011")
        {
            Set(Clock | Data, bit == '1' ? Clock | Data : Clock);
            Set(Clock | Data, 0);
        }
        Assert.That(device.Calls, Is.EqualTo(new[] { "write", "C1" }));
    }

    [Test]
    public void A_transfer_carries_on_from_a_snapshot_in_the_middle_of_a_byte()
    {
        Start();
        Write(0x4F);
        var bits = new List<bool> { Bit(true), Bit(true) };
        var state = StateArchive.Save(bus);
        Build();
        StateArchive.Restore(bus, state);
        bits.AddRange(Enumerable.Range(0, 6).Select(_ => Bit(true)));
        Assert.That(string.Concat(bits.Select(bit => bit ? '1' : '0')), Is.EqualTo("01000001"));
    }

    private void Build()
    {
        (port, bus) = (new WirePort(2, new Timeline(() => 0)), new I2cBus());
        port.SetChip(new Drive(Low: pulledLow));
        bus.AddPins(port[0], port[1]);
        bus.Attach(0x27, device);
    }

    private void Set(uint pins, uint levels) =>
        port.SetChip(new Drive(Low: pulledLow = pulledLow & ~pins | pins & ~levels));

    private void Start()
    {
        Set(Data, Data);
        Set(Clock, Clock);
        Set(Data, 0);
        Set(Clock, 0);
    }

    private void Stop()
    {
        Set(Data, 0);
        Set(Clock, Clock);
        Set(Data, Data);
    }

    private bool Bit(bool isHigh)
    {
        Set(Data, isHigh ? Data : 0);
        Set(Clock, Clock);
        var seen = port[1].IsHigh;
        Set(Clock, 0);
        return seen;
    }

    private int Exchange(int value) =>
        Enumerable.Range(0, 8).Aggregate(0, (seen, bit) => seen << 1 | (Bit((value << bit & 0x80) != 0) ? 1 : 0));

    private bool Write(int value) => Exchange(value) == value & !Bit(true);

    private int Read(bool acknowledge)
    {
        var value = Exchange(0xFF);
        Bit(!acknowledge);
        return value;
    }

    private sealed class Recorder : II2cDevice
    {
        private byte next = 0x41;

        public List<string> Calls { get; } = [];

        public bool Start(bool isRead) => Note(isRead ? "read" : "write");

        public bool Write(byte value) => Note($"{value:X2}");

        public byte Read()
        {
            Note("out");
            return next++;
        }

        public void Finish() => Note("stop");

        public void Restart() => Note("restart");

        private bool Note(string call)
        {
            Calls.Add(call);
            return true;
        }
    }
}
