namespace RenodeLcd.Avr.Tests;

internal sealed class DifferentialTests
{
    private const int BlocksPerProgram = 800;

    [TestCase("atmega328p", 150)]
    [TestCase("atmega2560", 40)]
    [TestCase("atmega8", 40)]
    public void Random_programs_give_the_same_registers_flags_memory_and_cycles_as_simavr_after_every_instruction(
        string name, int count)
    {
        var chip = Chip.Find(name)!;
        Tools.RequirePackage("libsimavr-dev", "/usr/include/simavr/sim_avr.h");
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var programs = Enumerable.Range(0, count)
                .Select(seed => new RandomProgram(chip, seed, BlocksPerProgram)).ToList();
            var traces = TraceUnderSimavr(name, programs, folder.FullName);

            Assert.That(traces, Has.Length.EqualTo(count));
            for (var seed = 0; seed < count; seed++)
            {
                var ours = Trace(chip, programs[seed]).Take(traces[seed].Length + 1).ToList();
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

    private static string[][] TraceUnderSimavr(string chip, List<RandomProgram> programs, string folder)
    {
        var tracer = Path.Combine(folder, "trace");
        Tools.Run("cc", "-O1", "-o", tracer, Repository.PathOf("tests/Avr.Tests/Simavr/trace.c"), "-lsimavr");
        var images = programs.Select((program, seed) =>
        {
            var path = Path.Combine(folder, $"{seed}.bin");
            File.WriteAllBytes(path, program.Image);
            return path;
        });
        var output = Tools.Run(tracer, [chip, .. images]);
        return [.. output.Split("program\n").Skip(1).Select(trace => trace.Split("end\n")[0].TrimEnd().Split('\n'))];
    }

    private static IEnumerable<string> Trace(Chip model, RandomProgram program)
    {
        var chip = new Microcontroller(model, Bench.Hertz);
        var cpu = chip.Cpu;
        chip.Load(0, program.Image);
        // simavr sets it on every chip, and the ATmega8 leaves it to the firmware.
        cpu.StackPointer = (ushort)model.SramEnd;
        while (cpu.ProgramCounter != program.End && chip.RunUntil(chip.Cycle + 1) == StopReason.ReachedLimit)
        {
            yield return $"pc {cpu.ProgramCounter:X4} cycle {chip.Cycle} sreg {cpu.Status:X2} sp {cpu.StackPointer:X4} "
                + Convert.ToHexString(cpu.Registers);
        }
        yield return Convert.ToHexString([.. Enumerable.Range(0x200, model.SramEnd + 1 - 0x200).Select(cpu.Peek)]);
    }
}
