using System.Text.RegularExpressions;

namespace RenodeLcd.Cli.Tests;

internal sealed class DoctorTests : Scratch
{
    [SetUp]
    public void SkipWithoutRenode() => RequireRenode();

    [Test]
    public void Doctor_names_the_build_in_Renodes_banner_and_runs_both_kinds_of_board()
    {
        var build = Regex.Match(RenodeMonitor.Run(Folder, ""), @"Renode, version \S+ \((.+)\)").Groups[1].Value;
        Assert.That(build, Is.Not.Empty);
        Assert.That(Invoke("doctor").ShouldSucceed().Out, Does.Match($"Renode's build .*{Regex.Escape(build)}")
            .And.Match("Renode engine +ok").And.Match("STM32 in Renode +ok"));
    }

    [Test]
    public void Doctor_says_which_boards_do_not_compile_against_this_Renode()
    {
        string[] folders = ["scripts", "platforms", "src/Renode", "firmware-samples/avr", "firmware-samples/stm32"];
        foreach (var folder in folders)
        {
            Copy(Repository.PathOf(folder), Path.Combine(Folder, folder), SearchOption.AllDirectories);
        }
        Copy(AppContext.BaseDirectory, Path.Combine(Folder, "plugin"), SearchOption.TopDirectoryOnly);
        File.AppendAllText(Path.Combine(Folder, "src/Renode/Stm32/Core/Cpu.cs"), "class Broken : Renamed { }");

        var command = Path.Combine(Folder, "plugin", Path.GetFileName(Child.RenodeLcd[1]));
        var doctor = Child.Run([Child.RenodeLcd[0], command, "doctor"], Folder, $"RENODE_LCD_CACHE={Folder}");
        Assert.That(doctor.Status, Is.EqualTo(2), doctor.Error);
        Assert.That(doctor.Out, Does.Match("Renode engine +ok")
            .And.Match("STM32 in Renode +FAILED. RenodeLcd has loaded without its STM32 boards"));
    }

    private static void Copy(string from, string to, SearchOption depth)
    {
        foreach (var file in Directory.GetFiles(from, "*", depth))
        {
            var copy = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }
}
