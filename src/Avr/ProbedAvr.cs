namespace RenodeLcd.Avr;

/// <summary>An ATmega as the search for what a firmware waits for sees it.</summary>
/// <param name="run">Lets that many nanoseconds pass, in whichever way the chip's host does so.</param>
internal sealed class ProbedAvr(Microcontroller chip, Action<long> run) : IProbedChip
{
    private const int DeepestStack = 16;

    public int Place
    {
        get
        {
            Span<uint> frames = stackalloc uint[3];
            chip.GetCallStack(frames);
            return HashCode.Combine(frames[0], frames[1], frames[2]);
        }
    }

    public IEnumerable<(I2cBus Bus, int Address)> LatestCalls => [(chip.Twi.Bus, chip.Twi.LatestAddress)];

    private bool AreInterruptsOff => (chip.Cpu.Status & Alu.InterruptEnable) == 0;

    // A scheduler's handler may never return, but it switches interrupts on again.
    private bool IsInHandler => chip.Cpu.IsInHandler && AreInterruptsOff;

    public CpuSample Sample()
    {
        var frames = new uint[DeepestStack];
        var registers = new HashCode();
        registers.AddBytes(chip.Cpu.Registers);
        return new(
            frames[..chip.GetCallStack(frames)], registers.ToHashCode(), chip.Sleep.IsAsleep, IsInHandler,
            AreInterruptsOff);
    }

    public void Run(long nanoseconds) => run(nanoseconds);

    public void Watch(Action<bool>? accessed) => chip.Cpu.Watch(accessed is null ? null : access =>
    {
        if (!IsInHandler && access.Address < AddressSpace.Data + chip.Cpu.StackPointer)
        {
            accessed(access.IsWrite);
        }
    });
}
