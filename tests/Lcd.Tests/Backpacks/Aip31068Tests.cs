using RenodeLcd.Lcd.Backpacks;
using RenodeLcd.State;

namespace RenodeLcd.Lcd.Tests;

internal sealed class Aip31068Tests
{
    private const string Setup = "8028 800C 8006";

    private Bench bench = null!;
    private I2cBackpack chip = null!;

    [SetUp]
    public void Connect()
    {
        bench = new Bench(new() { Controller = "aip31068" });
        chip = (I2cBackpack)Backpack.Create(bench.Display, BackpackMap.For(Expander.Aip31068, null));
    }

    [TestCase("4061 4062", "ab|")]
    [TestCase("406162", "ab|")]
    [TestCase("C061C062", "ab|")]
    [TestCase("C06180C1406263", "a| bc")]
    [TestCase("00C0C2 4061", "|  a")]
    [TestCase("7F61 BFC0 FF62", "a|b")]
    [TestCase("40 80 C0 4028", "(|")]
    [TestCase("8038 8038 8038 4061", "a|")]
    public void Co_and_RS_say_what_the_bytes_of_a_transfer_are(string transfers, string screen)
    {
        Send($"{Setup} {transfers}");
        Assert.That((string.Join('|', bench.Lines), bench.End().Findings.Length), Is.EqualTo((screen, 0)));
    }

    [Test]
    public void A_run_of_characters_is_too_fast_at_400_kHz_and_polling_is_no_cure()
    {
        Send(Setup);
        Send("40616263", byteTime: 22_500);
        Assert.That(bench.Lines[0], Is.EqualTo("ac"));
        Assert.That(bench.Display.Findings.All.Single().ToString(), Does.Match(
            @"^error write-while-busy.*\n  'b' was ignored.* takes 43.* µs on the AiP31068.*\n.*slow modules\.$"));
    }

    [Test]
    public void It_cannot_be_read() =>
        Assert.That((chip.AcknowledgesReads, chip.Read(bench.Time)), Is.EqualTo((false, (byte)0xFF)));

    [Test]
    public void A_snapshot_keeps_the_control_byte_and_a_power_cycle_does_not([Values] bool cyclesPower)
    {
        chip.Write(0x40, bench.Time);
        var saved = StateArchive.Save(chip);
        Connect();
        StateArchive.Restore(chip, saved);
        if (cyclesPower)
        {
            chip.PowerCycle(bench.Time);
        }
        chip.Write((byte)'a', Second);
        Assert.That(bench.Controller.Ddram[0], Is.EqualTo(cyclesPower ? ' ' : 'a'));
    }

    [TestCase("controller=AiP31068", Expander.Pcf8574, "has I2C built in")]
    [TestCase("", Expander.Aip31068, "HD44780U has no I2C of its own")]
    [TestCase("controller=AiP31068 size=40x4", Expander.Aip31068, "cannot drive a 40x4")]
    public void What_cannot_be_built_is_refused(string options, Expander expander, string message) => Assert.That(
        () => Backpack.Create(new Bench(DisplayOptions.Deserialize(options)).Display, BackpackMap.For(expander, null)),
        Throws.TypeOf<InputException>().With.Message.Contains(message));

    private void Send(string transfers, long byteTime = 90 * Microsecond)
    {
        foreach (var transfer in transfers.Split(' '))
        {
            Array.ForEach(Convert.FromHexString(transfer), value => chip.Write(value, bench.Wait(byteTime).Time));
            chip.EndTransfer();
        }
    }
}
