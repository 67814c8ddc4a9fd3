using System.Globalization;

namespace RenodeLcd.Cli;

/// <summary>What tells one series of STM32 from the others in a program's code.</summary>
/// <param name="PortClocks">The RCC register that turns the ports on, which any program with a display writes.</param>
/// <param name="Lines">The first stands for the series where nothing tells them apart.</param>
internal sealed record Stm32Series(
    string Name, bool HasThumb2, uint PortClocks, uint FirstPort, uint Adc, int MostRamKiB,
    params Stm32Series.Line[] Lines)
{
    /// <summary>Of series that fit equally, the first is taken.</summary>
    public static IReadOnlyList<Stm32Series> All { get; } =
    [
        new(
            "f1", true, 0x4002_1018, 0x4001_0800, 0x4001_2400, 96,
            new("f103", 20, "7FFFFFFFFFF"), new("f103", 10, "769BFFFFFFF"), new("f103", 64, "FFFFFFFFFFFFFFF"),
            new("f100", 8, "C007FFFF87FFFF"), new("f107", 64, "FFFFC07FFFFFFFFFF")),
        new(
            "f4", true, 0x4002_3830, 0x4002_0000, 0x4001_2000, 192,
            new("f401", 96, "1203F81F0E877FFF87FFFF"), new("f401", 64, "1203F81F0E877FFF87FFFF"),
            new("f411", 128, "3203F81F0E877FFF87FFFF"), new("f407", 128, "37FFFFFFFFFFFFFFFFFFF"),
            new("f407", 128, "3FFFFFFFFFFFFFFFFFFFF"), new("f405", 128, "33FFF9FFFFFFFFFFFFFFF"),
            new("f446", 128, "1F8927FFF9FFFFFFFFFFFFFFF"), new("f429", 192, "7FF7FFFFFFFFFFFFFFFFFFF"),
            new("f410", 32, "3802300F01F44837F8F87FFFF"), new("f412", 256, "1903303FFFFCEFFFFFFFFFFFF"),
            new("f413", 320, "3F93BF3FFFFFFFFFFFFFFFFFFF"), new("f469", 320, "1FFF7FFFFFFFFFFFFFFFFFFF")),
        new(
            "f7", true, 0x4002_3830, 0x4002_0000, 0x4001_2000, 512,
            new("f746", 320, "3FFFF7FFFFFFFFFFFFFFFFFFF"), new("f767", 512, "3FFBFFFF7FFFFFFFFFFFFFFFFFFF"),
            new("f722", 256, "8038BF3FF81FFFFFFFFFFFFFFF")),
        new(
            "l4", true, 0x4002_104C, 0x4800_0000, 0x5004_0000, 640,
            new("l476", 96, "37FFFFFFFFFFFFFFFFFFF"), new("l432", 64, "737FF1FC803699FFFFFFF"),
            new("l431", 64, "737F71FCA03FF9FFFFFFF"), new("l433", 64, "777FF1FCA03FF9FFFFFFF"),
            new("l412", 40, "723FF1F4003FF9F87FFFF"), new("l452", 160, "1F27FF7F5A03FFBFFFFFFF"),
            new("l496", 320, "7FF7FFFFFFFFFFFFFFFFFFF"), new("l4r5", 640, "7C3F3FFFFFFF7FFFFFFFFFFF")),
        new(
            "f3", true, 0x4002_1014, 0x4800_0000, 0x5000_0000, 64,
            new("f303", 40, "21C073FF8FFFFFFFFFFFF"), new("f303", 64, "13FF073FF9FFFFFFFFFFFF"),
            new("f303", 12, "2000300C003E9BFFFFFFF"), new("f302", 16, "21F03004807F79FFFFFFF"),
            new("f302", 40, "21C031F7807FFFFFFFFFF"), new("f302", 64, "13FF031F7907FFFFFFFFFF"),
            new("f301", 16, "20303004803F79F87FFFF"), new("f334", 12, "203FB00C003E9BFFFFFFF"),
            new("f373", 32, "25C01FFCC3FFFFFFFFFFF")),
        new(
            "f0", false, 0x4002_1014, 0x4800_0000, 0x4001_2400, 32,
            new("f030", 8, "1FFB7EFD"), new("f030", 4, "AE97EFD"), new("f030", 32, "3FFF7EFD"),
            new("f031", 4, "AE9FEFF"), new("f042", 6, "DEE9FFFF"), new("f051", 8, "5FFBFFFF"),
            new("f070", 16, "BFFF7EFD"), new("f070", 6, "9AE97EFD"), new("f072", 16, "FFFFFFFF"),
            new("f091", 32, "7FFFFFFF")),
        new(
            "g0", false, 0x4002_1034, 0x5000_0000, 0x4001_2400, 144,
            new("g071", 36, "7FFFFFFF"), new("g070", 36, "3FFF7EFD"), new("g030", 8, "1FE97EFD"),
            new("g031", 8, "3FEFFEFF"), new("g0b1", 144, "7FFFFFFF")),
        new(
            "l0", false, 0x4002_102C, 0x5000_0000, 0x4001_2400, 20,
            new("l053", 8, "FFD2BFFF"), new("l010", 2, "3290BEFD"), new("l011", 2, "3290BEFF"),
            new("l031", 8, "32D0BEFF"), new("l051", 8, "3FD2BEFF"), new("l072", 20, "BFF7FFFF"),
            new("l073", 20, "FFF7FFFF")),

        // Series that we lack, to refuse them by name. Only its 102 interrupts tell the G4 from the L4.
        new("g4", true, 0x4002_104C, 0x4800_0000, 0x5000_0000, 128, new Line("g4", 128, "3FFFFFFFFFFFFFFFFFFFFFFFFF")),
        new("l1", true, 0x4002_381C, 0x4002_0000, 0x4001_2400, 80, new Line("l1")),
        new("h7", true, 0x5802_44E0, 0x5802_0000, 0x4002_2000, 128, new Line("h7")),
        new("h5", true, 0x4402_0C8C, 0x4202_0000, 0x4202_8000, 640, new Line("h5")),
        new("u5", true, 0x4602_0C8C, 0x4202_0000, 0x4202_8000, 2496, new Line("u5")),
        new("l5", true, 0x4002_104C, 0x4202_0000, 0x4202_8000, 256, new Line("l5")),
        new("wb", true, 0x5800_004C, 0x4800_0000, 0x5004_0000, 256, new Line("wb")),
    ];

    /// <param name="Vectors">In hexadecimal, a bit for each interrupt that the chip has.</param>
    internal sealed record Line(string Name, int RamKiB = 0, string Vectors = "0")
    {
        public UInt128 Interrupts { get; } =
            UInt128.Parse(Vectors, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
    }
}
