using System.Globalization;
using System.Text.RegularExpressions;
using RenodeLcd.Avr;
using Operation = RenodeLcd.Avr.Operation;

namespace RenodeLcd.Cli;

/// <summary>Tells AVRs apart by the end of their RAM, the length of their vector table, and their registers.</summary>
internal static partial class AvrClues
{
    // What a chip scores for each figure that is its own.
    private const int Match = 4;
    private const int FirstIoAddress = 0x20, FirstExtendedAddress = 0x60;
    private const int Ddrc = 0x34, Ddrd = 0x31;

    // Of chips that fit equally, the first is taken. The larger one runs the code of the smaller.
    private static readonly string[] Modelled =
    [
        "atmega328p", "atmega168", "atmega88", "atmega48", "atmega32", "atmega16", "atmega8", "atmega8535",
        "atmega2560", "atmega128", "atmega1284p", "atmega644p", "atmega644", "atmega324p", "atmega164p",
    ];

    // The common chips that we lack. Their registers are not listed here, so all three figures must match.
    private static readonly (string Name, int Vectors, int WordsEach, int RamEnd)[] Others =
    [
        ("atmega32u4", 43, 2, 0xAFF), ("atmega16u2", 29, 2, 0x2FF), ("at90usb1286", 38, 2, 0x20FF),
        ("at90can128", 37, 2, 0x10FF), ("atmega162", 28, 2, 0x4FF), ("atmega169", 23, 2, 0x4FF),
        ("attiny13", 10, 1, 0x9F), ("attiny25", 15, 1, 0xDF), ("attiny45", 15, 1, 0x15F), ("attiny85", 15, 1, 0x25F),
        ("attiny24", 17, 1, 0xDF), ("attiny44", 17, 1, 0x15F), ("attiny84", 17, 1, 0x25F),
        ("attiny26", 12, 1, 0xDF), ("attiny2313", 19, 1, 0xDF), ("attiny4313", 21, 1, 0x15F),
    ];

    public static ChipClue? Find(FirmwareImage firmware) =>
        (firmware.Processor ?? NameInBuild().Match(ImageContents.BuildText(firmware)).Groups["name"].Value) is
        { Length: > 0 } name
            ? ChipClue.Named(name.ToLowerInvariant())
            : FromCode(new AvrCode(firmware));

    private static ChipClue? FromCode(AvrCode code)
    {
        var stack = code.FirstStackPointer();
        int[] vectors = [0, code.CountVectors(wordsEach: 1), code.CountVectors(wordsEach: 2)];
        var used = code.Reachable().Select(RegisterWrittenBy).OfType<int>().ToHashSet();

        var lacking = Array.Find(Others, each => each.RamEnd == stack && each.Vectors == vectors[each.WordsEach]);
        if (lacking.Name is { } other)
        {
            // The ATmega8515 has the ATtiny84's figures, but also DDRC and DDRD.
            other = other is "attiny84" && used.Overlaps([Ddrc, Ddrd]) ? "atmega8515" : other;
            return new(other, IsNamed: false, [other]);
        }

        int ForeignRegisters(Chip chip) => used.Except(AddressesOf(chip)).Count();
        bool Holds(Chip chip) => code.Bytes <= chip.FlashBytes && !(stack > chip.SramEnd);
        int Score(Chip chip) => (stack == chip.SramEnd ? Match : 0) + (Holds(chip) ? 0 : -2 * Match)
            + (vectors[chip.WordsPerVector] - chip.Vectors.Count) switch { 0 => Match, > 0 => 1, _ => 0 }
            - Math.Min(ForeignRegisters(chip), Match);

        var ranked = Modelled.Select(name => (Name: name, Chip: Chip.Find(name)!))
            .Select(each => (each.Name, each.Chip, Score: Score(each.Chip)))
            .OrderByDescending(each => each.Score).ToList();
        var (best, usual) = (ranked[0], ATmega328P.Chip);

        // Hand-written code may put its stack anywhere. It takes more than that to rule out the commonest chip.
        var convincing = Holds(usual) ? 2 * Match - 1 : 1;
        return best.Score < convincing && ForeignRegisters(usual) == 0
            ? null
            : new(best.Name, IsNamed: false, [.. ranked.Where(each => each.Score > best.Score - Match)
                .Select(each => each.Chip.Family)]);
    }

    // Above these addresses some chips have registers and others RAM.
    private static int? RegisterWrittenBy(Instruction instruction) => instruction switch
    {
        { Operation: Operation.Out or Operation.Sts, K: >= FirstIoAddress and < FirstExtendedAddress } => instruction.K,
        { Operation: Operation.Sbi or Operation.Cbi } => instruction.D,
        _ => null,
    };

    private static IEnumerable<int> AddressesOf(Chip chip) => chip.Registers.Split('\n', StringSplitOptions.TrimEntries)
        .Select(line => int.Parse(line.Split(' ')[0], NumberStyles.HexNumber, CultureInfo.InvariantCulture));

    // Compilers older than the device note leave the start-up file's name, a flag or a macro.
    [GeneratedRegex(
        @"(?:crt|-mmcu=)(?<name>at[a-z0-9]{4,16})\b"
        + @"|\x00__AVR_(?<name>AT[a-zA-Z]{0,5}[0-9][a-zA-Z0-9]{0,10})__ 1")]
    private static partial Regex NameInBuild();
}
