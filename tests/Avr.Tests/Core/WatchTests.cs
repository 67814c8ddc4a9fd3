using static RenodeLcd.Avr.Tests.Asm;

namespace RenodeLcd.Avr.Tests;

internal sealed class WatchTests
{
    private const int LpmR17Increment = 0x9115;

    [Test]
    public void A_watcher_hears_each_kind_of_access_until_it_is_removed()
    {
        var bench = new Bench();
        var heard = new List<MemoryAccess>();
        int[] program =
        [
            Ldi(16, 1), Sts(16), 0x100, Lds(0), 0x100, Push(16), Out(0x5F, 16), Sbi(0x25, 1), LpmR17Increment,
        ];

        bench.Cpu.Watch(heard.Add);
        bench.Execute(program);
        bench.Cpu.Watch(null);
        bench.Execute(program);

        Assert.That(heard, Is.EqualTo(new MemoryAccess[]
        {
            new(0x800100, true, 1), new(0x800100, false, 1), new(0x8008FF, true, 1), new(0x80005F, true, 1),
            new(0x800025, true, 2), new(0, false, 0),
        }));
    }

    [Test]
    public void Watching_changes_nothing([Values("waiting", "computing")] string name)
    {
        var elf = Repository.PathOf($"firmware-samples/avr/benchmarks/{name}.elf");
        var (plain, watched) = (Board.Uno(elf).Chip, Board.Uno(elf).Chip);
        watched.Cpu.Watch(_ => { });

        plain.RunUntilTime(200_000_000);
        watched.RunUntilTime(200_000_000);

        Assert.That((watched.Cycle, watched.Cpu.ProgramCounter), Is.EqualTo((plain.Cycle, plain.Cpu.ProgramCounter)));
        var addresses = Enumerable.Range(0, plain.Chip.SramEnd + 1);
        Assert.That(addresses.Select(watched.Cpu.Peek), Is.EqualTo(addresses.Select(plain.Cpu.Peek)));
    }
}
