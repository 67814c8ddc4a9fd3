using static RenodeLcd.Tests.RenodeProcess;

namespace RenodeLcd.Tests;

internal sealed class WindowTests : RenodeFixture
{
    [Test]
    public void The_window_follows_the_display()
    {
        var import = Repository.Tool("import");
        // The window draws on its own thread, so each look is repeated until it shows a change or a minute has passed.
        File.WriteAllText(Path.Combine(Folder, "look.py"), $$"""
            import clr, time
            clr.AddReference("System.Diagnostics.Process")
            from System.Diagnostics import Process
            def count(colour):
                Process.Start("{{import}}", "-window root -depth 8 screen.rgb").WaitForExit()
                return open("screen.rgb", "rb").read().count(colour)
            def mc_expect(name, wanted):
                colour = {"glass": "\x1C\x3F\xE0", "dots": "\xEE\xF4\xFF"}[name]
                deadline = time.time() + 60
                while (count(colour) > 500) != wanted and time.time() < deadline:
                    time.sleep(0.2)
                print name, count(colour) > 500
            """);
        var output = RunWithWindows(Folder,
            "include @look.py", $"include {Quoted("scripts/nucleo-f401re-lcd.resc")}", "logLevel 3", "echo \"[[\"",
            "expect \"glass\" true", "expect \"dots\" false",
            "emulation RunFor \"1\"", "expect \"dots\" true",
            "lcd Contrast 0", "expect \"dots\" false", "echo \"]]\"");
        Assert.That(Sections(output).Single(), Is.EqualTo("glass True\ndots False\ndots True\ndots False\n"));
    }

    [Test]
    public void Keys_in_the_window_press_buttons_and_a_snapshot_can_still_be_taken()
    {
        var xdotool = Repository.Tool("xdotool");
        // The window takes the focus when the pointer moves over it, and hears of keys on its own thread.
        File.WriteAllText(Path.Combine(Folder, "keys.py"), $$"""
            import clr, time
            clr.AddReference("System.Diagnostics.Process")
            from System.Diagnostics import Process
            def mc_hold(key, text):
                lcd = monitor.Machine["sysbus.lcd"]
                deadline = time.time() + 60
                while text not in lcd.Text().lower() and time.time() < deadline:
                    Process.Start("{{xdotool}}", "search --name sysbus.lcd mousemove --window %1 200 200 "
                        + "mousemove --window %1 210 210").WaitForExit()
                    Process.Start("{{xdotool}}", "keyup " + key + " keydown " + key).WaitForExit()
                    monitor.Parse('emulation RunFor "0.3"')
                Process.Start("{{xdotool}}", "keyup " + key).WaitForExit()
                print text, text in lcd.Text().lower()
            """);
        var output = RunWithWindows(Folder,
            "include @keys.py", $"include {Quoted("scripts/uno-keypad-shield.resc")}", "logLevel 3", "echo \"[[\"",
            "hold \"Left\" \"left\"", "hold \"Return\" \"select\"", "Save $CWD/keys.snapshot", "echo \"]]\"");
        Assert.That(Sections(output).Single(), Is.EqualTo("left True\nselect True\n"));
    }
}
