using RenodeLcd.State;
using static RenodeLcd.Avr.Tests.Asm;

namespace RenodeLcd.Avr.Tests;

internal sealed class MicrocontrollerTests
{
    [TestCase(0x7FFFu, "needs 32769 bytes of flash, and the ATmega328P has 32768")]
    [TestCase(0x8103FFu, "needs 1025 bytes of EEPROM")]
    [TestCase(0x08000000u, "where an AVR has no memory")]
    public void An_image_that_does_not_fit_is_refused_with_the_reason(uint address, string reason)
    {
        Action load = () => new Bench().Chip.Load(address, [1, 2]);

        Assert.That(load, Throws.TypeOf<InvalidDataException>().With.Message.Contains(reason));
    }

    [Test]
    public void A_callback_can_stop_the_run_after_the_current_instruction()
    {
        var bench = new Bench();
        bench.Program(Nop, Sbi(bench.AddressOf("DDRB"), 0));
        bench.Chip.Ports['B'].OutputsChanged += bench.Chip.Stop;

        Assert.That((bench.Run(100), bench.Chip.Cycle), Is.EqualTo((StopReason.Requested, 3)));
        Assert.That(bench.Run(100), Is.EqualTo(StopReason.ReachedLimit));
    }

    [Test]
    public void A_reset_from_a_callback_floats_the_pins_keeps_SRAM_and_lets_time_run_on()
    {
        var bench = new Bench();
        var port = bench.Chip.Ports['B'];
        var driven = new List<int>();
        bench.Cpu.Poke(0x100, 0x42);
        bench.Program(Sbi(bench.AddressOf("DDRB"), 0));
        port.OutputsChanged += () =>
        {
            driven.Add(port.DrivenPins);
            if (port.DrivenPins != 0)
            {
                bench.Chip.Reset();
            }
        };

        Assert.That(bench.Run(10), Is.EqualTo(StopReason.ReachedLimit));

        Assert.That(driven, Is.EqualTo(new[] { 1, 0 }));
        Assert.That(
            (bench.Cpu.ProgramCounter, bench.Cpu.Peek(0x100), bench.IsSet("EXTRF")),
            Is.EqualTo((2 * 8, 0x42, true)));
    }

    [Test]
    public void Running_firmware_allocates_nothing([Values("waiting", "drawing", "computing")] string name)
    {
        var chip = Board.Uno(Repository.PathOf($"firmware-samples/avr/benchmarks/{name}.elf")).Chip;
        chip.RunUntilTime(200_000_000);
        var before = GC.GetAllocatedBytesForCurrentThread();

        chip.RunUntilTime(300_000_000);

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    [Test]
    public void Random_use_of_every_register_never_throws_or_turns_time_back_and_survives_a_snapshot(
        [Values("atmega328p", "atmega16", "atmega128", "atmega1284p", "atmega2560")] string name,
            [Range(0, 5)] int seed)
    {
        var chip = Chip.Find(name)!;
        var original = new Microcontroller(chip, 1_000_000);
        var edges = new List<long>();
        original.Ports.Values.ToList().ForEach(port => port.OutputsChanged += () => edges.Add(original.Cycle));
        original.Load(0, RandomRegisterTraffic(chip, new Random(seed)));
        Array.ForEach(new byte[50], original.Usarts[0].Receive);

        for (var cycle = 5000; cycle <= 50_000; cycle += 5000)
        {
            var restored = new Microcontroller(chip, 1_000_000);
            StateArchive.Restore(restored, StateArchive.Save(original));
            original.RunUntil(cycle);
            restored.RunUntil(cycle);
            Assert.That(StateArchive.Save(restored).SequenceEqual(StateArchive.Save(original)), $"at cycle {cycle}");
        }
        Assert.That(edges, Is.Ordered.And.Not.Empty);
        Assert.That(original.Fault, Is.Null);
    }

    [Test]
    public void Flash_full_of_noise_never_throws([Values("atmega328p", "atmega8", "atmega2560")] string name)
    {
        var random = new Random(1);
        var chip = new Microcontroller(Chip.Find(name)!, 1_000_000);
        var noise = new byte[chip.Chip.FlashBytes];
        random.NextBytes(noise);
        chip.Load(0, noise);

        for (var attempt = 0; attempt < 5000; attempt++)
        {
            chip.Reset();
            chip.Cpu.ProgramCounter = (uint)random.Next(noise.Length);
            chip.RunUntil(chip.Cycle + 500);
        }

        Assert.That(chip.Cpu.ExecutedInstructions, Is.GreaterThan(50_000));
    }

    // Interrupts are let in now and then, and each handler returns with them disabled.
    private static byte[] RandomRegisterTraffic(Chip chip, Random random)
    {
        var addresses = new IoSpace(chip).Registers.Where(register => register.Name is not ("SPL" or "SPH"))
            .Select(register => register.Address).ToArray();
        List<int> words = [Jmp, Bench.Start, .. Enumerable.Repeat(Ret, Bench.Start - 2), Ldi(16, 4), Out(0x5E, 16)];
        while (words.Count < 4000)
        {
            var access = random.Next(4) == 0 ? Lds(0) : Sts(16);
            words.AddRange([Ldi(16, random.Next(256)), access, addresses[random.Next(addresses.Length)]]);
        }
        return ToBytes([.. words, Jmp, Bench.Start]);
    }
}
