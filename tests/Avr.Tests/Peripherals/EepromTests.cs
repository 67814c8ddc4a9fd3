using static RenodeLcd.Avr.Tests.Asm;

namespace RenodeLcd.Avr.Tests;

internal sealed class EepromTests
{
    [Test]
    public void A_read_gives_the_loaded_cell_and_halts_the_CPU_for_four_cycles()
    {
        var bench = new Bench();
        bench.Chip.Load(0x810123, [0x5A]);
        bench.WriteWord("EEAR", 0x123);

        bench.Execute(Sbi(bench.AddressOf("EECR"), 0));

        Assert.That((bench["EEDR"], bench.Chip.Cycle), Is.EqualTo((0x5A, 2 + 4)));
    }

    [TestCase(0x00, 0x3C, 3400)]
    [TestCase(0x10, 0xFF, 1800)]
    [TestCase(0x20, 0x0C, 1800)]
    public void Each_programming_mode_takes_its_time_and_then_interrupts(int mode, int cell, int microseconds)
    {
        var bench = new Bench();
        bench.Chip.Load(0x810000, [0x0F]);
        (bench["EEDR"], bench["EECR"]) = (0x3C, mode);
        var control = bench.AddressOf("EECR");

        bench.Execute(Sbi(control, 2), Sbi(control, 1), Sbi(control, 3));
        bench.EnableInterrupts();
        bench.Program(Rjmp(-1));
        bench.Cpu.ProgramCounter = 2 * Bench.Start;
        bench.Run(16 * microseconds);

        Assert.That(bench.Chip.Eeprom.Cells[0], Is.EqualTo(cell));
        Assert.That(bench.Interrupts.First(), Is.EqualTo(("EE_READY", 4 + (16L * microseconds) + 4)));
    }

    [TestCase(2, 0x00)]
    [TestCase(3, 0xFF)]
    public void A_write_must_follow_the_master_enable_within_four_cycles(int nops, int cell)
    {
        var bench = new Bench(ATmega16.Chip);
        var control = bench.AddressOf("EECR");

        bench.Execute([Sbi(control, 2), .. new int[nops], Sbi(control, 1)]);

        Assert.That(bench.Chip.Eeprom.Cells[0], Is.EqualTo(cell));
    }
}
