namespace RenodeLcd.Cli.Tests;

internal sealed class Stm32ChipTests : Scratch
{
    // The sizes are those of ST's ordering codes.
    [TestCase("stm32f030", "STM32F030", "f0", 64)]
    [TestCase("STM32F030F4P6", "STM32F030", "f0", 16)]
    [TestCase("stm32f103c8", "STM32F103", "f1", 64)]
    [TestCase("stm32f303xc", "STM32F303", "f3", 256)]
    [TestCase("stm32f407xx", "STM32F407", "f4", 1024)]
    [TestCase("stm32f767zit6", "STM32F767", "f7", 2048)]
    [TestCase("stm32g0b1re", "STM32G0B1", "g0", 512)]
    [TestCase("stm32l073rztx", "STM32L073", "l0", 192)]
    [TestCase("stm32l432kc", "STM32L432", "l4", 256)]
    public void A_part_number_gives_the_chip_its_family_and_its_flash(string name, string chip, string family, int size)
    {
        var board = BoardChoice.For(null, name).Board;

        Assert.That((board.Chip, board.Platform), Is.EqualTo((chip, $"platforms/cpus/stm32{family}-family.repl")));
        Assert.That(board.Settings.Single(each => each.Entry == "systemMemory").Value, Does.EndWith($" {size} }}"));
    }

    [Test]
    public void Every_chip_in_the_list_can_be_chosen()
    {
        var names = Outcome.Invoke("list").Out.Split('\n')
            .Select(row => row.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words is ["stm32f" or "stm32g" or "stm32l", ..])
            .SelectMany(words => words.Skip(1).Select(digits => words[0] + digits)).ToList();

        Assert.That(names, Is.Unique.And.SupersetOf(new[] { "stm32f030", "stm32g071", "stm32l4a6" }));
        Assert.That(names.Select(name => BoardChoice.For(null, name).Board.HasPeripheral("gpioPortA")), Is.All.True);
    }

    [Test]
    public void Another_crystal_replaces_the_usual_one()
    {
        Outcome.Invoke("init", "--board", "stm32f411", "--clock", "25M").ShouldSucceed();

        Assert.That(
            File.ReadLines("lcd.repl").Where(line => line.Contains("crystal:")).Select(line => line.Trim()),
            Is.EqualTo(new[] { "crystal: 25000000" }));
    }

    [TestCase("stm32h743zi", "stm32f746")]
    [TestCase("stm32g474re", "stm32l476")]
    [TestCase("stm32wb55", "stm32l476")]
    [TestCase("stm32f207", "stm32f407")]
    [TestCase("stm32l152", "stm32f103")]
    [TestCase("stm32f107", "stm32f103")]
    [TestCase("stm32f373", "stm32f303")]
    public void A_chip_that_is_not_modelled_is_refused_with_the_nearest(string name, string nearest) =>
        Outcome.Invoke("run", Repository.PathOf("firmware-samples/stm32/hello-f4.elf"), "--board", name)
            .ShouldBeRefused($"{name} is not modelled. The nearest chip is --board {nearest}.");
}
