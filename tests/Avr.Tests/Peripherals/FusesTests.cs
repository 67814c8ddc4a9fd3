namespace RenodeLcd.Avr.Tests;

internal sealed class FusesTests
{
    [TestCase("atmega328p", "low=0x62", 8000)]
    [TestCase("atmega328p", "LFUSE = 0xE2", 1000)]
    [TestCase("atmega16", "low=0x62", 1000)]
    public void CKDIV8_divides_the_clock_on_the_chips_that_have_it(string chip, string fuses, long nanoseconds)
    {
        var bench = Fused(chip, fuses);

        bench.Wait(16);

        Assert.That(bench.Chip.Nanoseconds, Is.EqualTo(nanoseconds));
    }

    // "Boot Size Configuration", in bytes.
    [TestCase("atmega328p", "high=0xDE", 0x7E00)]
    [TestCase("atmega328p", "high=0xD8", 0x7000)]
    [TestCase("atmega328p", "high=0xD9", 0)]
    [TestCase("atmega168", "high=0xD8,extended=0xFA", 0x3C00)]
    [TestCase("atmega8", "high=0xDE", 0x1F00)]
    [TestCase("atmega2560", "high=0xD8", 0x3E000)]
    [TestCase("atmega48", "high=0xD8,extended=0xF8", 0)]
    public void BOOTRST_moves_the_reset_vector(string chip, string fuses, int address)
    {
        var bench = Fused(chip, fuses);

        bench.Chip.Reset();

        Assert.That(bench.Cpu.ProgramCounter, Is.EqualTo(address));
    }

    [Test]
    public void An_erased_boot_section_leads_to_the_application()
    {
        var chip = new Microcontroller(ATmega328P.Chip, Bench.Hertz);
        chip.Load(0, Asm.ToBytes([Asm.Inc(5), Asm.Rjmp(-1)]));
        chip.Load(AddressSpace.Fuses, [0xFF, 0xDE]);

        chip.RunUntil(100_000);

        Assert.That((chip.Fault, chip.Cpu.Registers[5]), Is.EqualTo(((Fault?)null, 1)));
    }

    [Test]
    public void A_byte_that_the_user_gave_wins_over_the_image_and_survives_a_snapshot()
    {
        var bench = Fused("atmega328p", "low=0xFF").ThroughSnapshot();

        bench.Chip.Load(AddressSpace.Fuses, [0x62, 0xD9]);

        Assert.That(bench.Chip.Fuses.ToString(), Is.EqualTo("low=0xFF,high=0xD9"));
    }

    [Test]
    public void A_wrong_list_is_refused_whole(
        [Values("", "low", "low=62", "low=0x100", "low=0x62,extended=0xFF")] string list)
    {
        var fuses = new Fuses(ATmega16.Chip);

        Assert.That(() => fuses.Fix(list), Throws.TypeOf<InputException>().With.Message.Contains("low, high."));
        Assert.That(fuses.ToString(), Is.Empty);
    }

    [TestCase("high=0xD9", 0, 0xFF)]
    [TestCase("high=0x99", 0, 0xC3)]
    [TestCase("high=0x99", 1, 0xC3)]
    [TestCase("high=0x99", 2, 0xFF)]
    public void JTAG_has_four_pins_until_JTD_is_written_twice(string fuses, int writes, int drivenPins)
    {
        var bench = Fused("atmega32", fuses);

        bench.Execute([Asm.Ldi(16, 0x80), .. Enumerable.Repeat(Asm.Out(bench.AddressOf("MCUCSR"), 16), writes)]);
        bench["DDRC"] = bench["PORTC"] = 0xFF;
        bench["PORTC"] = 0;

        Assert.That(bench.ThroughSnapshot().Chip.Ports['C'].DrivenPins, Is.EqualTo(drivenPins));
        Assert.That(
            bench.Warnings.Count(text => text.Contains("belong to JTAG")), Is.EqualTo(drivenPins == 0xFF ? 0 : 1));
    }

    [Test]
    public void Two_writes_of_JTD_far_apart_leave_JTAG_on()
    {
        var bench = Fused("atmega2560", "high=0x99");

        bench.Write("MCUCR", "JTD");
        bench.Wait(10);
        bench.Write("MCUCR", "JTD");

        Assert.That(bench.Chip.Ports['F'].PulledUpPins, Is.EqualTo(0b1011_0000));
    }

    private static Bench Fused(string chip, string fuses)
    {
        var bench = new Bench(Chip.Find(chip));
        bench.Chip.Fuses.Fix(fuses);
        return bench;
    }
}
