namespace RenodeLcd.Avr.Tests;

/// <summary>Opcodes from the instruction set manual, written apart from the decoder's table.</summary>
internal static class Asm
{
    public const int Nop = 0x0000;
    public const int Ret = 0x9508;
    public const int Reti = 0x9518;
    public const int Sei = 0x9478;
    public const int Cli = 0x94F8;
    public const int Sleep = 0x9588;
    public const int Wdr = 0x95A8;
    public const int Spm = 0x95E8;
    public const int Ijmp = 0x9409;
    public const int Icall = 0x9509;

    /// <summary>The word address follows.</summary>
    public const int Jmp = 0x940C;
    public const int Call = 0x940E;

    public static int Ldi(int d, int k) => Immediate(0xE000, d, k);

    public static int Subi(int d, int k) => Immediate(0x5000, d, k);

    public static int Sbci(int d, int k) => Immediate(0x4000, d, k);

    public static int Sbiw(int d, int k) => 0x9700 | ((d - 24) << 3) | k;

    public static int Inc(int d) => 0x9403 | (d << 4);

    public static int Dec(int d) => 0x940A | (d << 4);

    public static int Push(int r) => 0x920F | (r << 4);

    /// <summary>The data address follows.</summary>
    public static int Lds(int d) => 0x9000 | (d << 4);

    public static int Sts(int r) => 0x9200 | (r << 4);

    public static int In(int d, int dataAddress) => Io(0xB000, d, dataAddress - 0x20);

    public static int Out(int dataAddress, int r) => Io(0xB800, r, dataAddress - 0x20);

    public static int Sbi(int dataAddress, int bit) => 0x9A00 | ((dataAddress - 0x20) << 3) | bit;

    public static int Cbi(int dataAddress, int bit) => 0x9800 | ((dataAddress - 0x20) << 3) | bit;

    public static int Rjmp(int words) => 0xC000 | (words & 0xFFF);

    public static int Rcall(int words) => 0xD000 | (words & 0xFFF);

    public static int Brne(int words) => 0xF401 | ((words & 0x7F) << 3);

    public static byte[] ToBytes(IEnumerable<int> words) =>
        [.. words.SelectMany(word => new[] { (byte)word, (byte)(word >> 8) })];

    private static int Immediate(int opcode, int d, int k) => opcode | ((k & 0xF0) << 4) | ((d - 16) << 4) | (k & 0x0F);

    private static int Io(int opcode, int register, int a) => opcode | ((a & 0x30) << 5) | (register << 4) | (a & 0x0F);
}
