namespace RenodeLcd.Cli.Tests;

/// <summary>Each of these starts a Renode of its own.</summary>
internal sealed class RenodeCommandTests : Scratch
{
    [SetUp]
    public void SkipWithoutRenode() => RequireRenode();

    [Test]
    public void Check_finds_a_short_initialisation_on_an_STM32()
    {
        var check = Invoke(
            "check", Sample("faults/bluepill/short-init"), "--for", "80ms", "--controller", "HD44780U", "--supply", "5",
            "--oscillator", "270k");
        Assert.That(check.Status, Is.EqualTo(1), check.Error);
        Assert.That(check.Out, Does.Contain("│Hello, world!").And.Match("reset between bytes +differs"));
    }

    // .NET keeps no profiles on one core.
    [Test]
    public void The_cache_speeds_a_start_up_but_a_run_does_not_need_it()
    {
        Assume.That(Environment.ProcessorCount, Is.GreaterThan(1), "This needs two cores.");
        string Run(string cache) => Child.Run(
            [.. Child.RenodeLcd, "run", Sample("stm32/hello-f1"), "--for", "100ms", "--json"], Folder,
            $"RENODE_LCD_CACHE={Path.Combine(Folder, cache)}").ShouldSucceed().Out;

        var first = Run("cache");
        var profiles = Directory.GetFiles(Path.Combine("cache", "jit"));
        Assert.That(profiles.Select(Path.GetFileName), Does.Contain("run.prof").And.Contain("command.prof"));
        Assert.That(Run("cache"), Is.EqualTo(first));
        Array.ForEach(profiles, profile => File.WriteAllText(profile, "damaged"));
        Assert.That(Run("cache"), Is.EqualTo(first));
        Assert.That(Run(Write("a file", "")), Is.EqualTo(first));
    }

    [Test]
    public void An_STM32_runs_by_its_part_number() => Assert.That(
        Invoke("run", Sample("stm32/hello-g0"), "--board", "stm32g030f6p6", "--expect", "Tick 000")
            .ShouldSucceed().Error,
        Is.Empty);

    [Test]
    [Platform("Linux")]
    public void The_window_opens_on_a_desktop_and_is_refused_without_one()
    {
        string[] command = [.. Child.RenodeLcd, "demo", "--window", "--expect", "Renode!", "--json"];
        Child.Run(command, Folder, "DISPLAY=", "WAYLAND_DISPLAY=").ShouldBeRefused("needs a graphical desktop");
        Child.Run(command, Folder, $"DISPLAY={Folder}/none:0", "WAYLAND_DISPLAY=", "GDK_BACKEND=x11")
            .ShouldBeRefused("could not open a window");
        var run = Child.Run([Repository.Tool("xvfb-run"), "-a", .. command]).ShouldSucceed();
        Assert.That(run.Lines[0], Is.EqualTo("Hello, Renode!"));
    }

    [Test]
    [Platform("Linux")]
    public void Ctrl_C_finishes_the_trace_and_leaves_no_Renode()
    {
        // A terminal signals the whole process group, and setsid makes one for this test.
        string[] arguments = ["demo", "--engine", "renode", "--for", "1h", "--trace", "t.vcd"];
        // A test run that was started in the background ignores SIGINT, and its children would too.
        string[] group = [Repository.Tool("setsid"), Repository.Tool("env"), "--default-signal=INT"];
        using var run = new Child([.. group, .. Child.RenodeLcd, .. arguments]);
        Outcome Signal(string name) => Child.Run([Repository.Tool("sh"), "-c", $"kill -{name} -{run.Id}"]);
        Child.WaitUntil(
            () => new DirectoryInfo(Folder).GetFiles("*.part").Any(file => file is { Exists: true, Length: > 0 }));
        Signal("INT").ShouldSucceed();

        var outcome = run.Finish();
        Assert.That((outcome.Status, outcome.Error), Is.EqualTo((130, "")));
        Assert.That(Signal("0").Status, Is.Not.Zero, "A process of the group is still there.");
        Assert.That(Files, Is.EqualTo(new[] { "t.vcd" }));
        Assert.That(Invoke("replay", "t.vcd").Out, Is.EqualTo(outcome.Out).And.Contain("Hello, Renode!"));
    }

    [Test]
    public void StartTrace_in_mid_run_replays_and_an_unsupported_Renode_is_told_so()
    {
        string Quoted(string path) => $"\"{Repository.PathOf(path).Replace('\\', '/')}\"";
        Write("check.py", """
            import System
            from renode_lcd_loader import Loader
            for version, is_mono in [("1.15.3", False), ("1.16.1", True), ("1.16.1", False)]:
                try:
                    Loader.check_renode(System.Version(version), is_mono)
                    print("Accepted " + version)
                except Exception as refusal:
                    print(str(refusal))
            """);
        Write("run.resc", $"""
            include {Quoted("scripts/renode-lcd.resc")}
            include $ORIGIN/check.py
            mach create
            machine LoadPlatformDescription {Quoted("platforms/bluepill-lcd.repl")}
            sysbus LoadELF {Quoted("firmware-samples/faults/bluepill/early-read.elf")}
            lcd ExactTiming true
            emulation RunFor "0.056"
            lcd StartTrace $ORIGIN/t.vcd
            emulation RunFor "0.03"
            lcd StopTrace
            lcd Show
            lcd Findings
            """);

        var monitor = RenodeMonitor.Run(Folder, "include @run.resc");
        Assert.That(Files, Has.Member("t.vcd"), monitor);
        var replay = Invoke("replay", "t.vcd").ShouldSucceed().Out;
        Assert.That(replay, Does.Contain("read-too-early"));
        Assert.That(
            replay.Split('\n').Where(line => !monitor.Contains(line, StringComparison.Ordinal)), Is.Empty, monitor);
        Assert.That(monitor, Does.Contain("1.16.1 or later, and this is Renode 1.15.3")
            .And.Contain("this is the Mono build of Renode 1.16.1").And.Contain("Accepted 1.16.1"));
    }
}
