namespace RenodeLcd.Cli.Tests;

/// <summary>Mistakes of wiring and clock, from the firmware to the first finding.</summary>
internal sealed class CauseTests : Scratch
{
    [TestCase("uno-uart-on", "pin-taken", "the UART owns RS on PD1 (1)")]
    [TestCase("uno-data-inputs", "pin-not-driven",
        "D4 on PD4 (4), D5 on PD5 (5), D6 on PD6 (6), D7 on PD7 (7) were never")]
    [TestCase("uno-e-input", "pin-not-driven", "E on PD3 (3) was never")]
    [TestCase("uno-slow-f-cpu", "write-while-busy", "an F_CPU of 8 MHz on this 16 MHz clock")]
    [TestCase("bluepill-jtag-on", "pin-taken", "SWJ_CFG")]
    [TestCase("bluepill-data-inputs", "pin-not-driven", "D4 on PB4, D5 on PB5")]
    [TestCase("bluepill-e-input", "pin-not-driven", "E on PB3 was never")]
    [TestCase("bluepill-slow-f-cpu", "write-while-busy", "Every wait is short alike")]
    public void One_mistake_is_one_finding_and_its_trace_replays_to_the_same(string sample, string rule, string message)
    {
        var trace = "run.vcd";
        var run = Invoke(["run", .. Arguments(sample), "--json", "--trace", trace]);
        var findings = run.Json["findings"]!.AsArray();
        Assert.That(findings.Select(each => (string?)each!["causedBy"]).Skip(1), Is.All.EqualTo(rule));
        Assert.That(
            ((string?)findings[0]!["rule"], (string?)findings[0]!["causedBy"]), Is.EqualTo((rule, (string?)null)));
        Assert.That((string?)findings[0]!["message"], Does.Contain(message));
        Assert.That(
            Invoke("replay", trace, "--json").Json["findings"]!.ToJsonString(), Is.EqualTo(findings.ToJsonString()));
    }

    [Test]
    public void A_pull_up_that_is_switched_makes_no_pulses() =>
        Assert.That(Invoke(["run", .. Arguments("uno-e-input"), "--json"]).Lines, Is.All.Empty);

    [TestCase("uno-no-mistake")]
    [TestCase("atmega16-no-mistake")]
    [TestCase("bluepill-no-mistake")]
    public void The_cured_firmware_is_clean(string sample)
    {
        var run = Invoke(["run", .. Arguments(sample), "--json"]);
        Assert.That(run.Findings, Is.Empty);
        Assert.That(run.Lines[0], Is.EqualTo("wired"));
    }

    [Test]
    public void Both_engines_name_a_pin_alike()
    {
        RequireRenode();
        string Findings(string engine) =>
            Invoke(["run", .. Arguments("uno-uart-on"), "--json", "--engine", engine]).Json["findings"]!.ToJsonString();
        Assert.That(Findings("renode"), Is.EqualTo(Findings("builtin")));
    }

    [TestCase("", "warning pin-taken")]
    [TestCase("high=0xD9", null)]
    [TestCase("high=0x99", "error pin-taken")]
    public void Jtag_s_pins_depend_on_the_fuses(string fuses, string? finding) => Assert.That(
        Invoke(["run", .. Arguments("atmega16-jtag-on"), "--json", .. fuses == "" ? [] : new[] { "--fuses", fuses }])
            .Findings.FirstOrDefault(),
        Is.EqualTo(finding));

    [Test]
    public void Check_tries_the_fuses_as_shipped()
    {
        var check = Invoke(["check", .. Arguments("atmega16-jtag-on")]);
        Assert.That(check.Out, Does.Contain("Cause 1: pin-taken, in 1 case").And.Contain("fuses as shipped"));
        Assert.That(check.Status, Is.EqualTo(1));
        Invoke(["check", .. Arguments("atmega16-no-mistake")]).ShouldSucceed();
        Invoke(["check", .. Arguments("atmega16-jtag-on"), "--fuses", "high=0xD9"]).ShouldSucceed();
    }

    [TestCase("16x2")]
    [TestCase(null)]
    public void Traffic_on_other_pins_is_found_by_a_trial_run(string? size)
    {
        var run = Invoke([
            "run", Demo, "--pins", "rs=8,e=9,d4=4,d5=5,d6=6,d7=7", "--json", .. size is null ? []
                : new[] { "--size", size }]);
        Assert.That(run.Findings[0], Is.EqualTo("error wiring-mismatch"));
        Assert.That((string?)run.Json["findings"]![0]!["message"], Does.Contain("fits --pins rs=PB4,e=PB3,d4=PD5"));
    }

    [TestCase("uno", "builtin")]
    [TestCase("bluepill", "renode")]
    public void Another_address_is_named(string board, string engine)
    {
        if (engine == "renode")
        {
            RequireRenode();
        }
        var run = Invoke(
            "run", Sample($"backpacks/{board}/pcf8574"), "--i2c", "0x3F", "--size", "16x2", "--for", "200ms", "--json");
        Assert.That(
            (string?)run.Json["findings"]![0]!["message"], Does.StartWith("The firmware calls I2C address 0x27"));
    }

    private static string[] Arguments(string sample)
    {
        var board = sample.Split('-')[0];
        if (board == "bluepill")
        {
            RequireRenode();
        }
        var port = board switch { "uno" => "PD", "atmega16" => "PC", _ => "PB" };
        return
        [
            Sample($"wiring/{sample}"), "--board", board, "--clock",
                board switch { "uno" => "16M", "atmega16" => "1M", _ => "8M" },
            "--pins", $"rs={port}1,e={port}3,d4={port}4,d5={port}5,d6={port}6,d7={port}7", "--size", "16x2", "--for",
                "200ms",
        ];
    }
}
