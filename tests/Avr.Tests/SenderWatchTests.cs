using RenodeLcd.Circuit;
using static RenodeLcd.Avr.Tests.Asm;

namespace RenodeLcd.Avr.Tests;

internal sealed class SenderWatchTests
{
    private const int Function = 0x100;
    private const ushort LowStack = 0x300, HighStack = 0x600;

    private static void CallOn(Bench bench, ushort stack)
    {
        bench.Program(Call, Function);
        (bench.Cpu.ProgramCounter, bench.Cpu.StackPointer) = (2 * Bench.Start, stack);
        bench.Step();
    }

    private static Sender SenderAt(Bench bench, int stackPointer)
    {
        bench.Cpu.StackPointer = (ushort)stackPointer;
        return bench.Chip.Sender;
    }

    // The EEPROM asks for its interrupt for as long as it is idle.
    private static void EnterHandler(Bench bench)
    {
        var vector = bench.Chip.Chip.Vectors.ToList().IndexOf("EE_READY");
        bench.ProgramAt(2 * vector, Sei, Reti);
        bench.ProgramAt(Function, Nop, Nop, Nop, Nop);
        bench.Cpu.ProgramCounter = 2 * Function;
        bench.Cpu.Status = 0x80;
        bench.Write("EECR", "EERIE");
        while (bench.Cpu.ProgramCounter != 4 * vector)
        {
            bench.Step();
        }
        bench["EECR"] = 0;
    }

    [Test]
    public void Depth_makes_no_second_task_but_a_frame_that_waits_below_does([Values] bool isWaiting)
    {
        var bench = new Bench();
        var low = SenderAt(bench, LowStack - 20);
        if (isWaiting)
        {
            CallOn(bench, LowStack);
        }
        Assert.That(
            (SenderAt(bench, HighStack) != low, SenderAt(bench, LowStack - 70)), Is.EqualTo((isWaiting, low)));
    }

    [Test]
    public void A_handler_stays_one_with_interrupts_on_and_each_run_is_another_sender()
    {
        var bench = new Bench();
        var main = SenderAt(bench, HighStack);
        EnterHandler(bench);
        bench.Step();
        var first = bench.Chip.Sender;
        bench.Step();
        var after = bench.Chip.Sender;
        EnterHandler(bench);
        Assert.That(
            (first.IsHandler, after, bench.Chip.Sender.IsSameCodeAs(first), bench.Chip.Sender == first),
            Is.EqualTo((true, main, true, false)));
    }

    [TestCase(HighStack - 100, true)]
    [TestCase(LowStack - 20, false)]
    [TestCase(HighStack + 100, false)]
    public void A_handler_that_goes_on_with_another_stack_has_woken_a_task(int stackPointer, bool isHandler)
    {
        var bench = new Bench();
        CallOn(bench, LowStack);
        SenderAt(bench, HighStack);
        EnterHandler(bench);
        Assert.That(SenderAt(bench, stackPointer).IsHandler, Is.EqualTo(isHandler));
    }
}
