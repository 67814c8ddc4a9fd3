using RenodeLcd.Lcd.Backpacks;

namespace RenodeLcd.Lcd.Tests;

/// <summary>Drivers that keep to the datasheets raise nothing, from whatever state they find the display in.</summary>
internal sealed class CorrectDriverTests
{
    private const string Hitachi = "n3 4100us n3 n3 n2 C28 C0C C01 C06";

    private static IEnumerable<string> Chips => ControllerChip.Parallel.Select(chip => chip.Name);

    [Test]
    public void A_driver_that_polls_needs_no_waits_after_function_set(
        [ValueSource(nameof(Chips))] string chip, [Values] bool isEightBit)
    {
        var options = new DisplayOptions { Controller = chip, Oscillator = 190_000, ColdStart = true };
        var bench = Bench.Ready(options, isEightBit ? Bench.EightBitWires : Bench.FourBitWires);
        Bench WhenReady()
        {
            Assert.That(Enumerable.Range(0, 1000).Any(_ => bench.Status() < 0x80), Is.True);
            return bench;
        }
        WhenReady().Send(Operation.InstructionWrite, 0x01);
        WhenReady().Send(Operation.DataWrite, 'O');
        WhenReady().Send(Operation.DataWrite, 'k');
        WhenReady().Send(Operation.InstructionWrite, 0x81);
        Assert.That((WhenReady().Read(), bench.Lines[0]), Is.EqualTo(((int)'k', "Ok")));
        Assert.That(bench.Findings, Is.Empty);
    }

    // Each stray pulse is made by lines that are still finding their levels, and is far too short.
    [Test]
    public void A_reset_in_mid_byte_and_stray_pulses_after_it_are_no_fault(
        [Values(0x0, 0x2, 0x3, 0x4)] int nibble, [Values(1, 2, 4)] int strays, [Values] bool isData)
    {
        var bench = Bench.Ready().Pulse(isData ? Operation.DataWrite : Operation.InstructionWrite, (byte)(nibble << 4));
        bench.Display.HostWasReset();
        bench.Wait(Millisecond);
        for (var stray = 0; stray < strays; stray++)
        {
            bench.After(20, Pins.E | Pins.Data, Pins.E | Pins.Address | Pins.Data).After(20, Pins.None, Pins.E);
        }
        Assert.That(bench.Init().Run("'Ok'").Lines[0], Is.EqualTo("Ok"));
        Assert.That(bench.Findings, Is.Empty);
    }

    [Test]
    public void A_reset_may_come_between_a_clear_and_the_home_that_would_follow_it()
    {
        var bench = Bench.Ready(new() { Module = "KS0066-2402" }).Run("C18 C01");
        bench.Display.HostWasReset();
        Assert.That(bench.Init().Findings, Is.Empty);
    }

    // The character comes as the flag falls, 39 µs after Function Set, which is in time for a driver that never polls.
    [Test]
    public void The_errata_of_the_ks0066u_need_a_poll_or_a_read_since_the_reset()
    {
        var bench = new Bench(new() { Controller = "KS0066U" }, Bench.EightBitWires);
        bench.Send(Operation.InstructionWrite, 0x38).PulseAfter(39 * Microsecond, Operation.DataWrite, 0x41);
        Assert.That(bench.Run("100us C18").Findings, Is.Empty);
    }

    [TestCase("")]
    [TestCase("n8")]
    public void A_fourth_0x3_does_no_harm_after_a_reset(string halfByte)
    {
        var bench = Bench.Ready().Run(halfByte);
        bench.Display.HostWasReset();
        Assert.That(bench.Run("n3 4100us n3 n3 n3 n2 C28 C0C C01 'Ok'").Lines[0], Is.EqualTo("Ok"));
        Assert.That(bench.Findings, Is.Empty);
    }

    [Test]
    public void A_driver_may_initialise_again_without_a_reset([Values] bool isEightBit)
    {
        var bench = (isEightBit ? Bench.EightBit() : Bench.Ready()).Run("'old'").Init().Run("'Ok'");
        Assert.That((bench.Lines[0], bench.Findings.Length), Is.EqualTo(("Ok", 0)));
    }

    [Test]
    public void The_controllers_of_a_40x4_may_be_initialised_and_kept_busy_in_turn([Values] bool isColdStart)
    {
        var bench = new Bench(new() { Size = "40x4", ColdStart = isColdStart }, Bench.FourBitWires | Pins.E2);
        Bench On(Pins enable)
        {
            bench.Enable = enable;
            return bench;
        }
        On(Pins.E).Init().Send(Operation.InstructionWrite, 0x01);
        On(Pins.E2).Run($"{Hitachi} r r 'low'");
        On(Pins.E).Run("r r 'top'");
        Assert.That(bench.Lines, Is.EqualTo(new[] { "top", "", "low", "" }));
        Assert.That(bench.Findings, Is.Empty);
    }

    [Test]
    public void Other_devices_may_use_every_line_but_E_between_pulses()
    {
        var (bench, random) = (Bench.Ready(), new Random(1));
        foreach (var nibble in new byte[] { 0x40, 0xF0, 0x60, 0xB0 })
        {
            bench.Pulse(Operation.DataWrite, nibble);
            for (var change = 0; change < 20; change++)
            {
                bench.After(10, (Pins)random.Next(), Pins.Address | Pins.Data);
            }
            bench.Wait(40 * Microsecond);
        }
        Assert.That((bench.Lines[0], bench.Findings.Length), Is.EqualTo(("Ok", 0)));
    }

    // A PCF8574 wakes with E, RS and R/W high, so the driver's first byte ends a pulse or continues one.
    [Test]
    public void A_pcf8574_may_wake_with_all_pins_high(
        [Values("", "08", "FF 00 FF FB 00")] string firstBytes, [Values] bool isColdStart)
    {
        const int RS = 1, E = 4;
        var display = new Display(new DisplaySpec(new() { ColdStart = isColdStart }), Pins.None);
        var (chip, time) = (new Pcf8574(display, BackpackMap.For(Expander.Pcf8574, null)), 50 * Millisecond);
        void Write(params int[] bytes) => Array.ForEach(bytes, each => chip.Write((byte)each, time += 22_500));

        Write([.. Convert.FromHexString(firstBytes.Replace(" ", "", StringComparison.Ordinal))]);
        Write(0x30 | E, 0x30);
        foreach (var bits in new[] { 0x30, 0x30, 0x20, 0x20, 0x80, 0x00, 0xC0, 0x00, 0x10, 0x40 | RS, 0x10 | RS })
        {
            time += 5 * Millisecond;
            Write(bits, bits | E, bits);
        }
        Assert.That(display.Glass.ReadScreen().Lines[0].TrimEnd(), Is.EqualTo("A"));
        Assert.That(display.Findings.All, Is.Empty);
    }
}
