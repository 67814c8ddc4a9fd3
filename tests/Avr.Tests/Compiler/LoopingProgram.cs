using static RenodeLcd.Avr.Tests.Asm;

namespace RenodeLcd.Avr.Tests;

/// <summary>
/// A seeded program that never ends, with loops, calls, a timer's interrupt, pins, and pointers that sometimes leave
/// SRAM. Unlike <see cref="RandomProgram"/> it does what the manual leaves undefined, too.
/// </summary>
internal sealed class LoopingProgram
{
    private const int Counters = 0x210;
    private const int Eijmp = 0x9419, Eicall = 0x9519, Pop = 0x900F;

    // An opcode, and the bits of it that may be anything.
    private static readonly (int Opcode, int Free)[] Arithmetic =
    [
        (0x0100, 0x00FF), (0x0200, 0x00FF), (0x0300, 0x00FF), (0x0400, 0x03FF), (0x0800, 0x03FF), (0x0C00, 0x03FF),
        (0x1400, 0x03FF), (0x1800, 0x03FF), (0x1C00, 0x03FF), (0x2000, 0x03FF), (0x2400, 0x03FF), (0x2800, 0x03FF),
        (0x2C00, 0x03FF), (0x3000, 0x0FFF), (0x4000, 0x0FFF), (0x5000, 0x0FFF), (0x6000, 0x0FFF), (0x7000, 0x0FFF),
        (0xE000, 0x0FFF), (0x9400, 0x01F3), (0x9405, 0x01F0), (0x9406, 0x01F1), (0x9406, 0x01F1), (0x940A, 0x01F0),
        (0x9408, 0x00F0), (0x9600, 0x01FF), (0x9C00, 0x03FF), (0xF800, 0x03F7), (0x9004, 0x01F1), (0x0000, 0x0000),
        // The same with few registers, so that operands are often equal or were just written.
        (0x0800, 0x0411), (0x1800, 0x0411), (0x2000, 0x0C11), (0x0400, 0x0011), (0x9402, 0x0011),
    ];

    private static readonly (int Opcode, int Free)[] Skips = [(0x1000, 0x03FF), (0x1000, 0x0011), (0xFC00, 0x03F7)];

    private static readonly (int Opcode, int Free, int Pointer)[] Loads =
    [
        (0x8000, 0x2DF7, 30), (0x8008, 0x2DF7, 28), (0x900C, 0x01F1, 26), (0x900E, 0x01F0, 26), (0x9009, 0x01F0, 28),
        (0x900A, 0x01F0, 28), (0x9001, 0x01F0, 30), (0x9002, 0x01F0, 30),
    ];

    private readonly Random random;
    private readonly Chip chip;
    private readonly IoSpace io;
    private readonly List<int> words = [];
    private readonly List<int> subroutines = [];
    private int loops;

    public LoopingProgram(Chip chip, int seed)
    {
        (this.chip, random, io) = (chip, new Random(seed), new IoSpace(chip));
        words.AddRange(Enumerable.Repeat(Reti, chip.Vectors.Count * chip.WordsPerVector));
        JumpHereFrom(chip.Vectors.ToList().IndexOf("TIMER0_OVF") * chip.WordsPerVector);
        // The handler spoils everything but the pointers, which would send stores and jumps astray.
        int[] pointers = [26, 27, 28, 29, 30, 31];
        Add(Array.ConvertAll(pointers, Push));
        AddBlocks(3, depth: 0);
        Add([.. Enumerable.Reverse(pointers).Select(register => Pop | (register << 4)), Reti]);
        for (var count = 0; count < 4; count++)
        {
            var start = words.Count;
            AddBlocks(random.Next(1, 10), depth: 1);
            words.Add(Ret);
            subroutines.Add(start);
        }

        JumpHereFrom(0);
        Set("SPH", chip.SramEnd >> 8);
        Set("SPL", chip.SramEnd);
        Set("DDRB", 0x3F);
        Set(io.FindRegister("TCCR0B") is null ? "TCCR0" : "TCCR0B", random.Next(1, 3));
        Set(io.Bit("TOIE0").Register.Name, io.Bit("TOIE0").Mask);
        var loop = words.Count;
        words.Add(Sei);
        AddBlocks(40, depth: 2);
        words.Add(Rjmp(loop - words.Count - 1));
    }

    public Microcontroller Load()
    {
        var avr = new Microcontroller(chip, Bench.Hertz);
        avr.Load(0, ToBytes(words));
        return avr;
    }

    private void AddBlocks(int count, int depth)
    {
        for (; count > 0; count--)
        {
            switch (random.Next(depth > 0 ? 24 : 16))
            {
                case 0: Add(Fill(Pick(Skips)), Fill(Pick(Arithmetic))); break;
                case 1: Add(Fill(Pick(Skips)), Fill((0x9000, 0x03F0)), Pick([random.Next(32), AnyVariable()])); break;
                case 2: AddIndirectAccess(); break;
                case 3: AddIo(); break;
                case 4: Add(Push(random.Next(32)), Fill(Pick(Arithmetic)), Fill((Pop, 0x01F0))); break;
                case < 16: AddArithmetic(); break;
                case 16 or 17 or 18 or 19: AddBranch(depth); break;
                case 20 or 21: AddLoop(depth); break;
                default: AddTransferOfControl(); break;
            }
        }
    }

