namespace RenodeLcd.Cli.Tests;

/// <summary>A display that shows nothing must not pass, unless it is on and waiting.</summary>
internal sealed class VerdictTests
{
    private const string OtherPins = "rs=A0,e=A1,d4=A2,d5=A3,d6=A4,d7=A5";

    [TestCase("once", OtherPins, 1, false, false, "saw no traffic")]
    [TestCase("left-off", null, 1, true, false, "never switched on")]
    [TestCase("blank", null, 0, true, true, "")]
    [TestCase("once", null, 0, true, true, "")]
    public void Strict_needs_a_display_that_came_on(
        string sample, string? pins, int status, bool wasDriven, bool wasSwitchedOn, string hint)
    {
        string[] arguments = ["run", Sample($"screens/{sample}"), "--pins", pins ?? Board.Uno.UsualPins, "--json"];
        var run = Invoke([.. arguments, "--strict"]);
        Assert.That(
            (run.Status, (bool)run.Json["wasDriven"]!, (bool)run.Json["wasSwitchedOn"]!),
            Is.EqualTo((status, wasDriven, wasSwitchedOn)));
        Assert.That(run.Error, hint == "" ? Is.Empty : Does.Contain(hint));
        Invoke(arguments).ShouldSucceed();
    }

    [Test]
    public void Check_fails_a_display_that_is_left_off()
    {
        var check = Invoke("check", Sample("screens/left-off"), "--for", "150ms");
        Assert.That(check.Status, Is.EqualTo(1));
        Assert.That(check.Out, Does.Contain("42 of 42 cases fail").And.Contain("display off").And.Contain("0x0C"));
    }

    [Test]
    public void Check_passes_a_display_that_is_on_and_blank() =>
        Invoke("check", Sample("screens/blank"), "--for", "150ms").ShouldSucceed();

    [Test]
    public void Expect_catches_text_of_a_screen_that_is_half_drawn() =>
        Invoke("run", Sample("screens/clearing"), "--expect", "Pot 20").ShouldSucceed();

    [Test]
    public void The_display_pulls_up_a_data_line_that_the_firmware_lets_go() =>
        Assert.That(Invoke("run", Sample("screens/pull-ups"), "--json").Lines[0], Is.EqualTo("D7 is high"));
}
