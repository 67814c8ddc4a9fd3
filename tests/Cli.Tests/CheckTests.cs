using System.Globalization;
using System.Text.RegularExpressions;

namespace RenodeLcd.Cli.Tests;

internal sealed class CheckTests
{
    /// <summary>The rows of the table, with single spaces.</summary>
    private static string[] Failures(Outcome check) =>
        [.. Regex.Matches(check.Out, @"(?m)^\w+ +\d+ kHz .*").Select(row => Regex.Replace(row.Value, " +", " "))];

    // Five controllers at two supplies, each at three speeds and from cold, and two resets.
    [Test]
    public void A_correct_driver_passes_every_case([Values("cured", "cured-polling")] string sample)
    {
        var check = Invoke(["check", .. Faulty(sample)]).ShouldSucceed();
        Assert.That(check.Out, Does.Contain("All 42 cases pass."));
        Assert.That(check.Error, Does.Contain("42 of 42"));
    }

    [Test]
    public void A_screen_that_depends_on_the_displays_pace_and_on_resets_is_no_false_alarm()
    {
        string[] firmware = [Fixture("restless.hex"), "--board", "atmega16", "--for", "200ms"];
        Assert.That(
            Invoke(["run", .. firmware, "--oscillator", "190k", "--json"]).Lines,
            Is.Not.EqualTo(Invoke(["run", .. firmware, "--json"]).Lines));
        Assert.That(Invoke(["check", .. firmware]).ShouldSucceed().Out, Does.Contain("All 43 cases pass."));
    }

    [Test]
    public void A_wait_that_is_enough_for_a_typical_module_fails_on_every_slow_one()
    {
        var check = Invoke(["check", .. Faulty("short-wait-after-clear")]);
        Assert.That(check.Status, Is.EqualTo(1));
        Assert.That(Failures(check), Has.Length.EqualTo(10).And.All.Match("190 kHz .* differs write-while-busy"));

        // Clear Display takes 1.52 ms at 270 kHz. The sample waits 2 ms, and its next pulse takes up to 50 µs more.
        var slowest = int.Parse(Regex.Match(check.Out, @"V: (\d+) kHz").Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.That(slowest, Is.InRange(270 * 1.52 / 2.05, 270 * 1.52 / 2 + 1));
    }

    [Test]
    public void A_missing_power_on_wait_fails_only_from_cold() =>
        Assert.That(
            Failures(Invoke(["check", .. Faulty("no-power-on-wait")])).Where(row => !row.Contains("reset")),
            Is.Not.Empty.And.All.Match("cold start .* power-on-wait"));

    [Test]
    public void A_short_initialisation_fails_only_after_a_reset() =>
        Assert.That(
            Failures(Invoke(["check", .. Faulty("short-init")])), Is.Not.Empty.And.All.Match("reset .* differs"));

    [Test]
    public void Pulses_made_for_5_volts_fail_at_3_volts_unless_the_supply_is_given()
    {
        Assert.That(Failures(Invoke(["check", .. Faulty("cured-optimised")])), Has.Some.Match("HD44780U .* 3.3 V"));
        Invoke(["check", .. Faulty("cured-optimised"), "--supply", "5", "--controller", "HD44780U"]).ShouldSucceed();
    }

    [Test]
    public void The_reset_comes_between_the_nibbles_of_the_first_character()
    {
        using var engine = new BuiltinEngine();
        var trigger = new Lcd.Tracing.Trigger(Lcd.Tracing.TriggerKind.MiddleOfByte);
        var state = engine.Run(Experiments.Of(Faulty("cured")) with { Trigger = trigger }, 150);
        engine.Reset(cyclesDisplayPower: false);
        Assert.That((state.Display.Channels[0].Interface.IsHalfway, state.AsJson().Lines[0]), Is.EqualTo((true, "")));
    }

    [Test]
    public void Firmware_that_never_reaches_the_display_does_not_pass() =>
        Invoke("check", Sample("avr/watched"), "--for", "200ms").ShouldBeRefused("nothing to check");
}