    private void AddArithmetic() => Add(Fill(Pick(Arithmetic)));

    private void AddBranch(int depth)
    {
        var at = words.Count;
        Add(Nop, Nop);
        AddBlocks(random.Next(4), depth - 1);
        var distance = words.Count - at - 1;
        (words[at], words[at + 1]) =
            distance < 64 ? (Fill((0xF000, 0x0407)) | (distance << 3), Nop) : (Fill(Pick(Skips)), Rjmp(distance - 1));
    }

    private void AddLoop(int depth)
    {
        var (register, counter) = (random.Next(16, 32), Counters + loops++);
        if (random.Next(2) == 0)
        {
            // No load or store, so flags can be stale at its head. With no body it is a delay loop.
            var length = random.Next(4);
            Add(Ldi(23, random.Next(1, 9)));
            Add([.. Enumerable.Range(0, length).Select(_ => SparingR23(Fill(Pick(Arithmetic))))]);
            Add(Dec(23), Brne(-length - 2));
            return;
        }
        Add(Ldi(register, random.Next(1, 5)), Sts(register), counter);
        var start = words.Count;
        AddBlocks(random.Next(1, 5), depth - 1);
        Add(Lds(register), counter, Dec(register), Sts(register), counter, 0xF009);
        Add(Rjmp(start - words.Count - 1));
    }

    private static int SparingR23(int opcode) =>
        (opcode & 0x0060) == 0x0060 || (opcode & 0xFFF0) == 0x01B0 ? opcode ^ 0x20 : opcode;

    private void AddTransferOfControl()
    {
        var (target, isLarge) = (subroutines.Count > 0 ? Pick([.. subroutines]) : 0, chip.ReturnAddressBytes == 3);
        switch (random.Next(target > 0 ? 6 : 2))
        {
            case 0:
                Point(30, words.Count + 4);
                Add(isLarge ? Pick([Ijmp, Eijmp]) : Ijmp, Inc(0));
                break;
            case 1:
                Point(30, words.Count + 3);
                Add([Pick([Rcall(0), Icall]), .. Enumerable.Repeat(Pop, chip.ReturnAddressBytes)]);
                break;
            case 2:
                Point(30, target);
                Add(isLarge ? Pick([Icall, Eicall]) : Icall);
                break;
            case 3 when chip.HasLongJumps: Add(Call, target); break;
            default: Add(Rcall(target - words.Count - 1)); break;
        }
    }

    private void AddIndirectAccess()
    {
        var (opcode, free, pointer) = Pick(Loads);
        var isStore = random.Next(2) == 0;
        Point(pointer, random.Next(3) > 0 ? AnyVariable()
            : isStore ? Pick([0xFFF0, chip.SramEnd + 2])
            : Pick([0, 0x30, 0xFFFF, chip.SramStart, chip.SramEnd, chip.SramEnd + 1]));
        if (!isStore && random.Next(3) == 0)
        {
            // Now and then it lands on the registers instead.
            Add(Fill((0xFC00, 0x03F7)), Ldi(pointer + 1, 0));
        }
        Add(isStore ? Fill((opcode | 0x0200, free & 0x01F7)) : Fill((opcode, free)));
    }

    private void AddIo()
    {
        var (register, bit) = (random.Next(32), random.Next(8));
        var readable = AddressOf(Pick(["SREG", "SREG", "SPL", "SPH", "PINB", "PORTB", "TCNT0"]));
        var testable = AddressOf(Pick(["PINB", "PORTB"])) - 0x20;
        int[][] choices =
        [
            [In(register, readable)], [Lds(register), readable], [In(register, io.Bit("TOV0").Register.Address)],
            [Out(AddressOf(Pick(["SREG", "PORTB"])), register)], [Sts(register), AddressOf(Pick(["SREG", "PORTB"]))],
            [Pick([Sbi(AddressOf("PORTB"), bit), Cbi(AddressOf("PORTB"), bit)])],
            [Fill((0x9900 | (testable << 3), 0x0207)), Fill(Pick(Arithmetic))],
            [In(register, AddressOf("SREG")), Cli, Nop, Out(AddressOf("SREG"), register)],
        ];
        Add(Pick(choices));
    }

    private void JumpHereFrom(int address) => words[address] = Rjmp(words.Count - address - 1);

    private void Set(string register, int value) => Add(Ldi(16, value & 0xFF), Sts(16), AddressOf(register));

    private void Point(int pointer, int address) => Add(Ldi(pointer, address & 0xFF), Ldi(pointer + 1, address >> 8));

    private void Add(params int[] more) => words.AddRange(more);

    private int AddressOf(string register) => io.Register(register).Address;

    private int AnyVariable() => random.Next(0x280, 0x2A0);

    private int Fill((int Opcode, int Free) pattern) => pattern.Opcode | (random.Next(0x10000) & pattern.Free);

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
}
