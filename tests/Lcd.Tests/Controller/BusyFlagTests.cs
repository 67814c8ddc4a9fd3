namespace RenodeLcd.Lcd.Tests;

internal sealed class BusyFlagTests
{
    // The instruction tables of the five chips, at 270 kHz.
    [TestCase("HD44780U", 1520, 37, 37)]
    [TestCase("KS0066U", 1530, 39, 43)]
    [TestCase("KS0070B", 1530, 39, 43)]
    [TestCase("ST7066U", 1520, 37, 37)]
    [TestCase("SPLC780D", 1520, 38, 38)]
    public void Each_chip_is_busy_for_its_execution_time(string chip, int clear, int other, int data)
    {
        var options = new DisplayOptions { Controller = chip };
        foreach (var code in new[] { 0x01, 0x02, 0x00, 0x06, 0x0C, 0x10, 0x38, 0x40, 0x80 })
        {
            AssertBusyFor(
                Bench.EightBit(options).Send(Operation.InstructionWrite, code),
                (code is 1 or 2 ? clear : other) * Microsecond);
        }
        AssertBusyFor(Bench.EightBit(options).Send(Operation.DataWrite, 'a'), data * Microsecond);
        var reader = Bench.EightBit(options);
        reader.ReadPulse(Operation.DataRead);
        AssertBusyFor(reader, data * Microsecond);
    }

    [TestCase(190_000, 2_160_000)]
    [TestCase(135_000, 3_040_000)]
    [TestCase(380_000, 1_080_000)]
    public void Busy_times_scale_with_the_oscillator(int oscillator, long clear) =>
        AssertBusyFor(Bench.Ready(new() { Oscillator = oscillator }).Send(Operation.InstructionWrite, 1), clear);

    [Test]
    public void In_4_bit_mode_the_flag_rises_after_the_second_nibble()
    {
        var bench = Bench.Ready().Pulse(Operation.DataWrite, 0x40);
        Assert.That(bench.Controller.Busy.IsSetAt(bench.Time), Is.False);
        AssertBusyFor(bench.Pulse(Operation.DataWrite, 0x10), 37 * Microsecond);
    }

    [TestCase("HD44780U", 36_999, 0x85)]
    [TestCase("HD44780U", 40_999, 0x05)]
    [TestCase("HD44780U", 41_000, 0x06)]
    [TestCase("KS0066U", 43_000, 0x06)]
    public void The_hd44780u_moves_its_counter_4_us_after_the_flag_falls(string chip, long delay, int status)
    {
        var bench = Bench.EightBit(new() { Controller = chip }).Run("C85").Send(Operation.DataWrite, 'a');
        Assert.That(bench.Controller.ReadBusyFlagAndAddress(bench.Time + delay), Is.EqualTo(status));
    }

    [Test]
    public void The_flag_falls_on_the_pins_while_E_stays_high()
    {
        var bench = Bench.EightBit().Send(Operation.InstructionWrite, 0x85);
        bench.Floating = Pins.Data;
        bench.After(100, Pins.RW, Pins.Address).After(100, Pins.E, Pins.E);
        Assert.That(bench.Display.Sample(bench.Time + Microsecond).ToByte(), Is.EqualTo(0x85));
        Assert.That(bench.Display.Sample(bench.Time + 37 * Microsecond).ToByte(), Is.EqualTo(0x05));
    }

    [Test]
    public void A_data_read_while_busy_drives_nothing_and_moves_nothing()
    {
        var bench = Bench.EightBit().Run("'ab'").Send(Operation.InstructionWrite, 0x80);
        Assert.That((bench.Read(), bench.Read()), Is.EqualTo((0xFF, (int)'a')));
    }

    [Test]
    public void A_lenient_display_accepts_a_write_while_busy_and_reports_it()
    {
        var bench = Bench.Ready(new() { Lenient = true }).Send(Operation.InstructionWrite, 1).Print("a");
        Assert.That((bench.Lines[0], bench.Findings.Single()), Is.EqualTo(("a", "error write-while-busy")));
        Assert.That(bench.Display.Findings.All[0].Problem, Does.StartWith("'a' may be lost on a real display"));
    }

    // KS0066U, "Initializing".
    [Test]
    public void A_power_cycle_gives_the_power_on_state()
    {
        var bench = Bench.Ready().Run("'abc' C40 D1F C0F C05 C18").Pulse(Operation.DataWrite, 0).Wait(Microsecond);
        bench.Display.PowerCycle(bench.Time);
        AssertBusyFor(bench, 10 * Millisecond);
        Assert.That($"{bench.Controller.Function}; {bench.Controller.DisplayControl}; {bench.Controller.EntryMode}",
            Is.EqualTo("8-bit, 1 line, 5x8 dots; off, underline off, blink off; increment, shift off"));
        Assert.That(bench.Screen.Codes[0], Is.All.EqualTo(0x20));
        Assert.That(bench.Controller.Cgram[0], Is.Not.EqualTo(0x1F));
        Assert.That(bench.Wait(50 * Millisecond).Run("n2 C28 C0C 'x'").Lines[0], Is.EqualTo("x"));
    }

    [TestCase(false, false)]
    [TestCase(true, true)]
    public void Only_a_cold_start_is_busy_at_time_0(bool coldStart, bool isBusy) =>
        Assert.That(
            new Bench(new() { ColdStart = coldStart }, Bench.EightBitWires).Status(),
            Is.EqualTo(isBusy ? 0x80 : 0));

    private static void AssertBusyFor(Bench bench, long duration)
    {
        int FlagAfter(long delay) => bench.Controller.ReadBusyFlagAndAddress(bench.Time + delay) >> 7;
        Assert.That((FlagAfter(duration - 1), FlagAfter(duration)), Is.EqualTo((1, 0)));
    }
}
