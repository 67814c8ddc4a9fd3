using System.Text.RegularExpressions;

namespace RenodeLcd.Avr.Tests;

/// <summary>The tables against avr-libc's device headers.</summary>
[TestFixtureSource(nameof(Names))]
internal sealed class ChipTests(string name)
{
    // A table serves all the sizes and variants of a chip, and this is what a few of their headers lack.
    private static readonly Regex Optional = new(@"^(BODSE?|SIGRD|RWWSB|RWWSRE|IVSEL|IVCE|EEARH|XDIV\w+)$");

    private static readonly Dictionary<string, string> OtherSpellings = new()
    {
        ["USART_RX"] = "USART_RXC",
        ["USART_TX"] = "USART_TXC",
        ["EE_READY"] = "EE_RDY",
        ["ANALOG_COMP"] = "ANA_COMP",
        ["SPM_READY"] = "SPM_RDY",
        ["PE"] = "UPE",
        ["SPMCR"] = "SPMCSR",
        ["PRR0"] = "PRR",
    };

    private readonly Chip chip = Chip.Find(name)!;
    private Dictionary<string, string> macros = [];

    private static IEnumerable<string> Names => Chip.All.Select(chip => chip.Name.ToLowerInvariant());

    [OneTimeSetUp]
    public void ReadHeader()
    {
        var output = Tools.Run("avr-gcc", $"-mmcu={name}", "-E", "-dM", "-include", "avr/io.h", "-xc", "/dev/null");
        macros = Regex.Matches(output, @"#define (\w+) (.*)")
            .ToDictionary(match => match.Groups[1].Value, match => match.Groups[2].Value);
    }

    [Test]
    public void Every_register_is_there_at_its_address()
    {
        var registers = new IoSpace(chip).Registers.Where(register => IsExpected(register.Name)).ToList();
        var inHeader = macros.Where(macro => Regex.IsMatch(macro.Value, @"^_SFR_(IO|MEM)8"))
            .Where(macro => macro.Key is not ("OCDR" or "MONDR")).Select(macro => Number(macro.Key));

        Assert.That(
            registers.Select(register => (register.Name, register.Address)),
            Is.EqualTo(registers.Select(register => (register.Name, Number(Spelling(register.Name))))));
        Assert.That(inHeader.Except(registers.Select(register => register.Address)), Is.Empty);
    }

    [Test]
    public void Every_bit_is_at_its_place()
    {
        var bits = new IoSpace(chip).Registers
            .SelectMany(register => register.BitNames.Select((bit, index) => (Name: bit, Index: index)))
            .Where(bit => bit.Name != "-" && IsExpected(bit.Name)).ToList();

        Assert.That(bits, Is.EqualTo(bits.Select(bit => (bit.Name, Number(Spelling(bit.Name))))));
    }

    [Test]
    public void The_vectors_are_in_order_and_fill_their_table()
    {
        var numbers = chip.Vectors.Skip(1).Select(vector => Number($"{Spelling(vector, "_vect")}_vect"));

        Assert.That(numbers, Is.EqualTo(Enumerable.Range(1, chip.Vectors.Count - 1)));
        Assert.That(chip.Vectors.Count * chip.WordsPerVector * 2, Is.EqualTo(Number("_VECTORS_SIZE")));
    }

    [Test]
    public void The_memories_have_their_sizes() => Assert.That(
        new[]
        {
            chip.FlashBytes - 1, chip.FlashPageBytes, chip.SramStart, chip.SramEnd, chip.Eeprom.Bytes - 1,
            chip.FuseBytes,
        },
        Is.EqualTo("FLASHEND SPM_PAGESIZE RAMSTART RAMEND E2END FUSE_MEMORY_SIZE".Split().Select(Number)));

    [Test]
    public void The_core_and_the_fuses_have_what_the_compiler_expects() => Assert.That(
        new[]
        {
            chip.HasLongJumps, chip.HasElpm, chip.ReturnAddressBytes == 3, chip.JtagPins.Count > 0,
            chip.HasClockPrescaler, chip.BootFuse is not null, chip.BootFuse == 2,
        },
        Is.EqualTo(
            "__AVR_HAVE_JMP_CALL__ __AVR_HAVE_ELPM__ __AVR_3_BYTE_PC__ FUSE_JTAGEN FUSE_CKDIV8 FUSE_BOOTRST".Split()
                .Select(macros.ContainsKey).Append(macros.GetValueOrDefault("EFUSE_DEFAULT", "").Contains("BOOTSZ"))));

    [Test]
    public void Each_port_has_its_pins()
    {
        var inHeader = macros.Keys.Where(macro => Regex.IsMatch(macro, "^P[A-L][0-7]$"));

        Assert.That(
            chip.Ports.SelectMany(port => PortPin.Range(port.Letter, port.PinCount)).Select(pin => $"{pin}"),
            Is.EquivalentTo(inHeader));
    }

    private bool IsExpected(string macro) => macros.ContainsKey(macro) || !Optional.IsMatch(macro);

    // Some headers number their only SPI, as in SPCR0.
    private string Spelling(string own, string suffix = "") =>
        new[] { own, OtherSpellings.GetValueOrDefault(own), own.Replace("READY", "Ready"), own + "0" }
            .FirstOrDefault(spelling => macros.ContainsKey(spelling + suffix)) ?? own;

    private int Number(string macro) => macros.ContainsKey(macro)
        ? (int)new System.Data.DataTable().Compute(Expand(macro), null)
        : -1;

    private string Expand(string macro) => Regex.Replace(macros[macro], @"\w+", word => word.Value switch
    {
        "_SFR_IO8" => "32 + ",
        "_SFR_MEM8" or "_VECTOR" => "",
        ['0', 'x' or 'X', ..] hex => $"{Convert.ToInt32(hex.TrimEnd('U'), 16)}",
        [>= '0' and <= '9', ..] digits => digits.TrimEnd('U'),
        var other => $"({Expand(other)})",
    });
}
