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
}
