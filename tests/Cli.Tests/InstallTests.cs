using System.IO.Compression;

namespace RenodeLcd.Cli.Tests;

/// <summary>Follows docs/install.md in a fresh clone whose path has spaces, and uses the results elsewhere.</summary>
[Category("Install")]
[Platform(Exclude = "Win", Reason = "The manual's commands are for a POSIX shell.")]
internal sealed class InstallTests : Scratch
{
    private const string Greeting = "Hello, Renode!";
    private const int LargestLauncher = 1 << 20;

    private string home = "";
    private string clone = "";

    /// <summary>For the clone, the tool and the archive.</summary>
    private static string[] Steps => Manual.Blocks("install", "sh");

    private string NoRenode => $"RENODE_ROOT={home}";

    [OneTimeSetUp]
    public void CloneTheWorkingTree()
    {
        var git = Repository.Tool("git");
        home = Directory.CreateTempSubdirectory("lcd install ").FullName;
        clone = Path.Combine(home, "my clone");
        var origin = Path.Combine(home, "origin.git");
        string[] inOrigin =
            [git, "--git-dir", origin, "--work-tree", ".", "-c", "user.name=Test", "-c", "user.email=test@localhost"];
        Child.Run([git, "init", "--bare", origin]).ShouldSucceed();
        Child.Run([.. inOrigin, "add", "--all"], Repository.Root).ShouldSucceed();
        Child.Run([.. inOrigin, "commit", "--no-gpg-sign", "-m", "Test"], Repository.Root).ShouldSucceed();
        Child.Run([git, "clone", new Uri(origin).AbsoluteUri, clone]).ShouldSucceed();
    }

    [OneTimeTearDown]
    public void DeleteTheClone()
    {
        if (home.Length > 0)
        {
            Directory.Delete(home, recursive: true);
        }
    }

    [Test, Order(1)]
    public void The_launcher_builds_once_and_keeps_that_off_standard_output()
    {
        var first = Follow(Steps[0], NoRenode);
        Assert.That(first.Out, Does.StartWith("┌").And.Contain(Greeting));
        Assert.That(first.Error, Is.EqualTo("Building renode-lcd...\n"));

        var link = File.CreateSymbolicLink("link", Path.Combine(clone, "renode-lcd")).FullName;
        var second = Child.Run([link, "demo", "--json"], Folder, NoRenode);
        Assert.That((second.Lines[0], second.Error), Is.EqualTo(($"{Greeting} ⓪", "")));
    }

    [Test, Order(2)]
    public void The_tool_and_the_archive_are_built_without_Renode()
    {
        var tools = Path.Combine(home, "my tools");
        var install = Steps[1].Replace("--global", $"--tool-path '{tools}'", StringComparison.Ordinal);
        var path = $"PATH={tools}{Path.PathSeparator}{Environment.GetEnvironmentVariable("PATH")}";
        Assert.That(Follow(install, NoRenode, path).Out, Does.Contain(Greeting));
        Assert.That(Unpack("sources", NoRenode), Has.Member("RenodeLcd.Lcd.dll").And.No.Member("RenodeLcd.dll"));
    }

    [Test, Order(2)]
    public void Every_test_project_is_built_without_Renode()
    {
        var build = Follow("dotnet build RenodeLcd.sln -c Release", NoRenode);
        Assert.That(build.Out, Does.Contain("Renode's assemblies were not found, so RenodeLcd.dll is not built."));
    }

    [Test, Order(3)]
    public void The_tool_and_the_clone_each_run_an_STM32_and_write_a_Robot_test_that_passes()
    {
        RequireRenode();
        string[] commands = [Path.Combine(home, "my tools", "renode-lcd"), Path.Combine(clone, "renode-lcd")];
        var results = commands.AsParallel().Select(command =>
        {
            var project = Directory.CreateDirectory(Path.Combine(Folder, Path.GetRandomFileName())).FullName;
            File.Copy(Sample("stm32/hello-f1"), Path.Combine(project, "my firmware.elf"));
            Child.Run([command, "init", "my firmware.elf"], project).ShouldSucceed();
            return File.ReadAllText(Path.Combine(project, "lcd.robot")) + RenodeTest.Run(project, "lcd.robot").Out;
        });
        Assert.That(results.ToList(), Has.All.Contains(Greeting).And.All.Contains("Tests finished successfully"));
    }

