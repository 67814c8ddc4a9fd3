using static RenodeLcd.Avr.Tests.Asm;

namespace RenodeLcd.Avr.Tests;

internal sealed class CpuTests
{
    private const int Int0Vector = 2;

    [Test]
    public void An_interrupt_takes_four_cycles_pushes_the_return_address_and_clears_I()
    {
        var bench = WithInt0Requested();
        bench.Cpu.Status = Alu.InterruptEnable;

        bench.Run(2);

        Assert.That(bench.Interrupts, Is.EqualTo(new[] { ("INT0", 1L + 4) }));
        Assert.That((bench.Cpu.ProgramCounter, bench.Cpu.Status), Is.EqualTo((2u * Int0Vector, 0)));
        Assert.That((bench.Cpu.Peek(0x8FE), bench.Cpu.Peek(0x8FF)), Is.EqualTo((0, Bench.Start + 1)));
    }

    [Test]
    public void The_instruction_after_SEI_runs_before_a_waiting_interrupt()
    {
        var bench = WithInt0Requested();
        bench.Program(Nop, Sei, Inc(0), Inc(0));

        bench.Run(4);

        Assert.That((bench.Cpu.Registers[0], bench.Interrupts.Count), Is.EqualTo((1, 1)));
    }

    [Test]
    public void SEI_then_CLI_lets_no_interrupt_in()
    {
        var bench = WithInt0Requested();
        bench.Program(Sei, Cli);

        bench.Run(20);

        Assert.That(bench.Interrupts, Is.Empty);
    }

    [Test]
    public void One_instruction_runs_between_RETI_and_the_next_interrupt()
    {
        var bench = WithInt0Requested();
        bench.EnableInterrupts();
        bench.Program([.. Enumerable.Repeat(Inc(0), 20)]);

        bench.Run(10 * (1 + 4 + 4));

        Assert.That((bench.Cpu.Registers[0], bench.Interrupts.Count), Is.EqualTo((10, 10)));
    }

    [TestCase(0x960C, 1, Description = "ADIW")]
    [TestCase(0x9000, 2, Description = "LDS")]
    [TestCase(0x9200, 2, Description = "STS")]
    [TestCase(Jmp, 2)]
    [TestCase(Call, 2)]
    public void A_skip_takes_a_cycle_for_each_word_of_the_next_instruction(int next, int words)
    {
        const int SkipIfR0EqualsR0 = 0x1000;
        var bench = new Bench();
        bench.Program(SkipIfR0EqualsR0, next);

        bench.Step();

        Assert.That((bench.Cpu.ProgramCounter / 2, bench.Chip.Cycle), Is.EqualTo((Bench.Start + 1 + words, 1 + words)));
    }

    [Test]
    public void An_illegal_opcode_stops_the_CPU_at_its_address_for_good()
    {
        var bench = new Bench();
        bench.Program(Nop, 0x9404);

        Assert.That(new[] { bench.Run(100), bench.Run(100) }, Is.All.EqualTo(StopReason.Fault));
        Assert.That(bench.Chip.Fault!.Describe("main"), Does.StartWith("Illegal opcode 0x9404 at 0x0102 in main."));
        Assert.That(bench.Chip.Cycle, Is.EqualTo(1));
    }

    [TestCase(0x12, Ijmp)]
    [TestCase(0xF0, Icall)]
    public void A_jump_to_erased_flash_or_beyond_the_flash_names_where_it_came_from(int high, int jump)
    {
        var chip = new Microcontroller(ATmega328P.Chip, Bench.Hertz);
        chip.Load(0, ToBytes([Ldi(30, 0x34), Ldi(31, high), jump]));

        chip.RunUntil(100);

        Assert.That(chip.Fault, Is.EqualTo(new Fault(FaultKind.WildJump, 4, 2 * (uint)((high << 8) | 0x34))));
    }

    [Test]
    public void Running_off_the_end_of_the_flash_is_a_fault()
    {
        var bench = new Bench();

        bench.Run(20_000);

        Assert.That(
            (bench.Chip.Fault!.Kind, bench.Chip.Fault.Address),
            Is.EqualTo((FaultKind.RanIntoErasedFlash, 0x8000)));
    }

    [Test]
    public void An_access_beyond_SRAM_reads_zero_and_warns_once_for_each_direction()
    {
        var bench = new Bench();

        bench.Execute(Ldi(16, 7), Sts(16), 0x900, Sts(16), 0xFFFF, Lds(16), 0x900);

        Assert.That(bench.Cpu.Registers[16], Is.Zero);
        Assert.That(bench.Warnings, Has.Count.EqualTo(2).And.All.Contain("beyond the end of SRAM"));
    }

    private static Bench WithInt0Requested()
    {
        // The pin is low, and the reset setting is the low level.
        var bench = new Bench();
        bench.Write("EIMSK", "INT0");
        return bench;
    }
}
