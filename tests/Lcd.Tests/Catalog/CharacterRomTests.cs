using System.Text.Json;

namespace RenodeLcd.Lcd.Tests;

internal sealed class CharacterRomTests
{
    [TestCase("A00", "hd44780u-a00")]
    [TestCase("A02", "hd44780u-a02")]
    [TestCase("F00", "ks0066-f00")]
    public void The_dots_equal_the_reference(string name, string file)
    {
        var reference = JsonSerializer.Deserialize<Dictionary<string, int[]>>(
            File.ReadAllText(Repository.Reference($"rom/{file}.json")))!;
        for (var code = 0; code < 256; code++)
        {
            var rows = reference[$"{code:X2}"];
            Assert.That(
                Rom(name).PatternOf((byte)code).ToArray(),
                Is.EqualTo(rows.Concat(new int[11 - rows.Length])),
                $"{code:X2}");
        }
    }

    [Test]
    public void F00_differs_from_A00_at_six_codes() => Assert.That(
        Enumerable.Range(0, 256)
            .Where(code => !Rom("F00").PatternOf((byte)code).SequenceEqual(Rom("A00").PatternOf((byte)code))),
        Is.EqualTo(new[] { 0x37, 0x5B, 0x77, 0xAA, 0xF5, 0xFD }));

    [TestCase("A00", 0x5A, "Z[¥]")]
    [TestCase("A00", 0x7D, "}→← ")]
    [TestCase("F00", 0xB1, "ｱｲｳｴ")]
    [TestCase("F00", 0xDF, "°αäβ")]
    [TestCase("A00", 0xFC, "円÷ █")]
    [TestCase("A02", 0x06, "⑥⑦⓪①")]
    [TestCase("A02", 0x7E, "~⌂БД")]
    [TestCase("A02", 0xC4, "ÄÅÆÇ")]
    public void Codes_map_to_the_characters_in_the_datasheets_tables(string name, int first, string characters) =>
        Assert.That(
            string.Concat(Enumerable.Range(first, 4).Select(code => Rom(name).CharacterOf((byte)code))),
            Is.EqualTo(characters));

    [Test]
    public void No_code_is_a_control_character([Values("A00", "A02", "F00")] string name) =>
        Assert.That(
            Enumerable.Range(0, 256).Where(code => char.IsControl(Rom(name).CharacterOf((byte)code))),
            Is.Empty);

    private static CharacterRom Rom(string name) => CharacterRom.All.Named(name, "ROM");
}
