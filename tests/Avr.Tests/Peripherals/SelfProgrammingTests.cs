using static RenodeLcd.Avr.Tests.Asm;

namespace RenodeLcd.Avr.Tests;

internal sealed class SelfProgrammingTests
{
    private const int BootSection = 0x3800;
    private const int Page = 0x1000;
    private const int FillBuffer = 0x01;
    private const int ErasePage = 0x03;
    private const int WritePage = 0x05;

    [Test]
    public void A_page_that_the_boot_section_erases_and_writes_can_be_run()
    {
        var bench = new Bench();
        BitConverter.GetBytes((ushort)Ldi(20, 0x77)).CopyTo(bench.Cpu.Registers);

        Array.ForEach([ErasePage, FillBuffer, WritePage], command => Perform(bench, BootSection, command));
        bench.Cpu.ProgramCounter = Page;
        bench.Step();

        Assert.That(bench.Cpu.Registers[20], Is.EqualTo(0x77));
        Assert.That(
            Enumerable.Range(Page + 2, 127).Select(bench.Chip.Flash.ReadByte),
            Is.EqualTo(Enumerable.Repeat(0xFF, 126).Append(0)));
    }

    [Test]
    public void SPM_elsewhere_changes_nothing_and_warns()
    {
        var bench = new Bench();

        Perform(bench, BootSection - 5, ErasePage);

        Assert.That(bench.Chip.Flash.ReadByte(Page), Is.Zero);
        Assert.That(bench.Warnings.Single(), Does.Contain("outside the boot section"));
    }

    private static void Perform(Bench bench, int wordAddress, int command)
    {
        var control = bench.AddressOf("SPMCSR");
        bench.ProgramAt(wordAddress, Ldi(30, 0), Ldi(31, Page >> 8), Ldi(16, command), Out(control, 16), Spm, Rjmp(-1));
        bench.Cpu.ProgramCounter = 2 * (uint)wordAddress;
        bench.Run(Bench.Hertz / 200);
    }
}
