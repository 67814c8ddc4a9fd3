using System.Text.RegularExpressions;

namespace RenodeLcd.Cli;

/// <summary>The STM32s whose registers and memory fit the platform of their family.</summary>
internal static partial class Stm32Chips
{
    private const string Prefix = "stm32";
    private const string UsualPins = "rs=PA1,rw=PA2,e=PA3,d4=PA4,d5=PA5,d6=PA6,d7=PA7";
    private const int UsualCrystal = 8_000_000;
    private const uint FirstRevision = 0x1000_6000;

    // From each reference manual's chapters on debugging and the device's signature. A family's best known is first.
    private static readonly Die[] Dies =
    [
        new(0x440, 64, 0xF7CC, "f030 f051 f058"), new(0x444, 32, 0xF7CC, "f031 f038"),
        new(0x445, 32, 0xF7CC, "f042 f048"), new(0x448, 128, 0xF7CC, "f070 f071 f072 f078"),
        new(0x442, 256, 0xF7CC, "f091 f098"),
        new(0x410, 64, 0xF7E0, "f103 f101 f102"),
        new(0x422, 256, 0xF7CC, "f303 f302 f358"), new(0x439, 64, 0xF7CC, "f301 f318"),
        new(0x438, 64, 0xF7CC, "f328 f334"), new(0x446, 512, 0xF7CC, "f398"),
        new(0x413, 1024, 0x7A22, "f407 f405 f415 f417"), new(0x433, 512, 0x7A22, "f401"),
        new(0x431, 512, 0x7A22, "f411"), new(0x458, 128, 0x7A22, "f410"),
        new(0x419, 2048, 0x7A22, "f427 f429 f437 f439"), new(0x421, 512, 0x7A22, "f446"),
        new(0x449, 1024, 0xF442, "f746 f745 f750 f756"), new(0x452, 512, 0x7A22, "f722 f723 f730 f732 f733"),
        new(0x451, 2048, 0xF442, "f765 f767 f769 f777 f778 f779"),
        new(0x460, 128, 0x75E0, "g071 g070 g081"), new(0x466, 64, 0x75E0, "g030 g031 g041"),
        new(0x456, 64, 0x75E0, "g050 g051 g061"), new(0x467, 512, 0x75E0, "g0b0 g0b1 g0c1"),
        new(0x417, 64, 0x007C, "l053 l051 l052 l062 l063"), new(0x457, 16, 0x007C, "l010 l011 l021"),
        new(0x425, 32, 0x007C, "l031 l041"), new(0x447, 192, 0x007C, "l071 l072 l073 l081 l082 l083"),
        new(0x415, 1024, 0x75E0, "l476 l471 l475 l485 l486"), new(0x464, 128, 0x75E0, "l412 l422"),
        new(0x435, 256, 0x75E0, "l431 l432 l433 l442 l443"), new(0x462, 512, 0x75E0, "l451 l452 l462"),
        new(0x461, 1024, 0x75E0, "l496 l4a6"),
    ];

    // For the series that we lack: the chip whose core, and then whose clocks, are most alike.
    private static readonly Dictionary<string, string> Relatives = new()
    {
        ["c0"] = "g030",
        ["u0"] = "g071",
        ["f2"] = "f407",
        ["l1"] = "f103",
        ["h7"] = "f746",
    };

    private static readonly Dictionary<string, int> KilobytesBySizeLetter = "3468bzcdefghi"
        .Zip([8, 16, 32, 64, 128, 192, 256, 384, 512, 768, 1024, 1536, 2048])
        .ToDictionary(pair => $"{pair.First}", pair => pair.Second);

    /// <summary>Such as "f030", without the letters for package and size.</summary>
    public static IEnumerable<string> Lines => Dies.SelectMany(die => die.Lines);

    public static bool IsMeant(string name) => name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase);

    /// <summary>Null for a chip that we lack. An x stands for any letter, as in the names of start-up files.</summary>
    public static Board? Find(string name)
    {
        name = name.ToLowerInvariant();
        if (PartNumber().Match(name) is not { Success: true, Groups: [_, var line, var size] }
            || Array.Find(Dies, die => die.Lines.Contains(line.Value)) is not { } die)
        {
            return null;
        }
        var kilobytes = KilobytesBySizeLetter.GetValueOrDefault(size.Value, die.UsualKilobytes);
        var id = FirstRevision | die.Id;
        PlatformSetting[] settings =
        [
            new("rcc", "crystal", Invariant($"{UsualCrystal}")),
            new("systemMemory", "init add", Invariant($"{{ WriteWord 0x{die.SizeOffset:X4} {kilobytes} }}")),
            new("dbgmcu", "alwaysSet", $"[[0x0, 0x{id:X8}]]"),
            new("dbgmcu", "alwaysClear", $"[[0x0, 0x{~id:X8}]]"),
        ];
        return new Board(name, $"platforms/cpus/{Prefix}{line.Value[..2]}-family.repl", settings)
        {
            Chip = (Prefix + line.Value).ToUpperInvariant(),
            UsualPins = UsualPins,
        };
    }

    public static string NearestTo(string name)
    {
        var wanted = name[Prefix.Length..].ToLowerInvariant();
        var series = wanted[..Math.Min(2, wanted.Length)];
        var sibling = Lines.Where(line => line[..2] == series).MaxBy(line => line.AsSpan().CommonPrefixLength(wanted));

        // The G4, L5, U5, WB and the rest descend from the L4.
        return Prefix + (sibling ?? Relatives.GetValueOrDefault(series, "l476"));
    }

    [GeneratedRegex(@"^stm32([a-z][0-9][0-9a-z][0-9])(?:[a-z](?:([3468b-ixz])[a-z0-9]{0,5})?)?\z")]
    private static partial Regex PartNumber();

    /// <param name="SizeOffset">Where in the system memory the flash's size is.</param>
    private sealed record Die(uint Id, int UsualKilobytes, int SizeOffset, string Names)
    {
        public string[] Lines => Names.Split(' ');
    }
}
