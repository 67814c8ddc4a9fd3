namespace RenodeLcd.Cli.Tests;

/// <summary>What each sample does is in firmware-samples/sharing/main.c, whose comments mark the lines.</summary>
internal sealed class SharingTests : Scratch
{
    private static readonly string[] Engines = ["uno", "uno renode", "bluepill"];

    private static string SourceOf(string file) =>
        Repository.PathOf($"firmware-samples/sharing/{file}").Replace('\\', '/');

    private static int NumberOf(string mark, string file = "main.c") =>
        Array.FindIndex(File.ReadAllLines(SourceOf(file)), line => line.Contains($"/* {mark} */")) + 1;

    private static string LineOf(string mark) => $"{SourceOf("main.c")}:{NumberOf(mark)}";

    private static Outcome Run(string engine, string sample, params string[] flags)
    {
        var board = engine.Split(' ')[0];
        if (engine != "uno")
        {
            RequireRenode();
        }
        string[] wiring = sample.EndsWith("i2c", StringComparison.Ordinal) ? ["--i2c", "0x27"]
            : board == "uno" ? ["--pins", "rs=12,e=11,d4=5,d5=4,d6=3,d7=2"]
            : ["--pins", "rs=PA1,e=PA3,d4=PA4,d5=PA5,d6=PA6,d7=PA7"];
        return Invoke([
            "run", Sample($"sharing/{(sample.Contains('/') ? "" : $"{board}/")}{sample}"), "--board", board, .. wiring,
            "--engine", engine == "uno" ? "builtin" : "renode", "--for", "400ms", .. flags]);
    }

    [TestCase("uno", "handler", "error", "handler __vector_11 of TIMER1_COMPA")]
    [TestCase("uno", "handler-bytes", "warning", "handler")]
    [TestCase("uno", "handler-i2c", "error", "handler")]
    [TestCase("uno", "tasks", "error", "another task")]
    [TestCase("uno", "tasks-bytes", "warning", "another task")]
    [TestCase("uno", "tasks-i2c", "error", "another task")]
    [TestCase("uno renode", "handler-i2c", "error", "handler __vector_11 of TIMER1_COMPA")]
    [TestCase("bluepill", "handler", "error", "handler SysTick_Handler of exception 15")]
    [TestCase("bluepill", "handler-bytes", "warning", "handler")]
    [TestCase("bluepill", "tasks-bytes", "warning", "another task")]
    [TestCase("bluepill", "tasks-i2c", "error", "another task")]
    public void The_first_finding_names_both_sides_in_a_replay_too(
        string engine, string sample, string severity, string who)
    {
        var run = Run(engine, sample, "--json", "--trace", "t.vcd");
        Assert.That(run.Findings[0], Is.EqualTo($"{severity} interrupted-write"));
        Assert.That(
            (string?)run.Json["findings"]![0]!["message"],
            Does.Contain(who).And.Contain($"(in show_time at {LineOf("time")})")
                .And.Contain($"(in main at {LineOf("status")})"));
        Assert.That(
            Invoke("replay", "t.vcd", "--json").Json["findings"]!.ToJsonString(),
            Is.EqualTo(run.Json["findings"]!.ToJsonString()));
    }

    [TestCase("uno", "flag", "08:15")]
    [TestCase("uno", "mutex", "08:15")]
    [TestCase("uno", "mutex-i2c", "08:15")]
    [TestCase("uno", "queue", "okokokok")]
    [TestCase("uno", "queue-i2c", "okok")]
    [TestCase("bluepill", "mutex", "08:15")]
    [TestCase("bluepill", "queue", "okokokok")]
    public void Firmware_that_takes_turns_is_clean(string engine, string sample, string text)
    {
        var run = Run(engine, sample, "--json");
        Assert.That(run.Findings, Is.Empty);
        Assert.That(run.Lines[0], Does.StartWith(text));
    }

    [TestCase("uno", "avr-stabs-gnu")]
    [TestCase("uno", "avr-4-lto")]
    [TestCase("uno renode", "avr-2")]
    [TestCase("bluepill", "gcc-5-lto")]
    [TestCase("bluepill", "clang-5")]
    public void A_finding_has_the_drivers_line_and_the_users_relative_to_the_current_folder(
        string engine, string format)
    {
        Environment.CurrentDirectory = Repository.PathOf("firmware-samples");
        var finding = Run(engine, $"formats/{format}", "--json").Json["findings"]![0]!;
        string[] fields = ["rule", "symbol", "file", "line", "callerSymbol", "callerFile", "callerLine"];
        Assert.That(string.Join(' ', fields.Select(field => finding[field])), Is.EqualTo(
            $"address-out-of-range lcd_strobe sharing/lcd.c {NumberOf("fall", "lcd.c")} "
            + $"main sharing/main.c {NumberOf("hasty")}"));
    }

    [Test]
    public void A_delay_in_a_handler_gets_a_hint_with_both_lines([ValueSource(nameof(Engines))] string engine) =>
        Assert.That(Run(engine, "stuck").Error, Does.Contain(
            $"It waits in delay_ticks at {LineOf("delay")}, called in on_tick at {LineOf("stuck")}, "
            + "inside an interrupt"));
}
