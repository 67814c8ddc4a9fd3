namespace RenodeLcd.Cli.Tests;

internal sealed class BadInputTests : Scratch
{
    [TestCase("frobnicate", "Unknown command 'frobnicate'")]
    [TestCase("run", "Required argument missing")]
    [TestCase("run --colour missing.elf", "Unknown option '--colour'")]
    [TestCase("run missing.elf", "'missing.elf' does not exist")]
    [TestCase("run @missing.elf", "'@missing.elf' does not exist")]
    [TestCase("run .", "is a folder")]
    [TestCase("replay missing.vcd", "'missing.vcd' does not exist")]
    [TestCase("check missing.elf", "'missing.elf' does not exist")]
    [TestCase("demo extra", "Unknown argument 'extra'")]
    [TestCase("demo --for", "--for")]
    [TestCase("demo --for soon", "such as 2s")]
    [TestCase("demo --for 0s", "from 1us to 24h")]
    [TestCase("demo --for 25h", "from 1us to 24h")]
    [TestCase("demo --board giga", "uno, atmega16, mega, nano, blackpill, bluepill")]
    [TestCase("demo --board bluepill", "is AVR firmware")]
    [TestCase("demo --board atmega16", "Use --board uno")]
    [TestCase("demo --clock 16", "such as 16M")]
    [TestCase("demo --pins rs=PZ9", "has no pin 'PZ9'. Choose from PB0-PB7, PC0-PC6, PD0-PD7, 0-13, A0-A5")]
    [TestCase("demo --pins vcc=1", "no pin 'vcc'")]
    [TestCase("demo --pins rs", "is not NAME=VALUE")]
    [TestCase("demo --pins rs=12,rs=11", "gives RS twice")]
    [TestCase("demo --pins rs=12,e=PB4,d4=5,d5=4,d6=3,d7=2", "PB4 is used twice, for RS and E")]
    [TestCase("demo --pins rs=12,d4=5,d5=4,d6=3,d7=2", "Nothing is wired to E")]
    [TestCase("demo --pins rs=12,e=11,d0=6,d4=5,d5=4,d6=3,d7=2", "Nothing is wired to D1, D2, D3")]
    [TestCase("demo --pins rs=12,e=11,e2=6,d4=5,d5=4,d6=3,d7=2", "has no E2")]
    [TestCase("demo --size 40x4", "Nothing is wired to E2")]
    [TestCase("demo --size 17x2", "16x2, 20x2")]
    [TestCase("demo --module none", "NHD-0420E2Z")]
    [TestCase("demo --oscillator 270", "out of range")]
    [TestCase("demo --supply 3,3", "such as 3.3")]
    [TestCase("demo --ignore everything", "write-while-busy")]
    [TestCase("demo --i2c 0x80", "7-bit address")]
    [TestCase("demo --i2c 0x27 --pins rs=1", "only one of")]
    [TestCase("demo --i2c 0x27 --backpack adafruit-spi", "common, lcm1602, mjkdz, adafruit-i2c, adafruit-rgb.")]
    [TestCase("demo --i2c 0x27 --bus i2c2", "Unknown bus")]
    [TestCase("demo --backpack common", "need --i2c or --spi")]
    [TestCase("demo --spi latch=10,data=11", "all three pins")]
    [TestCase("demo --spi latch=10,data=11,clock=11", "used twice")]
    [TestCase("demo --engine qemu", "builtin, renode")]
    [TestCase("demo --engine builtin --window", "The window is Renode's")]
    [TestCase("demo --png nowhere/a.png", "folder does not exist")]
    [TestCase("demo --png a --trace a", "named twice")]
    public void A_mistake_gets_one_line_with_its_cause(string arguments, string message) =>
        Invoke(arguments.Split(' ')).ShouldBeRefused(message);

    [TestCase("--board uno", "is ARM firmware")]
    [TestCase("--engine builtin", "AVR boards only")]
    public void STM32_firmware_is_refused_where_it_cannot_run(string flags, string message) =>
        Invoke(["run", Sample("stm32/hello-f1"), .. flags.Split(' ')]).ShouldBeRefused(message);

