using System.Text;
using static RenodeLcd.Tests.RenodeProcess;

namespace RenodeLcd.Tests;

/// <summary>Loads a copy of the plugin that is laid out as its archive is, with a cache of its own.</summary>
internal sealed class LoaderTests : RenodeFixture
{
    private const string Compiling = "Building RenodeLcd for this Renode";
    private const string Greeting = "│Hello, Renode!";
    private const string WithoutAvr = "without its AVR boards", WithoutStm32 = "without its STM32 boards";
    private const string Load = "include @renode-lcd/scripts/renode-lcd.resc";

    private const string PrintPlace =
        "python \"print 'Loaded ' + __import__('renode_lcd_loader').Loader.loaded_assembly().Location\"";

    private static readonly string[] Show = ["emulation RunFor \"0.3\"", "lcd Show"];
    private static readonly string[] Uno = Demo(Quoted("platforms/uno-lcd.repl"), "avr/demo");
    private static readonly string[] BluePill = Demo(Quoted("platforms/bluepill-lcd.repl"), "stm32/hello-f1");
    private static readonly string[] Stock = Demo("@stock.repl", "stm32/hello-f1");

    private string Installation => Path.Combine(Folder, "renode-lcd");

    private string Cache => Path.Combine(Folder, "cache");

    [SetUp]
    public void Install()
    {
        // On another thread, a skip would count as a failure.
        Repository.Tool("renode");
        string[] folders = ["scripts", "src/Renode"];
        var sources = folders
            .SelectMany(folder => FilesIn(Repository.PathOf(folder)))
            .Select(file => (From: file, To: Path.GetRelativePath(Repository.Root, file)));
        var models = Directory.GetFiles(AppContext.BaseDirectory, "RenodeLcd.*.dll")
            .Select(file => (From: file, To: Path.Combine("plugin", Path.GetFileName(file))));
        foreach (var (from, to) in sources.Concat(models))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(Installation, to))!);
            File.Copy(from, Path.Combine(Installation, to));
        }
        File.WriteAllText(Path.Combine(Folder, "stock.repl"), $$"""
            using {{Quoted("tests/robot/fixtures/stock-f1.repl")}}
            lcd: Video.CharacterLcd @ sysbus
            gpioPortA: { [1-3] -> lcd@[4-6]; [4-7] -> lcd@[11-14] }

            """);
    }

    [Test]
    public void Renodes_that_start_together_share_one_cached_DLL_and_a_DLL_is_taken_only_if_it_fits()
    {
        var installed = FilesIn(Installation);
        var together = Enumerable.Range(0, 2).Select(index => Task.Run(() =>
        {
            var own = Directory.CreateDirectory(Path.Combine(Folder, $"{index}")).FullName;
            return RunWithoutPlugin(own, new() { ["RENODE_LCD_CACHE"] = Cache },
                [Load.Replace("@", "@../", StringComparison.Ordinal), .. BluePill, "Save @lcd.snapshot"]);
        })).ToList();
        Assert.That(Task.WhenAll(together).Result, Has.All.Contains(Greeting).And.Some.Contains(Compiling));
        Assert.That(FilesIn(Installation), Is.EqualTo(installed), "The installation may be read-only.");
        var cached = FilesIn(Cache).Single();

        // As if it had been built against another Renode.
        var shipped = Path.Combine(Installation, "plugin", "RenodeLcd.dll");
        var image = File.ReadAllBytes(cached);
        var stamp = Encoding.ASCII.GetBytes("Infrastructure=");
        image[image.AsSpan().IndexOf(stamp) + stamp.Length] ^= 1;
        File.WriteAllBytes(shipped, image);
        Assert.That(Start([Load, PrintPlace, "Load @0/lcd.snapshot", "mach set 0", .. Show]),
            Does.Contain($"Loaded {cached}").And.Contain("│Tick 00").And.Not.Contain(Compiling));

        File.Copy(cached, shipped, overwrite: true);
        Assert.That(Start([Load, PrintPlace]), Does.Contain($"Loaded {shipped}"));

        File.WriteAllBytes(shipped, image[..1000]);
        File.WriteAllBytes(cached, image[..1000]);
        var (unused, foreign) = (Unused(new string('0', 32)), Unused("mine"));
        Assert.That(Start([Load, PrintPlace]), Does.Contain(Compiling).And.Contain($"Loaded {cached}"));
        Assert.That(FilesIn(Cache), Is.EquivalentTo(new[] { cached, foreign }), $"{unused} is due to go.");
    }

    [Test]
    public void Without_the_AVR_adapters_an_STM32_runs_and_each_start_says_what_is_missing()
    {
        Edit("Avr/ATmega.cs", ": BaseCPU", ": RenamedCPU");
        string[] outputs = [Start([Load, .. BluePill]), Start([Load])];
        Assert.That(outputs[0], Does.Contain(Greeting));
        Assert.That(outputs[1], Does.Not.Contain(Compiling));
        Assert.That(
            outputs, Has.All.Contains(WithoutAvr).And.All.Contains("RenamedCPU").And.None.Contains(WithoutStm32));
    }

    [Test]
    public void Without_the_STM32_adapters_an_AVR_runs_even_with_no_cache()
    {
        Edit("Stm32/Core/Cpu.cs", "base.Reset()", "base.RenamedReset()");
        File.WriteAllText(Cache, "No folder can be made here.");
        Assert.That(Start([Load, .. Uno]), Does.Contain(Greeting).And.Contain("Set RENODE_LCD_CACHE")
            .And.Contain(WithoutStm32).And.Contain("RenamedReset").And.Not.Contain(WithoutAvr));
    }

    [Test]
    public void Without_either_the_display_runs_on_Renodes_own_models()
    {
        Edit("Avr/AvrTwi.cs", "namespace ",
            "namespace Antmicro.Renode.Peripherals.Memory { class MappedMemory { } } namespace ");
        Edit("Compatibility/Stm32/Rng.cs", "class Rng : ", "class Rng : Renamed");
        Assert.That(Start([Load, .. Stock]), Does.Contain(Greeting).And.Contain(WithoutAvr).And.Contain(WithoutStm32)
            .And.Contain("Renode has a Antmicro.Renode.Peripherals.Memory.MappedMemory of its own"));
    }

    [Test]
    public void Renode_lives_on_if_the_display_itself_does_not_compile()
    {
        Edit("Display/CharacterLcd.cs", "IMachine machine", "IRenamedMachine machine");
        Assert.That(Start([$"python \"monitor.Parse('{Load}')\"", "mach create"]),
            Does.Contain("RenodeLcd does not compile against Renode").And.Contain("IRenamedMachine"));
        Assert.That(Cache, Does.Not.Exist);
    }

    private static string[] Demo(string platform, string firmware) =>
    [
        "mach create", $"machine LoadPlatformDescription {platform}",
        $"sysbus LoadELF {Quoted($"firmware-samples/{firmware}.elf")}", .. Show,
    ];

    private static List<string> FilesIn(string folder) =>
        [.. Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order()];

    private string Start(string[] commands) =>
        RunWithoutPlugin(Folder, new() { ["RENODE_LCD_CACHE"] = Cache }, commands);

    /// <summary>Makes a source file fit Renode as badly as a change in Renode would.</summary>
    private void Edit(string file, string text, string replacement)
    {
        var path = Path.Combine(Installation, "src", "Renode", file);
        var source = File.ReadAllText(path);
        Assert.That(source, Does.Contain(text));
        File.WriteAllText(path, source.Replace(text, replacement, StringComparison.Ordinal));
    }

    private string Unused(string name)
    {
        var folder = Directory.CreateDirectory(Path.Combine(Cache, name));
        var library = Path.Combine(folder.FullName, "RenodeLcd.dll");
        File.WriteAllText(library, "");
        folder.LastWriteTimeUtc = DateTime.UtcNow.AddYears(-1);
        return library;
    }
}
