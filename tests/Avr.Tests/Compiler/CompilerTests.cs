using RenodeLcd.State;
using static RenodeLcd.Avr.Tests.Asm;

namespace RenodeLcd.Avr.Tests;

/// <summary>The interpreter is the reference, and is itself tested against simavr and the manual.</summary>
internal sealed class CompilerTests
{
    private static readonly string[] Chips = ["atmega328p", "atmega8", "atmega2560"];

    /// <summary>AVR_SEEDS asks for a longer search.</summary>
    private static IEnumerable<int> Seeds =>
        Enumerable.Range(1, int.TryParse(Environment.GetEnvironmentVariable("AVR_SEEDS"), out var count) ? count : 24);

    [Test]
    public void Random_programs_with_interrupts_do_the_same_wherever_they_are_stopped(
        [ValueSource(nameof(Seeds))] int seed)
    {
        var random = new Random(seed);
        var policy = Twins.Eager with { LargestRegion = seed % 4 == 0 ? 40 : 600, Hot = seed % 2 == 0 ? 8 : 40 };
        var twins = new Twins(new LoopingProgram(Chip.Find(Chips[seed % Chips.Length])!, seed).Load, policy);
        for (var slice = 0; slice < 400; slice++)
        {
            Assert.That(twins.Run(random.Next(1, 1000)), Is.EqualTo(StopReason.ReachedLimit));
            var (pins, registers) = ((uint)random.Next(256), new byte[16]);
            random.NextBytes(registers);
            twins.Both(chip => chip.Ports['B'].Wires.Hold(0xC0, pins));
            twins.Both(chip => registers.CopyTo(chip.Cpu.Registers));
        }
        twins.AssertSameSnapshots();
        Assert.That(twins.CompiledShare, Is.GreaterThan(0.1));
    }

    [Test]
    public void Breakpoints_that_come_and_go_stop_both_alike([Range(1, 3)] int seed)
    {
        var (program, random, hits) = (new LoopingProgram(ATmega328P.Chip, seed), new Random(seed), 0);
        var twins = new Twins(program.Load);
        for (var round = 0; round < 4; round++)
        {
            twins.Run(20_000);
            var address = (int)twins.Interpreted.Cpu.ProgramCounter / 2;
            twins.Both(chip => chip.Flash.SetBreakpoint(address, true));
            for (var slice = 0; slice < 100; slice++)
            {
                hits += twins.Run(random.Next(1, 2000)) == StopReason.Breakpoint ? 1 : 0;
            }
            twins.Both(chip => chip.Flash.SetBreakpoint(address, false));
        }
        twins.AssertSameSnapshots();
        Assert.That(hits, Is.GreaterThan(20));
        Assert.That(twins.CompiledShare, Is.GreaterThan(0.1));
    }

    [Test]
    public void A_snapshot_of_another_program_replaces_what_was_compiled()
    {
        var twins = new Twins(new LoopingProgram(ATmega328P.Chip, seed: 1).Load);
        var other = new Twins(new LoopingProgram(ATmega328P.Chip, seed: 2).Load);
        twins.Run(50_000);
        other.Run(50_000);

        StateArchive.Restore(twins.Interpreted, StateArchive.Save(other.Interpreted));
        StateArchive.Restore(twins.Compiled, StateArchive.Save(other.Compiled));
        var before = twins.Compiled.Cpu.CompiledInstructions;
        twins.Run(50_000);

        twins.AssertSameSnapshots();
        Assert.That(twins.Compiled.Cpu.CompiledInstructions, Is.GreaterThan(before).And.Positive);
    }

    [Test]
    public void A_hot_loop_that_the_firmware_rewrites_runs_as_rewritten()
    {
        const int Boot = 0x3F00, Spmcsr = 0x57;
        var twins = Running(Subi(20, 0xFF), Dec(21), Brne(-3), Jmp, Boot);
        // With no erase, a write only clears bits: SUBI 0xFF becomes SUBI 0x0F.
        int[] rewrite =
        [
            Ldi(30, 0), Ldi(31, 2 * Bench.Start >> 8), Ldi(16, 0x4F), Ldi(17, 0x50), 0x0108, Ldi(16, 1),
            Out(Spmcsr, 16), Spm, Ldi(16, 5), Out(Spmcsr, 16), Spm, Ldi(21, 200), Ldi(20, 0), Jmp, Bench.Start,
        ];
        twins.Both(chip => chip.Load(2 * Boot, ToBytes(rewrite)));
        twins.Both(chip => chip.Flash.SetBreakpoint(Bench.Start + 3, true));

        twins.Run(10_000);
        var (regions, before) = (twins.Compiled.Cpu.HotCode.CompiledRegions, twins.Compiled.Cpu.Registers[20]);
        twins.Run(10_000);

        Assert.That((regions, before), Is.EqualTo((1, 0)));
        Assert.That(twins.Compiled.Cpu.Registers[20], Is.EqualTo(unchecked((byte)(200 * -0x0F))));
        Assert.That(twins.Compiled.Cpu.HotCode.CompiledRegions, Is.EqualTo(2));
        twins.AssertSameSnapshots();
    }