    [Test]
    public void An_STM32_without_Renode_says_how_to_get_it() =>
        Child.Run([.. Child.RenodeLcd, "run", Sample("stm32/hello-f1")], Folder, $"RENODE_ROOT={Folder}")
            .ShouldBeRefused("Install the .NET build of Renode");

    [Test]
    public void Doctor_is_content_without_Renode_and_says_what_needs_it() =>
        Assert.That(
            Child.Run([.. Child.RenodeLcd, "doctor"], Folder, $"RENODE_ROOT={Folder}").ShouldSucceed().Out,
            Does.Contain("ok, it ran the demo").And.Contain("not found. STM32 boards"));

    [Test]
    public void An_ELF_cut_anywhere_is_called_truncated([Values(4, 19, 60, 400, 2000, -1)] int length)
    {
        var whole = File.ReadAllBytes(Demo);
        Invoke("run", Write("cut.elf", whole[..(length < 0 ? whole.Length + length : length)]))
            .ShouldBeRefused("truncated");
    }

    [Test]
    public void An_ELF_for_a_PC_is_refused_by_its_architecture()
    {
        var bytes = File.ReadAllBytes(Demo);
        bytes[18] = 3;
        Invoke("run", Write("pc.elf", bytes)).ShouldBeRefused("another architecture");
    }

    [Test]
    public void Firmware_over_the_size_limit_is_refused_unread()
    {
        using (var file = File.Create("huge.elf"))
        {
            file.SetLength(FirmwareImage.LargestFile + 1L);
        }
        Invoke("run", "huge.elf").ShouldBeRefused("larger than 64 MiB");
    }

    [Test]
    public void Escape_codes_in_a_file_name_are_spelled_out() =>
        Invoke("run", "\u001B[2J\"a\nb").ShouldBeRefused("\\x1B[2J\"a\\x0Ab");

    [TestCase("/dev/stdout", true)]
    [TestCase("/dev/shm/a.png", false)]
    [Platform(Exclude = "Win")]
    public void A_device_is_not_taken_for_an_output_file(string path, bool isDevice) =>
        Assert.That(PendingFile.IsDevice(path), Is.EqualTo(isDevice));

    [Test]
    public void An_output_never_replaces_the_input()
    {
        var capture = new Capture().Vcd();
        Invoke("replay", Write("a.vcd", capture), "--trace", "./a.vcd").ShouldBeRefused("would be overwritten");
        Assert.That(File.ReadAllText("a.vcd"), Is.EqualTo(capture));
    }

    [Test]
    public void A_replay_that_fails_leaves_earlier_outputs_whole()
    {
        Write("broken.vcd", "$comment sample rate: 1 MHz $end " + new Capture().Vcd() + "garbage");
        Invoke("replay", "broken.vcd", "--trace", Write("t.vcd", "old"), "--png", Write("p.png", "old"))
            .ShouldBeRefused("'garbage'");
        Assert.That(File.ReadAllText("t.vcd") + File.ReadAllText("p.png"), Is.EqualTo("oldold"));
        Assert.That(Files, Is.EquivalentTo(new[] { "broken.vcd", "t.vcd", "p.png" }));
    }

    [Test]
    public void A_write_that_runs_out_of_room_names_the_path_and_leaves_the_earlier_file(
        [Values("--trace", "--png")] string flag)
    {
        string[] limited = [Repository.Tool("sh"), "-c", "trap '' XFSZ; ulimit -f 1; exec \"$@\"", "sh"];
        // The runtime's double mapping of code is a file too.
        const string NoDoubleMapping = "DOTNET_EnableWriteXorExecute=0";
        Child.Run([.. limited, .. Child.RenodeLcd, "demo", flag, Write("out", "old")], Folder, NoDoubleMapping)
            .ShouldBeRefused("Cannot write 'out'");
        Assert.That((File.ReadAllText("out"), Files.Count()), Is.EqualTo(("old", 1)));
    }
}