    [Test, Order(4)]
    public void The_archive_needs_no_SDK_with_the_DLL_or_without_and_each_loads_the_others_snapshot()
    {
        RequireRenode();
        if (File.ReadAllBytes(Programs.FindRenode()!).Length > LargestLauncher)
        {
            Assert.Ignore("Renode's single-file release has no assemblies to build the DLL against.");
        }
        Assert.That(Unpack("library"), Has.Member("RenodeLcd.dll"));
        // So that only the DLL can work there.
        Directory.Delete(Path.Combine(home, "library", "renode-lcd", "src"), recursive: true);

        var path = $"PATH={PathWithoutSdk()}";
        var example = Manual.Blocks("install", "monitor")[0];
        (string Own, string Other)[] folders = [("library", "sources"), ("sources", "library")];
        List<string> InEach(Func<string, string> commands) => folders.AsParallel()
            .Select(each => RenodeMonitor.Run(Path.Combine(home, each.Own), commands(each.Other), path)).ToList();

        var saving = InEach(other => $"{example}\nSave \"{Path.Combine(home, other, "lcd.snapshot")}\"");
        Assert.That(saving, Has.All.Contains($"│{Greeting}"));
        var loading = InEach(_ =>
            $"{example.Split('\n')[0]}\nLoad @lcd.snapshot\nmach set 0\nemulation RunFor \"0.3\"\nlcd Show");
        Assert.That(loading, Has.All.Contains("│Tick 001"));
    }

    [Test, Order(5)]
    public void The_launcher_builds_again_after_an_edit_and_exits_2_if_that_fails()
    {
        File.AppendAllText(Path.Combine(clone, "src", "State", "IPersistent.cs"), "a mistake");
        var run = Child.Run([Path.Combine(clone, "renode-lcd"), "demo"]);
        Assert.That((run.Status, run.Out), Is.EqualTo((2, "")));
        Assert.That(run.Error, Does.Contain("IPersistent.cs").And.Contain("The build failed"));
    }

    private Outcome Follow(string step, params string[] environment) =>
        Child.Run([Repository.Tool("sh"), "-ec", step], clone, environment).ShouldSucceed();

    /// <summary>Builds the archive and unpacks it. Returns the names of its libraries.</summary>
    private List<string> Unpack(string folder, params string[] environment)
    {
        Follow(Steps[2], environment);
        var archive = Directory.GetFiles(Path.Combine(clone, "artifacts", "package", "release"), "*.zip").Single();
        ZipFile.ExtractToDirectory(archive, Path.Combine(home, folder));
        var plugin = new DirectoryInfo(Path.Combine(home, folder, "renode-lcd", "plugin"));
        return [.. plugin.GetFiles().Select(file => file.Name)];
    }

    // Every program on PATH, but for dotnet, which is a copy of the host with the runtimes alone beside it.
    private string PathWithoutSdk()
    {
        var programs = Directory.CreateDirectory(Path.Combine(Folder, "bin")).FullName;
        var dotnet = Repository.Tool("dotnet");
        dotnet = File.ResolveLinkTarget(dotnet, returnFinalTarget: true)?.FullName ?? dotnet;
        File.Copy(dotnet, Path.Combine(programs, "dotnet"));
        var others = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator).Where(Directory.Exists)
            .SelectMany(Directory.GetFiles).Select(Path.GetFullPath);
        string[] runtimes = ["host", "shared"];
        var targets = runtimes.Select(name => Path.Combine(Path.GetDirectoryName(dotnet)!, name)).Concat(others)
            .DistinctBy(Path.GetFileName).Where(target => Path.GetFileName(target) is not ("dotnet" or "sdk"));
        foreach (var target in targets)
        {
            File.CreateSymbolicLink(Path.Combine(programs, Path.GetFileName(target)), target);
        }
        return programs;
    }
}
