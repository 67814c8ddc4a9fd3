namespace RenodeLcd.Cli.Tests;

/// <summary>With firmware-samples/parts, whose main.c explains its screen.</summary>
internal sealed class PartTests : Scratch
{
    private static readonly string[] Shield =
        ["run", Sample("parts/everything"), "--i2c", "0x20", "--backpack", "adafruit-rgb", "--size", "20x4"];

    private static readonly string[] Parts =
    [
        "keypad,rows=2+3,columns=4+5,keys=abcd", "shield-keys", "encoder,a=6,b=7", "ds1307", "dht11,pin=8",
        "dht22,pin=9,temperature=-10.1,humidity=65.2", "ds18b20,pin=10,temperature=-0.5", "hc-sr04,trigger=11,echo=12",
    ];

    private static readonly string[] Steps =
    [
        "expect DS 1360", "press keypad c", "press shield-keys up", "turn encoder 1", "turn encoder -3",
        "press shield left", "set dht11 temperature 30", "set hc-sr04 distance 42", "set ds1307 time 7:59:59",
        "expect 08:00:00",
    ];

    [Test]
    public void Firmware_reads_every_part()
    {
        var run = RunAll().ShouldSucceed();
        Assert.That(run.Lines, Is.EqualTo(new[] { "08:00:00 42cm", "30C 50% -101 652", "DS -8", "Kc A145 E-2 S16" }));
        Assert.That(run.Json["findings"]!.AsArray(), Is.Empty);
    }

    [Test]
    public void Both_engines_give_the_same_JSON()
    {
        RequireRenode();
        Assert.That(RunAll("--engine", "renode").ShouldSucceed().Out, Is.EqualTo(RunAll().Out));
    }

    [TestCase("--do", "press shield ok", "select right down up left")]
    [TestCase("--part", "button,pin=7,name=shield", "Two parts are called 'shield'")]
    public void The_shields_keys_come_with_it(string flag, string value, string message) => Assert.That(
        Invoke([.. Shield, flag, value]),
        Has.Property(nameof(Outcome.Status)).EqualTo(2).And.Property(nameof(Outcome.Error)).Contains(message));

    private static Outcome RunAll(params string[] flags) => Invoke(
    [
        .. Shield, .. Parts.SelectMany(part => new[] { "--part", part }),
        .. Steps.SelectMany(step => new[] { "--do", step }), "--json", "--screens", .. flags,
    ]);
}
