using System.Text.Json.Nodes;

namespace RenodeLcd.Cli.Tests;

/// <summary>Users' scripts depend on these names. Add to them; never take one away.</summary>
internal sealed class SurfaceTests
{
    private const string Display = "--module --size --controller --rom --oscillator --supply --cold-start --lenient";
    private const string Circuit = $"--board --clock --fuses --pins --i2c --spi --backpack --bus {Display} --part";
    private const string Output = "--json --png --record --trace --expect --strict";
    private const string Check = $"{Circuit} --for --exact-timing --ignore --do --steps --eeprom";
    private const string Run = $"{Check} --engine --window {Output} --screens";

    private static System.CommandLine.Command Root => CommandLine.Build(new Terminal(TextWriter.Null, TextWriter.Null));

    [Test]
    public void The_commands_and_their_flags_are_as_promised() => Assert.That(
        Root.Subcommands.ToDictionary(
            each => each.Name, each => string.Join(' ', each.Options.Select(flag => flag.Name))),
        Is.EquivalentTo(new Dictionary<string, string>
        {
            ["demo"] = Run,
            ["run"] = $"{Run} --platform",
            ["detect"] = $"{Circuit} --eeprom --json",
            ["replay"] = $"--map --i2c --backpack {Display} --ignore {Output}",
            ["check"] = $"{Check} --platform",
            ["init"] = $"{Circuit} --do --steps --platform",
            ["list"] = "",
            ["doctor"] = "",
            ["path"] = "",
        }));

    [Test]
    public void The_JSON_has_the_promised_fields_and_types()
    {
        static string Shape(JsonNode? node) => node switch
        {
            JsonObject fields =>
                $"{{{string.Join(' ', fields.Select(field => $"{field.Key}:{Shape(field.Value)}"))}}}",
            JsonArray items => $"[{string.Concat(items.Take(1).Select(Shape))}]",
            null => "Null",
            _ => $"{node.GetValueKind()}" is "True" or "False" ? "Flag" : $"{node.GetValueKind()}",
        };

        Assert.That(Shape(Invoke(["run", .. Faulty("rs-with-e"), "--json"]).Json), Is.EqualTo(
            "{time:Number lines:[String] codes:[[Number]] displayOn:Flag backlight:Flag "
            + "cursor:{row:Number column:Number underline:Flag blink:Flag} serial:String "
            + "findings:[{rule:String severity:String count:Number time:Number symbol:String file:Null line:Null "
            + "callerSymbol:Null callerFile:Null callerLine:Null causedBy:Null message:String}] "
            + "wasDriven:Flag wasSwitchedOn:Flag warnings:[]}"));
    }

    [Test]
    public void The_manual_has_every_flag()
    {
        var page = Manual.Read("command-line");
        Assert.That(
            Root.Subcommands.SelectMany(command => command.Options).Where(flag => !page.Contains($"`{flag.Name}")),
            Is.Empty);
    }

    [Test]
    public void Every_board_file_is_listed()
    {
        var files = Directory.GetFiles(Repository.PathOf("platforms/boards")).Select(Path.GetFileNameWithoutExtension);
        var listed = Invoke("list").Out.Split("\n\n")[0].Split('\n').Skip(1).Select(row => row.Split(' ')[0]);
        Assert.That(listed, Is.EquivalentTo(files));
    }

    [TestCase("")]
    [TestCase("--help")]
    [TestCase("run -h")]
    public void Help_is_no_mistake(string arguments) => Assert.That(
        Invoke(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)).ShouldSucceed().Out,
        Does.Contain("Usage:"));
}
