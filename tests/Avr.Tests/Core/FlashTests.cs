using static RenodeLcd.Avr.Tests.Asm;

namespace RenodeLcd.Avr.Tests;

internal sealed class FlashTests
{
    [Test]
    public void A_breakpoint_stops_before_its_instruction_on_every_turn_even_inside_a_delay_loop()
    {
        var bench = new Bench();
        bench.Program(Ldi(16, 3), Dec(16), Brne(-2), Rjmp(-1));
        bench.Chip.Flash.SetBreakpoint(Bench.Start + 1, true);
        var counts = new List<int>();

        while (bench.Run(100) == StopReason.Breakpoint)
        {
            counts.Add(bench.Cpu.Registers[16]);
        }

        Assert.That(counts, Is.EqualTo(new[] { 3, 2, 1 }));
    }

    [Test]
    public void An_interrupt_at_a_breakpoint_does_not_make_it_stop_twice()
    {
        var bench = new Bench();
        bench.EnableInterrupts();
        bench["PCICR"] = bench["PCMSK0"] = 1;
        bench.Chip.Flash.SetBreakpoint(Bench.Start + 5, true);
        bench.Run(100);

        bench.Drive('B', 0, true);

        Assert.That((bench.Run(100), bench.Interrupts.Count), Is.EqualTo((StopReason.ReachedLimit, 1)));
    }

    [Test]
    public void A_removed_breakpoint_stops_nothing()
    {
        var bench = new Bench();
        bench.Chip.Flash.SetBreakpoint(Bench.Start + 5, true);
        bench.Step();

        bench.Chip.Flash.SetBreakpoint(Bench.Start + 5, false);

        Assert.That(bench.Run(100), Is.EqualTo(StopReason.ReachedLimit));
    }

    [Test]
    public void A_relative_jump_wraps_round_the_flash()
    {
        var bench = new Bench(ATmega16.Chip);
        bench.Program(Rjmp(-Bench.Start - 2));

        bench.Step();

        Assert.That(bench.Cpu.ProgramCounter, Is.EqualTo(0x3FFE));
    }
}
