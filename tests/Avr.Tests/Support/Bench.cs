using RenodeLcd.State;

namespace RenodeLcd.Avr.Tests;

/// <summary>A chip whose flash is full of NOPs, with its registers at hand by their datasheet names.</summary>
internal sealed class Bench
{
    public const int Hertz = 16_000_000;

    /// <summary>The word address of a test's program, beyond the vectors.</summary>
    public const int Start = 0x80;

    private const int LongestSlide = 4000;

    private readonly Dictionary<string, IoRegister> registers;

    public Bench(Chip? chip = null)
    {
        chip ??= ATmega328P.Chip;
        registers = new IoSpace(chip).Registers.ToDictionary(register => register.Name);
        Chip = new Microcontroller(chip, Hertz);
        Chip.Load(0, new byte[chip.FlashBytes]);
        Chip.Cpu.StackPointer = (ushort)chip.SramEnd;
        Chip.Cpu.ProgramCounter = 2 * Start;
        Chip.Warning += (message, _) => Warnings.Add(message);
        Chip.Cpu.InterruptEntered += vector => Interrupts.Add((chip.Vectors[vector], Chip.Cycle));
    }

    public Microcontroller Chip { get; }

    public AvrCpu Cpu => Chip.Cpu;

    public List<string> Warnings { get; } = [];

    /// <summary>With the cycle at which the vector's instruction starts.</summary>
    public List<(string Vector, long Cycle)> Interrupts { get; } = [];

    public IEnumerable<string> Vectors => Interrupts.Select(interrupt => interrupt.Vector);

    /// <summary>Takes no time, and reading has no side effects.</summary>
    public int this[string register]
    {
        get => Cpu.Peek(AddressOf(register));
        set => Cpu.Poke(AddressOf(register), (byte)value);
    }

    public int AddressOf(string register) => registers[register].Address;

    /// <summary>Writes a register with just the named bits set.</summary>
    public void Write(string register, params string[] bits) =>
        this[register] = bits.Sum(bit => 1 << registers[register].BitNames.ToList().IndexOf(bit));

    public void WriteWord(string register, int value) =>
        (this[register + "H"], this[register + "L"]) = (value >> 8, value);

    public bool IsSet(string bit)
    {
        var register = registers.Values.Single(register => register.BitNames.Contains(bit));
        return ((this[register.Name] >> register.BitNames.ToList().IndexOf(bit)) & 1) != 0;
    }

    /// <summary>Reads as firmware does, with an LDS of two cycles.</summary>
    public int Read(string register)
    {
        Execute(Asm.Lds(0), AddressOf(register));
        return Cpu.Registers[0];
    }

    public void Program(params int[] words) => ProgramAt(Start, words);

    public void ProgramAt(int wordAddress, params int[] words) => Chip.Load(2 * (uint)wordAddress, Asm.ToBytes(words));

    /// <summary>Runs straight-line code once.</summary>
    public void Execute(params int[] words)
    {
        Program(words);
        Cpu.ProgramCounter = 2 * Start;
        while (Cpu.ProgramCounter < 2 * (Start + words.Length))
        {
            Assert.That(Step(), Is.EqualTo(StopReason.ReachedLimit));
        }
        Program(new int[words.Length]);
    }

    /// <summary>CLKPR's timed sequence.</summary>
    public void DivideClock(int divisor)
    {
        Write("CLKPR", "CLKPCE");
        this["CLKPR"] = int.Log2(divisor);
    }

    /// <summary>Saves the chip, and restores it into a new one.</summary>
    public Bench ThroughSnapshot()
    {
        var restored = new Bench(Chip.Chip);
        StateArchive.Restore(restored.Chip, StateArchive.Save(Chip));
        return restored;
    }

    /// <summary>Lets time pass in an endless loop, up to so long after the start.</summary>
    public void IdleUntil(long microseconds)
    {
        ProgramAt(Start - 1, Asm.Rjmp(-1));
        Cpu.ProgramCounter = 2 * (Start - 1);
        Chip.RunUntilTime(microseconds * 1000);
    }

    public StopReason Step() => Run(1);

    public StopReason Run(long cycles) => Chip.RunUntil(Chip.Cycle + cycles);

    /// <summary>Lets exactly this many cycles pass on NOPs.</summary>
    public void Wait(long cycles)
    {
        for (var end = Chip.Cycle + cycles; Chip.Cycle < end;)
        {
            Cpu.ProgramCounter = 2 * (Start + 0x100);
            Run(Math.Min(LongestSlide, end - Chip.Cycle));
        }
    }

    /// <summary>Every handler returns at once.</summary>
    public void EnableInterrupts()
    {
        ProgramAt(2, [.. Enumerable.Repeat(Asm.Reti, 2 * Chip.Chip.Vectors.Count)]);
        Cpu.Status |= Alu.InterruptEnable;
    }

    public void Drive(char port, int pin, bool level) =>
        Chip.Ports[port].Wires.Hold((byte)(1 << pin), level ? byte.MaxValue : byte.MinValue);

    /// <summary>Makes the pin an output, and collects its edges from now on.</summary>
    public List<(long Cycle, bool Level)> Watch(char port, int pin)
    {
        this[$"DDR{port}"] |= 1 << pin;
        var edges = new List<(long, bool)>();
        Chip.Ports[port].OnEdge((byte)(1 << pin), level => edges.Add((Chip.Cycle, level)));
        return edges;
    }
}
