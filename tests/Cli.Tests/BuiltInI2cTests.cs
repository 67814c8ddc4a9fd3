using static RenodeLcd.Cli.Tests.Outcome;

namespace RenodeLcd.Cli.Tests;

internal sealed class BuiltInI2cTests : Scratch
{
    private static readonly string[] Text = ["AiP31068", "I2C built in"];

    private static string OnUno => Samples.Sample("backpacks/uno/aip31068");

    [TestCase("")]
    [TestCase("--controller aip31068")]
    [TestCase("--controller AiP31068L --i2c 0x3E")]
    [TestCase("--controller aip31068 --i2c 0x7C --size 16x2")]
    public void It_runs_with_or_without_flags(string flags)
    {
        var run = Invoke(["run", OnUno, "--json", .. Words(flags)]).ShouldSucceed();
        Assert.That(run.Lines.Concat(run.Findings), Is.EqualTo(Text));
    }

    [Test]
    public void It_is_found_on_an_stm32()
    {
        Samples.RequireRenode();
        var run = Invoke("run", Samples.Sample("backpacks/bluepill/aip31068"), "--json", "--for", "100ms");
        Assert.That(run.Lines.Concat(run.Findings), Is.EqualTo(Text));
        Assert.That(run.Error, Does.Contain("--i2c 0x3E --bus i2c1 --controller AiP31068"));
    }

    [Test]
    public void A_backpack_at_its_address_shows_nothing_and_the_right_flags_are_named(
        [Values("--i2c 0x3E", "--controller HD44780U")] string flags)
    {
        var run = Invoke(["run", OnUno, "--json", .. Words(flags)]);
        Assert.That(run.Lines, Is.Not.EqualTo(Text));
        Assert.That(run.Out + run.Error, Does.Contain("--controller AiP31068"));
    }

    [Test]
    public void Check_varies_all_but_the_controller() =>
        Assert.That(Invoke("check", OnUno).ShouldSucceed().Out, Does.Contain("AiP31068").And.Not.Contain("HD44780U"));

    [Test]
    public void Init_writes_its_peripheral()
    {
        Invoke("init", "--board", "bluepill", "--controller", "aip31068").ShouldSucceed();
        Assert.That(File.ReadAllText("lcd.repl"), Does.EndWith("lcd: I2C.Aip31068Lcd @ i2c1 0x3E\n"));
    }

    [TestCase("--pins 12,11,5,4,3,2", "has I2C built in")]
    [TestCase("--i2c 0x3E --backpack common", "has I2C built in")]
    [TestCase("--spi 10", "has I2C built in")]
    [TestCase("--size 40x4", "cannot drive a 40x4")]
    public void Other_wiring_is_refused(string flags, string message) =>
        Invoke(["run", OnUno, "--controller", "aip31068", .. Words(flags)]).ShouldBeRefused(message);

    private static string[] Words(string flags) => flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
