using static RenodeLcd.Avr.Tests.Asm;

namespace RenodeLcd.Avr.Tests;

internal sealed class DelayLoopTests
{
    private static readonly int[][] Loops =
    [
        [Dec(24), Brne(-2)],
        [Sbiw(24, 1), Brne(-2)],
        [Subi(24, 1), Sbci(25, 0), Sbci(18, 0), Brne(-4)],
        [Subi(24, 1), Sbci(24, 0), Brne(-3)],
        [Sbiw(24, 2), Brne(-2)],
    ];

    [Test]
    public void A_loop_that_is_skipped_leaves_what_single_steps_leave_wherever_it_is_stopped(
        [ValueSource(nameof(Loops))] int[] loop, [Values(0, 1, 0x80)] int low)
    {
        var (skipped, stepped) = (new Bench(), new Bench());
        skipped.Program([Ldi(24, low), Ldi(25, 2), .. loop, Rjmp(-1)]);
        stepped.Program([Ldi(24, low), Ldi(25, 2), .. loop, Rjmp(-1)]);

        for (var slice = 1; slice < 100; slice++)
        {
            var limit = skipped.Chip.Cycle + slice;
            skipped.Chip.RunUntil(limit);
            while (stepped.Chip.Cycle < limit)
            {
                stepped.Step();
            }
            Assert.That(StateOf(skipped), Is.EqualTo(StateOf(stepped)));
        }
    }

    private static string StateOf(Bench bench) =>
        $"{bench.Chip.Cycle} {bench.Cpu.ExecutedInstructions} {bench.Cpu.ProgramCounter} {bench.Cpu.Status} "
        + Convert.ToHexString(bench.Cpu.Registers);
}
