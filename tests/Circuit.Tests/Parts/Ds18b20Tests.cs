namespace RenodeLcd.Circuit.Tests.Parts;

internal sealed class Ds18b20Tests
{
    private const string PowerOn = "50054B467FFF0C101C";

    private PartBench bench = null!;

    [SetUp]
    public void MakeBench() => bench = new PartBench("ds18b20,pin=0");

    [TestCase(480, true)]
    [TestCase(450, false)]
    public void It_answers_only_a_reset_that_is_long_enough(int microseconds, bool answers)
    {
        bench.Pulse(0, Signal.Low, microseconds * Microsecond);
        Assert.That(bench.Time(0, true), answers ? Is.InRange(15, 60) : Is.Null);
        Assert.That(bench.Time(0, false), answers ? Is.InRange(60, 240) : Is.Zero);
    }

    [TestCase(14, 60, 15, true)]
    [TestCase(40, 60, 15, false)]
    [TestCase(1, 14, 15, false)]
    [TestCase(1, 60, 45, false)]
    public void Slots_must_keep_to_the_datasheet(int one, int zero, int sampleAt, bool works)
    {
        Send("");
        foreach (var bit in Bits("CCBE"))
        {
            Slot(bit ? one : zero, 61);
        }
        Assert.That(Read(9, sampleAt), works ? Is.EqualTo(PowerOn) : Is.EqualTo(new string('F', 18)));
    }

    // Sixteenths of a degree in two's complement, least significant byte first.
    [TestCase("125", "7F", 750_000, "D007")]
    [TestCase("-25.0625", "7F", 750_000, "6FFE")]
    [TestCase("25.0625", "7F", 750_000, "9101")]
    [TestCase("25.0625", "5F", 375_000, "9001")]
    [TestCase("10.625", "1F", 93_750, "A800")]
    public void It_reads_85_until_a_conversion_has_had_its_time(
        string temperature, string configuration, int microseconds, string reading)
    {
        bench.Part.Set("temperature", temperature);
        Send($"CC4E4B46{configuration}");
        Send("CC44");
        bench.Wait((microseconds - 5000) * Microsecond);
        Assert.That(Read(1), Is.EqualTo("00"));
        Send("CCBE");
        Assert.That(Read(2), Is.EqualTo("5005"));
        bench.Wait(Millisecond);
        Send("CCBE");
        Assert.That(Read(2), Is.EqualTo(reading));
    }

    [Test]
    public void Its_EEPROM_keeps_the_limits_and_the_resolution()
    {
        Array.ForEach(["CC4E1E0A20", "CC48", "CC4E000000", "CCB8", "CCBE"], Send);
        var scratchpad = Read(9);
        Assert.That((scratchpad[4..10], Remainder(scratchpad)), Is.EqualTo(("1E0A3F", 0)));
    }

    [Test]
    public void A_search_finds_each_on_the_wire_and_an_alarm_search_those_out_of_range()
    {
        bench = new PartBench([.. "123".Select(digit => $"ds18b20,pin=0,name=t{digit},temperature=7{digit}")]);
        var codes = Search("F0", "").ToList();
        Assert.That(codes.Select(code => (code[..2], Remainder(code))), Is.EqualTo(Enumerable.Repeat(("28", 0), 3)));
        Send("CC4E49007F");
        Send("CC44");
        bench.Wait(750 * Millisecond);
        Assert.That(codes.Select(TemperatureOf), Is.EquivalentTo(new[] { "7004", "8004", "9004" }));
        Assert.That(Search("EC", "").ToList().Select(TemperatureOf), Is.EqualTo(new[] { "9004" }));
    }

    [Test]
    public void Read_ROM_gives_the_code_that_a_search_finds()
    {
        Send("33");
        Assert.That(Read(8), Is.EqualTo(Search("F0", "").Single()));
    }

    private static IEnumerable<bool> Bits(string bytes) =>
        Convert.FromHexString(bytes).SelectMany(value => Enumerable.Range(0, 8).Select(bit => (value >> bit & 1) != 0));

    private static string Hex(IEnumerable<bool> bits) => Convert.ToHexString(
        [.. bits.Chunk(8).Select(eight => (byte)eight.Select((bit, place) => bit ? 1 << place : 0).Sum())]);

    // Long division by x^8 + x^5 + x^4 + 1.
    private static int Remainder(string bytes) =>
        Bits(bytes).Aggregate(0, (rest, bit) => (rest << 1 | (bit ? 1 : 0)) ^ (rest >= 0x80 ? 0x131 : 0));

    private string TemperatureOf(string code)
    {
        Send($"55{code}BE");
        return Read(2);
    }

    private IEnumerable<string> Search(string command, string path)
    {
        Send(command);
        var forks = new List<string>();
        for (var index = 0; index < 64; index++)
        {
            var (bit, complement) = (Slot(1, 15), Slot(1, 15));
            if (index == path.Length)
            {
                forks.AddRange(bit || complement ? [] : [path + '1']);
                path += bit ? '1' : '0';
            }
            Slot(path[index] == '1' ? 1 : 60, 60);
        }
        return forks.SelectMany(fork => Search(command, fork)).Prepend(Hex(path.Select(digit => digit == '1')));
    }

    private void Send(string bytes)
    {
        bench.Pulse(0, Signal.Low, 480 * Microsecond);
        bench.Wait(480 * Microsecond);
        Bits(bytes).ToList().ForEach(bit => Slot(bit ? 1 : 60, 60));
    }

    private string Read(int count, int sampleAt = 15) =>
        Hex([.. Enumerable.Range(0, 8 * count).Select(_ => Slot(1, sampleAt))]);

    // Every slot has a snapshot in it.
    private bool Slot(int low, int sampleAt)
    {
        bench.Pulse(0, Signal.Low, low * Microsecond);
        bench.SaveAndLoad();
        bench.Wait((sampleAt - low) * Microsecond);
        var level = bench[0].IsHigh;
        bench.Wait((70 - sampleAt) * Microsecond);
        return level;
    }
}
