namespace RenodeLcd.Lcd.Tests;

internal sealed class MpuInterfaceTests
{
    [Test]
    public void Unwired_low_lines_read_as_ones() =>
        Assert.That(
            new Bench().Run("n0").Controller.DisplayControl.ToString(),
            Is.EqualTo("on, underline on, blink on"));

    [Test]
    public void An_unwired_RW_is_grounded()
    {
        var bench = Bench.Ready(wires: Bench.FourBitWires & ~Pins.RW);
        bench.Status();
        // The poll wrote the floating data lines as Set DDRAM Address.
        Assert.That(bench.Controller.Busy.Instruction.Code, Is.EqualTo(0xFF));
    }

    [Test]
    public void Wired_pins_that_float_are_pulled_up_except_E()
    {
        var bench = new Bench(wires: Bench.EightBitWires) { Floating = ~Pins.None }.Set(Pins.None, Pins.None);
        Assert.That(bench.Display.Wires.Levels, Is.EqualTo(Pins.Address | Pins.Data | Pins.Backlight));
    }

    [Test]
    public void Pins_are_pulled_up_before_anything_drives_them_and_keep_their_levels_as_wires_are_added()
    {
        var wires = new Wires { Wired = Pins.RS | Pins.E };
        Assert.That(wires.Levels, Is.EqualTo(Pins.RS | Pins.Data | Pins.Backlight));
        wires.Set(Pins.E, Pins.None);
        wires.Wired |= Pins.RW;
        Assert.That(wires.Levels, Is.EqualTo(Pins.E | Pins.RW | Pins.Data | Pins.Backlight));
    }

    [Test]
    public void A_write_is_latched_as_E_falls()
    {
        var bench = Bench.EightBit().After(1000, Pins.RS | ((byte)'a').ToDataPins(), Pins.RS | Pins.Data)
            .After(1000, Pins.E, Pins.E);
        bench.After(1000, ((byte)'b').ToDataPins(), Pins.Data).After(1000, Pins.None, Pins.E | Pins.Data);
        Assert.That(bench.Lines[0], Is.EqualTo("b"));
    }

    [TestCase(false, (uint)Pins.HighData)]
    [TestCase(true, (uint)Pins.Data)]
    public void A_read_drives_the_bus_only_while_E_is_high(bool isEightBit, uint lines)
    {
        var bench = (isEightBit ? Bench.EightBit() : Bench.Ready()).After(1000, Pins.RW, Pins.Address);
        Assert.That(bench.Display.DrivenPins, Is.EqualTo(Pins.None));
        Assert.That(bench.After(1000, Pins.E, Pins.E).Display.DrivenPins, Is.EqualTo((Pins)lines));
        Assert.That(bench.Display.OutputAt(bench.Time), Is.EqualTo(Pins.Data & ~(Pins)lines));
        Assert.That(bench.After(1000, Pins.None, Pins.E).Display.DrivenPins, Is.EqualTo(Pins.None));
    }

    [Test]
    public void A_status_read_gives_its_high_nibble_first()
    {
        var bench = Bench.Ready().Run("CD3");
        Assert.That(
            (bench.ReadPulse(Operation.StatusRead) >> 4, bench.ReadPulse(Operation.StatusRead) >> 4),
            Is.EqualTo((5, 3)));
    }

    [Test]
    public void An_ignored_nibble_does_not_move_the_phase() =>
        Assert.That(Bench.Ready().Send(Operation.InstructionWrite, 0x80).Run("nF 'a'").Lines[0], Is.EqualTo("a"));

    [Test]
    public void Samsungs_4_bit_initialisation_works_from_cold()
    {
        var bench = new Bench(new() { Controller = "KS0066U", ColdStart = true })
            .Run("31000us n2 n2 n8 C0C C01 C06 'Hi' CC0 'there'");
        Assert.That(bench.Lines, Is.EqualTo(new[] { "Hi", "there" }));
        Assert.That(bench.Findings, Is.Empty);
    }

    [Test]
    public void Hitachis_initialisation_recovers_from_half_of_any_transfer(
        [Range(0, 15)] int nibble, [Range(0, 3)] int operation, [Values] bool isResetKnown)
    {
        var bench = Bench.Ready(new() { Module = "NHD-0420E2Z" }).Run("'old' C80");
        _ = ((Operation)operation).IsRead()
            ? bench.ReadPulse((Operation)operation)
            : bench.Pulse((Operation)operation, (byte)(nibble << 4)).Time;
        if (isResetKnown)
        {
            bench.Display.HostWasReset();
        }
        Assert.That(bench.Init().Run("'Ok'").Lines[0], Is.EqualTo("Ok"));
        Assert.That(bench.Findings, isResetKnown ? Is.Empty : Has.None.StartsWith("error"));
    }

    [Test]
    public void A_reset_just_after_E_fell_breaks_no_hold_time()
    {
        var bench = Bench.Ready().Send(Operation.InstructionWrite, 0x80);
        bench.Floating = Pins.Address | Pins.Data;
        Assert.That(bench.After(1, Pins.None, Pins.None).Findings, Is.Empty);
    }

    [Test]
    public void A_reset_that_lets_go_of_a_high_E_is_no_fault()
    {
        var bench = Bench.Ready().After(1000, Pins.E, Pins.E);
        bench.Floating = ~Pins.None;
        Assert.That(bench.After(10, Pins.None, Pins.None).Init().Run("'Ok'").Lines[0], Is.EqualTo("Ok"));
        Assert.That(bench.Findings, Is.Empty);
    }
}
