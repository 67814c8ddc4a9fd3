using System.Text.RegularExpressions;

namespace RenodeLcd.Avr.Tests;

internal sealed class InstructionSetTests
{
    [Test]
    public void An_opcode_is_legal_exactly_if_binutils_knows_it_as_one_of_the_megaAVR()
    {
        var image = Path.Combine(Tools.WorkFolder, "opcodes.bin");
        var opcodes = Enumerable.Range(0, 0x10000).ToList();
        File.WriteAllBytes(image, Asm.ToBytes(opcodes.SelectMany(opcode => new[] { opcode, Asm.Nop })));
        var listing = Tools.Run("avr-objdump", "-D", "-z", "-b", "binary", "-m", "avr6", image);
        var ofOtherChips = new Regex(@"^(\.word|des|xch|las|lac|lat|spm\s+Z\+)");

        var known = Regex.Matches(listing, @"^ *([0-9a-f]+):\t[^\t]+\t(.*)$", RegexOptions.Multiline)
            .Select(line => (Address: Convert.ToInt32(line.Groups[1].Value, 16), Text: line.Groups[2].Value))
            .Where(line => line.Address % 4 == 0 && !ofOtherChips.IsMatch(line.Text))
            .Select(line => line.Address / 4);

        Assert.That(opcodes.Where(opcode => InstructionSet.Find((ushort)opcode) is not null), Is.EqualTo(known));
    }
}
