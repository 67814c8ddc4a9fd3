namespace RenodeLcd.Avr.Tests;

/// <summary>
/// A seeded program that ends in a jump to itself. It only jumps forward and keeps its pointers in SRAM,
/// and leaves out what the manual calls undefined, such as loading a pointer through itself. On the largest chips
/// it lies above 128 KiB, and reads and calls across the 64 KiB boundaries.
/// </summary>
internal sealed class RandomProgram
{
    private const int Subroutine = 2;
    private const int Handler = 3;
    private const int Sreg = 0x5F;
    private const int Sph = 0x5E, Spl = 0x5D;
    private const int Rampz = 0x5B, Eind = 0x5C;
    private const int Eijmp = 0x9419, Eicall = 0x9519;
    private const int SecondPage = 0x10000;

    // An opcode, and the bits of it that may be anything.
    private static readonly (int Opcode, int Free)[] Harmless =
    [
        (0x0000, 0x0000), (0x0100, 0x00FF), (0x0200, 0x00FF), (0x0300, 0x0077), (0x0308, 0x0077), (0x0380, 0x0077),
        (0x0388, 0x0077), (0x0400, 0x03FF), (0x0800, 0x03FF), (0x0C00, 0x03FF), (0x1400, 0x03FF), (0x1800, 0x03FF),
        (0x1C00, 0x03FF), (0x2000, 0x03FF), (0x2400, 0x03FF), (0x2800, 0x03FF), (0x2C00, 0x03FF), (0x3000, 0x0FFF),
        (0x4000, 0x0FFF), (0x5000, 0x0FFF), (0x6000, 0x0FFF), (0x7000, 0x0FFF), (0xE000, 0x0FFF), (0x9400, 0x01F0),
        (0x9401, 0x01F0), (0x9402, 0x01F0), (0x9403, 0x01F0), (0x9405, 0x01F0), (0x9406, 0x01F0), (0x9407, 0x01F0),
        (0x940A, 0x01F0), (0x9408, 0x00F0), (0x9600, 0x00FF), (0x9700, 0x00FF), (0x9C00, 0x03FF), (0xF800, 0x01F7),
        (0xFA00, 0x01F7), (0x920F, 0x01F0), (0x900F, 0x01F0),
    ];

    private static readonly (int Opcode, int Free)[] Skips =
        [(0x1000, 0x03FF), (0x1000, 0x0011), (0xFC00, 0x03F7)];

    // Loads and stores of R0-R15, with the register that holds the pointer's high byte.
    private static readonly (int Opcode, int Free, int Pointer)[] Indirect =
    [
        (0x8000, 0x2EF7, 31), (0x8008, 0x2EF7, 29), (0x900C, 0x02F0, 27), (0x900D, 0x02F0, 27), (0x900E, 0x02F0, 27),
        (0x9009, 0x02F0, 29), (0x900A, 0x02F0, 29), (0x9001, 0x02F0, 31), (0x9002, 0x02F0, 31),
        (0x9004, 0x00F1, 31), (0x95C8, 0x0000, 31),
    ];

    private static readonly int[] EdgeValues = [0x00, 0x01, 0x0F, 0x10, 0x7F, 0x80, 0xFF];

    private readonly Random random;
    private readonly Chip chip;
    private readonly List<int> words;
    // A register that only holds a value, within reach of SBI: GPIOR0, or TWBR where there is none.
    private readonly int scratch;

    public RandomProgram(Chip chip, int seed, int blocks)
    {
        (this.chip, random) = (chip, new Random(seed));
        scratch = chip.GeneralPurposeRegisters.Count > 0 ? 0x3E : 0x20;
        words = [Asm.Rjmp(Handler), Asm.Nop, Asm.Ret, Asm.Reti];
        if (IsLarge)
        {
            words.AddRange([Asm.Jmp | 1, Handler + 1]);
            words.AddRange(Enumerable.Range(0, SecondPage + Subroutine - words.Count).Select(_ => random.Next(0x8000)));
            words.AddRange([Asm.Ret, Asm.Reti]);
        }
        words.AddRange([Asm.Ldi(16, Math.Min(0x07, (chip.SramEnd >> 8) - 1)), Asm.Out(Sph, 16)]);
        words.AddRange([Asm.Ldi(16, 0xFF), Asm.Out(Spl, 16)]);
        for (var register = 0; register < 32; register++)
        {
            words.AddRange([Asm.Ldi(31, AnyByte()), Asm.Sts(31), register]);
        }
        for (var block = 0; block < blocks; block++)
        {
            words.AddRange(AnyBlock(words.Count));
        }
        words.Add(Asm.Rjmp(-1));
    }

