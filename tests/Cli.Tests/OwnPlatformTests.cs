namespace RenodeLcd.Cli.Tests;

/// <summary>--platform, on the platforms that come with Renode.</summary>
internal sealed class OwnPlatformTests : Scratch
{
    private const string SamD21 = "using \"platforms/cpus/atsamd21j17d-aft.repl\"\n";

    private static string[] On(string sample) =>
        [Sample($"stock/{sample}"), "--platform", Repository.PathOf($"firmware-samples/stock/{sample}.repl")];

    [TestCase("--board", "uno")]
    [TestCase("--clock", "8M")]
    [TestCase("--pins", "rs=1")]
    [TestCase("--i2c", "0x27")]
    [TestCase("--part", "button,pin=7")]
    [TestCase("--eeprom", "a.eep")]
    public void A_flag_for_the_hardware_is_refused(string flag, string value) =>
        Invoke(["run", .. On("samd21"), flag, value]).ShouldBeRefused($"Leave out {flag},");

    [Test]
    public void Files_of_the_wrong_kind_are_refused()
    {
        var (firmware, platform) = (Sample("stock/fe310"), Write("a.repl", SamD21));
        Invoke("run", firmware).ShouldBeRefused("--platform");
        Invoke("run", firmware, "--platform", "absent.repl").ShouldBeRefused("absent.repl");
        Invoke("run", firmware, "--platform", Write("a.resc", "mach create")).ShouldBeRefused("a .repl file");
        Invoke("run", Write("a.bin", new byte[64]), "--platform", platform).ShouldBeRefused("Give the .elf or .hex");
        Invoke("run", Write("a.elf", File.ReadAllBytes(firmware)[..300]), "--platform", platform)
            .ShouldBeRefused("truncated or damaged");
    }

    [Test]
    public void What_does_not_fit_together_is_named()
    {
        RequireRenode();
        using var engine = new RenodeEngine(hasWindow: false, CancellationToken.None);
        void Refused(string platform, string sample, string message, DisplayOptions? flags = null) => Assert.That(
            () => engine.Start(new Experiment(
                PlatformFirmware.Load(Sample($"stock/{sample}")),
                engine.Inspect(PlatformWiring.Open(Write("a.repl", platform), flags ?? new())))),
            Throws.TypeOf<InputException>().With.Message.Contains(message));

        const string Lcd = "lcd: Video.CharacterLcd @ sysbus\n";
        var whole = File.ReadAllText(On("samd21")[2]);
        Refused(Lcd, "samd21", "has no CPU");
        Refused(SamD21, "samd21", "has no display");
        Refused(SamD21 + Lcd, "samd21", "Nothing is wired to RS");
        Refused(SamD21 + "lcd: Video.Nonsense @ sysbus\n", "samd21", "a.repl:2:");
        Refused($"{whole}\nsecond: Video.CharacterLcd @ sysbus\n", "samd21", "several displays");
        Refused(whole, "samd21", "needs E2", new() { Size = "40x4" });
        Refused(whole, "fe310", "for another CPU (riscv)");
        Refused(whole, "stm32f4", "belongs at 0x08000000");
    }

    [Test]
    public void A_RISC_V_runs_and_starts_again_after_a_reset()
    {
        RequireRenode();
        var steps = Write("a.steps", "wait 40ms\nreset\nexpect Read back: Hello\n");
        var run = Invoke(["run", .. On("fe310"), "--steps", steps, "--for", "300ms", "--json"]).ShouldSucceed();
        Assert.That(run.Lines, Is.EqualTo(new[] { "Hello, FE310", "Read back: Hello" }));
    }

    [Test]
    public void Files_are_found_from_the_platform_and_from_the_current_folder_and_a_HEX_file_starts()
    {
        RequireRenode();
        Directory.CreateDirectory("é boards/shared");
        File.Copy(On("stm32f4")[2], "chip.repl");
        Write("é boards/shared/base.repl", "using \"chip.repl\"\n");
        Write("é boards/my board.repl", "using \"./shared/base.repl\"\nlcd: @ sysbus as \"screen\"\n");
        var hex = Write("a.hex", HexFile.Write(FirmwareImage.Load(Sample("stock/stm32f4")).Segments));
        var run = Invoke(
            "run", hex, "--platform", "é boards/my board.repl", "--size", "20x4", "--for", "80ms", "--json");
        Assert.That(run.ShouldSucceed().Lines, Is.EqualTo(new[] { "Hello, STM32F4", "Read back: Hello", "", "" }));
    }

    [Test]
    public void A_CPU_that_aborts_ends_the_run()
    {
        RequireRenode();
        // The stack, the reset vector, and a jump to 0x70000000.
        uint[] words = [0x2000_1000, 9, 0x4700_4800, 0x7000_0001];
        var hex = Write("a.hex", HexFile.Write([new Segment(0, [.. words.SelectMany(BitConverter.GetBytes)])]));
        var run = Invoke("run", hex, "--platform", On("samd21")[2], "--for", "40ms", "--strict");
        Assert.That(run.Status, Is.EqualTo(1), run.Error);
        Assert.That(run.Error, Does.Contain("could not run the code at 0x70000000"));
    }

    [Test]
    public void Parts_in_the_platform_take_steps()
    {
        RequireRenode();
        var platform = Write("a.repl", """
            using "platforms/uno-lcd.repl"
            button: Parts.Button @ sysbus { pin: "7" }

            """);
        string[] steps = ["--do", "wait 200ms", "--do", "press button", "--json"];
        var own = Invoke(["run", Sample("counter/calm"), "--platform", platform, .. steps]).ShouldSucceed();
        var flagged = Invoke(["run", Sample("counter/calm"), "--part", "button,pin=7", .. steps]);
        var untouched = Invoke("run", Sample("counter/calm"), "--part", "button,pin=7", "--json");
        Assert.That(own.Lines, Is.EqualTo(flagged.Lines).And.Not.EqualTo(untouched.Lines));
    }

    // The sample waits 2.5 ms after Clear Display, whose 1.52 ms at 270 kHz are that long at 164 kHz.
    [Test]
    public void Check_varies_the_display_but_for_what_the_file_fixes()
    {
        RequireRenode();
        var platform = Write(
            "a.repl", File.ReadAllText(On("samd21")[2]) + "\nlcd:\n    controller: \"HD44780U\"\n    supply: 3.3\n");
        var check = Invoke("check", Sample("stock/samd21"), "--platform", platform, "--for", "90ms");
        Assert.That(check.ShouldSucceed().Out, Does.Contain("Read back: Hello").And.Not.Contain(" 5 V")
            .And.Match(@"Slowest oscillator survived on the HD44780U at 3.3 V: 1[56]\d kHz"));
    }
}
