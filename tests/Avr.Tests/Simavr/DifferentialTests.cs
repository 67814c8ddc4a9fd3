namespace RenodeLcd.Avr.Tests;

internal sealed class DifferentialTests
{
    private const int Programs = 150;
    private const int BlocksPerProgram = 800;

    [Test]
    public void Random_programs_give_the_same_registers_flags_memory_and_cycles_as_simavr_after_every_instruction()
    {
        Tools.RequirePackage("libsimavr-dev", "/usr/include/simavr/sim_avr.h");
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var programs = Enumerable.Range(0, Programs)
                .Select(seed => new RandomProgram(seed, BlocksPerProgram)).ToList();
            var traces = TraceUnderSimavr(programs, folder.FullName);

            Assert.That(traces, Has.Length.EqualTo(Programs));
            for (var seed = 0; seed < Programs; seed++)
            {
                var ours = Trace(programs[seed]).Take(traces[seed].Length + 1).ToList();
                var step = ours.Zip(traces[seed]).TakeWhile(pair => pair.First == pair.Second).Count();
                Assert.That(
                    ours.ElementAtOrDefault(step), Is.EqualTo(traces[seed].ElementAtOrDefault(step)),
                    $"Seed {seed}, after {ours.ElementAtOrDefault(step - 1)}");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string[][] TraceUnderSimavr(List<RandomProgram> programs, string folder)
    {
        var tracer = Path.Combine(folder, "trace");
        Tools.Run("cc", "-O1", "-o", tracer, Repository.PathOf("tests/Avr.Tests/Simavr/trace.c"), "-lsimavr");
        var images = programs.Select((program, seed) =>
        {
            var path = Path.Combine(folder, $"{seed}.bin");
            File.WriteAllBytes(path, program.Image);
            return path;
        });
        var output = Tools.Run(tracer, [.. images]);
        return [.. output.Split("program\n").Skip(1).Select(trace => trace.TrimEnd().Split('\n'))];
    }

    private static IEnumerable<string> Trace(RandomProgram program)
    {
        var chip = new Microcontroller(ATmega328P.Chip, Bench.Hertz);
        var cpu = chip.Cpu;
        chip.Load(0, program.Image);
        while (cpu.ProgramCounter != program.End && chip.RunUntil(chip.Cycle + 1) == StopReason.ReachedLimit)
        {
            yield return $"pc {cpu.ProgramCounter:X4} cycle {chip.Cycle} sreg {cpu.Status:X2} sp {cpu.StackPointer:X4} "
                + Convert.ToHexString(cpu.Registers);
        }
        yield return Convert.ToHexString([.. Enumerable.Range(0x100, 0x800).Select(cpu.Peek)]);
    }
}