    public byte[] Image => Asm.ToBytes(words);

    public uint End => 2 * (uint)(words.Count - 1);

    private bool IsLarge => chip.ReturnAddressBytes == 3;

    private int[] AnyBlock(int at) => random.Next(24) switch
    {
        0 or 1 => [Asm.Ldi(random.Next(16, 32), AnyByte())],
        2 => [AnySkip(), Skippable(Fill(Pick(Harmless)))],
        3 => [AnySkip(), .. Direct()],
        4 => Direct(),
        5 or 6 or 7 => Through(Pick(Indirect)),
        8 or 9 => [Fill((0xF008, 0x0407)), Fill(Pick(Harmless))],
        10 or 14 when IsLarge => AnyFarAccess(at),
        10 => AnyTransferOfControl(at),
        11 => [Asm.In(random.Next(32), Pick([Sreg, Sph, scratch])), Asm.Out(Pick([Sreg, scratch]), random.Next(32))],
        12 => [Pick([Asm.Sbi(scratch, random.Next(8)), Asm.Cbi(scratch, random.Next(8))])],
        13 => [Asm.Ldi(20, random.Next(1, 4)), Asm.Dec(20), Asm.Brne(-2)],
        _ => [Fill(Pick(Harmless))],
    };

    // simavr 1.6 takes an ADIW or SBIW whose constant has bits 2 and 3 set for a JMP or CALL, and skips two words.
    // The manual says one, which CpuTests checks.
    private static int Skippable(int opcode) => (opcode & 0xFE0C) == 0x960C ? opcode & ~0x0004 : opcode;

    private int[] AnyTransferOfControl(int at) => random.Next(6) switch
    {
        0 => [Asm.Rjmp(1), Asm.Inc(0)],
        1 when chip.HasLongJumps => [Asm.Jmp, at + 3, Asm.Inc(0)],
        2 => [Asm.Ldi(30, (at + 4) & 0xFF), Asm.Ldi(31, (at + 4) >> 8), Asm.Ijmp, Asm.Inc(0)],
        3 => [Asm.Rcall(Subroutine - at - 1)],
        4 when chip.HasLongJumps => [Asm.Call, Pick([Subroutine, Handler])],
        _ => [Asm.Ldi(30, Subroutine), Asm.Ldi(31, 0), Asm.Icall],
    };

    private int[] AnyFarAccess(int at) => random.Next(7) switch
    {
        0 => [Asm.Jmp | 1, (at + 3) % SecondPage, Asm.Inc(0)],
        1 => [.. Point(Eind, at + 6), Eijmp, Asm.Inc(0)],
        2 => [.. Point(Eind, Pick([0, SecondPage]) + Subroutine), Pick([Eicall, Asm.Icall])],
        3 => [Asm.Call | random.Next(2), Pick([Subroutine, Handler])],
        4 => [Asm.Rcall(SecondPage + Subroutine - at - 1)],
        _ =>
        [
            .. Point(Rampz, Pick([0xFFFF, 0x1FFFF, random.Next(2 * at)])), Pick([0x95D8, Fill((0x9006, 0x00F1))]),
            Asm.In(random.Next(32), Rampz),
        ],
    };

    private static int[] Point(int pageRegister, int address) =>
    [
        Asm.Ldi(30, address >> 16), Asm.Out(pageRegister, 30), Asm.Ldi(30, address & 0xFF),
        Asm.Ldi(31, (address >> 8) & 0xFF),
    ];

    private int AnySkip() => Fill(Pick([.. Skips, (0x9900 | ((scratch - 0x20) << 3), 0x0207)]));

    private int[] Direct() =>
        [Fill((0x9000, 0x03F0)), random.Next(4) == 0 ? random.Next(32) : random.Next(0x200, 0x400)];

    private int[] Through((int Opcode, int Free, int Pointer) access) =>
        [Asm.Ldi(access.Pointer, IsLarge ? 3 : random.Next(2, 4)), Fill((access.Opcode, access.Free))];

    private int AnyByte() => random.Next(2) == 0 ? Pick(EdgeValues) : random.Next(256);

    private int Fill((int Opcode, int Free) pattern) => pattern.Opcode | (random.Next(0x10000) & pattern.Free);

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
}
