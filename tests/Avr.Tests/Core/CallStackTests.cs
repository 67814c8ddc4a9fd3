using static RenodeLcd.Avr.Tests.Asm;

namespace RenodeLcd.Avr.Tests;

internal sealed class CallStackTests
{
    private const int Outer = 0x100;
    private const int Inner = 0x200;

    [Test]
    public void A_pin_change_sees_its_instruction_and_then_each_call_but_no_data_that_looks_like_one()
    {
        var bench = new Bench();
        bench.Program(Call, Outer);
        // Pushes a copy of its own return address, and makes room as GCC does.
        bench.ProgramAt(Outer, Ldi(16, Bench.Start + 2), Push(16), Push(1), Rcall(0), Rcall(Inner - Outer - 5));
        bench.ProgramAt(Inner, Nop, Sbi(bench.AddressOf("DDRB"), 0));
        uint[] seen = [];
        bench.Chip.Ports['B'].OutputsChanged += () => seen = StackOf(bench);

        bench.Run(30);

        Assert.That(seen, Is.EqualTo(new[] { 2 * (Inner + 1), 2 * (Outer + 4), 2 * (Bench.Start + 1) }));
    }

    [Test]
    public void A_call_that_returned_is_gone_even_if_a_new_frame_covers_its_bytes()
    {
        var bench = new Bench();
        bench.Program(Call, Outer);
        bench.ProgramAt(Outer, Ret);
        bench.Run(8);

        bench.Cpu.StackPointer -= 8;

        Assert.That(StackOf(bench), Has.Length.EqualTo(1));
    }

    [Test]
    public void A_call_that_longjmp_abandoned_is_gone_once_it_is_overwritten()
    {
        var bench = new Bench();
        bench.Program(Call, Outer);
        bench.ProgramAt(Outer, Push(1), Push(1));
        bench.Step();

        bench.Cpu.StackPointer += 2;
        bench.Run(4);

        Assert.That(StackOf(bench), Has.Length.EqualTo(1));
    }

    [Test]
    public void A_handler_sees_the_instruction_that_it_interrupted()
    {
        var bench = new Bench();
        bench.Write("EIMSK", "INT0");
        bench.Program(Sei, Nop);

        bench.Run(3);

        Assert.That(StackOf(bench), Is.EqualTo(new[] { 4, 2 * (Bench.Start + 2) }));
    }

    private static uint[] StackOf(Bench bench)
    {
        var addresses = new uint[8];
        return addresses[..bench.Chip.GetCallStack(addresses)];
    }
}
