namespace RenodeLcd.Cli.Tests;

internal sealed class InitTests : Scratch
{
    [Test]
    public void The_platform_has_the_users_board_wiring_and_display()
    {
        Invoke(
            "init", "--board", "nucleo-f411re", "--clock", "25M", "--pins", "rs=PB1,e=PB0,d4=PA4,d5=PA5,d6=PA6,d7=PA15",
            "--size", "20X4", "--supply", "3.3V").ShouldSucceed();
        Assert.That(Files, Is.EquivalentTo(new[] { "lcd.repl", "lcd.resc", "lcd.robot" }));
        Assert.That(File.ReadAllText("lcd.repl"), Does.EndWith("""
            using "platforms/boards/nucleo-f411re.repl"

            rcc:
                crystal: 25000000

            lcd: Video.CharacterLcd @ sysbus
                size: "20x4"
                supply: 3.3

            gpioPortA:
                4 -> lcd@11
                5 -> lcd@12
                6 -> lcd@13
                15 -> lcd@14

            gpioPortB:
                1 -> lcd@4
                0 -> lcd@6

            """));
    }

    [Test]
    public void Nothing_is_written_if_one_file_is_there([Values("lcd.repl", "lcd.resc", "lcd.robot")] string name)
    {
        Write(name, "mine");
        Invoke("init").ShouldBeRefused($"already has {name}");
        Assert.That((File.ReadAllText(name), Files.Count()), Is.EqualTo(("mine", 1)));
    }

    [Test]
    public void Nothing_is_written_for_firmware_that_shows_no_text()
    {
        Invoke("init", Sample("avr/watched")).ShouldBeRefused("shows no text");
        Assert.That(Files, Is.Empty);
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "The commands are a POSIX shell's.")]
    public void The_commands_that_it_advises_work_in_a_folder_with_spaces()
    {
        RequireRenode();
        var advice = Invoke("init", Demo).ShouldSucceed().Out.Split('\n');
        var (test, watch) = (advice[1]["Test it:".Length..], advice[2]["Watch it:".Length..].Split(", then")[0]);
        Assert.That(Child.Run(["sh", "-c", test], Folder).ShouldSucceed().Out, Does.Contain("finished successfully"));

        using var renode = new Child(["sh", "-c", $"{watch} --console --disable-gui --plain"], Folder)
        {
            Input = "emulation RunFor \"0.1\"\nlcd Show\nlcd SavePng $CWD/screen.png\nquit\n",
        };
        Assert.That(renode.Finish().Out, Does.Contain("Hello, Renode!"));
        Assert.That(Files, Does.Contain("screen.png"));
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "The stand-in for the command is a shell script.")]
    public void The_files_hold_no_absolute_path_and_find_the_plugin_on_another_machine()
    {
        RequireRenode();
        Environment.CurrentDirectory = Directory.CreateDirectory("here").FullName;
        Directory.CreateDirectory("my build");
        File.Copy(Sample("stock/samd21"), "my build/a.elf");
        File.Copy(Repository.PathOf("firmware-samples/stock/samd21.repl"), "my board.repl");
        Invoke("init", "my build/a.elf", "--platform", "my board.repl", "--size", "20x4", "--do", "expect Read back")
            .ShouldSucceed();
        Assert.That(
            Directory.GetFiles(".", "lcd.*").Select(File.ReadAllText).ToList(),
            Has.Count.EqualTo(3).And.None.Contains(Installation.Root).And.None.Contains(Folder));
        Write("script.robot", """
            *** Test Cases ***
            The Script Finds The Plugin
                Execute Script    ${CURDIR}/lcd.resc
                Execute Command    emulation RunFor "0.1"
                ${text}=    Execute Command    lcd Line 0
                Should Contain    ${text}    Hello, SAM D21
            """);
        Environment.CurrentDirectory = Folder;
        Directory.Move("here", "there");

        // Another user, who has never run init, has the plugin in another place and the command on PATH.
        var (plugin, home) = (Path.Combine(Folder, "plug in"), Directory.CreateDirectory("home").FullName);
        Directory.CreateSymbolicLink(plugin, Installation.Root);
        Write("home/renode-lcd", $"#!/bin/sh\necho '{plugin}'\n");
        Child.Run(["chmod", "+x", "home/renode-lcd"], Folder).ShouldSucceed();
        string[] test =
        [
            Repository.Tool("renode-test"), "-r", $"{Folder}/results", $"{Folder}/there/lcd.robot",
            $"{Folder}/there/script.robot",
        ];
        var path = $"PATH={home}:{Environment.GetEnvironmentVariable("PATH")}";
        var robot = Child.Run(test, Path.GetTempPath(), $"HOME={home}", "RENODE_LCD=", path).ShouldSucceed();
        Assert.That(robot.Out.Split("finished successfully in"), Has.Length.EqualTo(3), robot.Out);
        Directory.Delete(plugin);
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "Windows allows no quotes in a file name.")]
    public void The_suites_pass_and_the_script_runs_whatever_the_firmware_is_called()
    {
        RequireRenode();
        var (bare, awkward) = (Directory.CreateDirectory("bare").FullName, Directory.CreateDirectory("full").FullName);
        Environment.CurrentDirectory = bare;
        Invoke("init", "--board", "bluepill", "--i2c", "0x3F", "--bus", "i2c2", "--oscillator", "190k", "--lenient")
            .ShouldSucceed();
        // Renode's master refuses two suites of one name.
        File.Move("lcd.robot", "bare.robot");
        Environment.CurrentDirectory = awkward;
        Invoke("init", Write("it's  \"${1}\" #=`é`.elf", File.ReadAllBytes(Demo))).ShouldSucceed();
        Write("script.robot", """
            *** Test Cases ***
            The Script Loads The Firmware
                Execute Script    ${CURDIR}/lcd.resc
                Execute Command    emulation RunFor "0.1"
                ${text}=    Execute Command    lcd Line 0
                Should Contain    ${text}    Hello, Renode!
            """);

        var robot = RenodeTest.Run(Folder, "bare/bare.robot", "full/lcd.robot", "full/script.robot");
        Assert.That(robot.Out.Split("finished successfully in"), Has.Length.EqualTo(4), robot.Out);
    }
}