    [Test]
    public void A_watch_sees_every_access_of_code_that_was_compiled()
    {
        var (twins, writes) = (Running(Inc(0), Sts(0), 0x200, Rjmp(-4)), 0);
        twins.Run(5000);
        twins.Compiled.Cpu.Watch(_ => writes++);
        twins.Run(5000);
        Assert.That(writes, Is.EqualTo(1000));
    }

    [Test]
    public void A_stack_that_leaves_SRAM_at_either_end_does_what_it_does_in_the_interpreter(
        [Values(0x920F, 0x900F, 0xDFFF)] int pushPopOrCall)
    {
        var twins = Running(pushPopOrCall, Rjmp(-2));
        twins.Both(chip => chip.Cpu.StackPointer = 0x500);
        twins.Run(4400);
        twins.AssertSameSnapshots();
        Assert.That(twins.Compiled.Cpu.StackPointer, Is.Not.InRange(0x100, 0x8FF));
        Assert.That(twins.Compiled.Cpu.CompiledInstructions, Is.Positive);
    }

    [Test]
    public void A_wild_jump_is_blamed_on_the_instruction_that_made_it([Values(Ijmp, Icall, Ret)] int jump)
    {
        // Z leads back to the start, until the counter has run out.
        var twins = Running(
            Ldi(30, Bench.Start), Ldi(31, 0), Dec(20), Brne(1), Ldi(31, 0x70), Push(30), Push(31), jump);
        Assert.That(twins.Run(10_000), Is.EqualTo(StopReason.Fault));
        Assert.That(twins.Compiled.Fault, Is.EqualTo(new Fault(FaultKind.WildJump, 2 * (Bench.Start + 7), 0xE100)));
        Assert.That(twins.CompiledShare, Is.GreaterThan(0.5));
    }

    [Test]
    public void A_listener_that_stops_the_chip_and_changes_its_registers_is_obeyed_at_once()
    {
        var twins = Running(Inc(0), 0x1C10, Out(0x25, 0), 0x1C20, Rjmp(-5));
        twins.Both(chip => chip.Ports['B'].OnEdge(0x10, _ =>
        {
            (chip.Cpu.Status, chip.Cpu.Registers[2]) = (chip.Cpu.Registers[1], 7);
            chip.Stop();
        }));
        for (var round = 0; round < 200; round++)
        {
            Assert.That(twins.Run(1000), Is.EqualTo(StopReason.Requested));
        }
        Assert.That(twins.CompiledShare, Is.GreaterThan(0.5));
    }

    [Test]
    public void A_chip_whose_listener_threw_has_the_flags_of_the_interpreter()
    {
        var twins = Running(Inc(0), Out(0x25, 0), Rjmp(-3));
        twins.Both(chip => chip.Ports['B'].OutputsChanged += () => _ = 1 / (chip.Cpu.Registers[0] - 0x7F));
        twins.Both(chip => Assert.Throws<DivideByZeroException>(() => chip.RunUntil(1000)));
        twins.Both(chip => chip.Cpu.ProgramCounter = 2 * Bench.Start);
        twins.Both(chip => chip.RunUntil(chip.Cycle + 1));
        Assert.That(twins.Compiled.Cpu.Status, Is.EqualTo(Alu.Negative | Alu.Overflow));
    }

    [Test]
    public void Firmware_with_a_display_does_the_same([Values("computing", "waiting", "drawing")] string name)
    {
        var elf = Repository.PathOf($"firmware-samples/avr/benchmarks/{name}-shield.elf");
        var twins = new Twins(() => Board.KeypadShield(elf).Chip, Twins.Eager with { Lap = 64, Warm = 16 });
        for (var slice = 0; slice < 500; slice++)
        {
            twins.Run(9973);
        }
        twins.AssertSameSnapshots();
        Assert.That(twins.Compiled.Cpu.CompiledInstructions, Is.GreaterThan(10_000));
    }

    private static Twins Running(params int[] words) => new(() =>
    {
        var bench = new Bench();
        bench.Program(words);
        return bench.Chip;
    });
}
