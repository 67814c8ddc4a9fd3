using System.Text.RegularExpressions;

namespace RenodeLcd.Avr.Tests;

/// <summary>The tables against avr-libc's device headers.</summary>
[TestFixture("atmega328p")]
[TestFixture("atmega16")]
internal sealed class ChipTests(string name)
{
    private readonly Chip chip = Chip.Find(name)!;
    private Dictionary<string, string> macros = [];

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
        var expected = macros.Where(macro => Regex.IsMatch(macro.Value, @"^_SFR_(IO|MEM)8") && macro.Key != "OCDR")
            .Select(macro => (macro.Key, Number(macro.Key) + (macro.Value.Contains("_IO8") ? 0x20 : 0)));

        Assert.That(
            new IoSpace(chip).Registers.Select(register => (register.Name, register.Address)),
            Is.EquivalentTo(expected));
    }

    [Test]
    public void Every_bit_is_at_its_place()
    {
        var bits = new IoSpace(chip).Registers
            .SelectMany(register => register.BitNames.Select((bit, index) => (Name: bit, Index: index)))
            .Where(bit => bit.Name != "-").ToList();

        Assert.That(bits, Is.EqualTo(bits.Select(bit => (bit.Name, Number(bit.Name)))));
    }

    [Test]
    public void The_vectors_are_in_order()
    {
        var olderNames = new Dictionary<string, string>
        {
            ["USART_RX"] = "USART_RXC",
            ["USART_TX"] = "USART_TXC",
            ["EE_READY"] = "EE_RDY",
            ["ANALOG_COMP"] = "ANA_COMP",
            ["SPM_READY"] = "SPM_RDY",
        };
        var numbers = chip.Vectors.Skip(1)
            .Select(vector => macros.ContainsKey($"{vector}_vect") ? vector : olderNames[vector])
            .Select(vector => Number($"{vector}_vect_num"));

        Assert.That(numbers, Is.EqualTo(Enumerable.Range(1, chip.Vectors.Count - 1)));
    }

    [Test]
    public void The_memories_have_their_sizes() => Assert.That(
        new[] { chip.FlashBytes - 1, chip.FlashPageBytes, chip.SramStart, chip.SramEnd, chip.Eeprom.Bytes - 1 },
        Is.EqualTo(new[] { "FLASHEND", "SPM_PAGESIZE", "RAMSTART", "RAMEND", "E2END" }.Select(Number)));

    private int Number(string macro)
    {
        var digits = Regex.Match(macros[macro], @"\b(0x[0-9A-Fa-f]+|\d+)\b").Value;
        return Convert.ToInt32(digits, digits.Contains('x') ? 16 : 10);
    }
}
