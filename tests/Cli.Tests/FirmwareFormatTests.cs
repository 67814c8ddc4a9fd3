namespace RenodeLcd.Cli.Tests;

internal sealed class FirmwareFormatTests : Scratch
{
    private static string Stm32 => Sample("stm32/hello-f1");

    private static string Save(string elf, string format, params string[] flags)
    {
        var objcopy = Repository.Tool(elf == Demo ? "avr-objcopy" : "arm-none-eabi-objcopy");
        Child.Run([objcopy, "-O", format == "uf2" ? "binary" : format, .. flags, elf, format]).ShouldSucceed();
        var flash = elf == Demo ? 0u : 0x0800_0000;
        return format == "uf2" ? Write(format, Images.Uf2(flash, File.ReadAllBytes(format))) : format;
    }

    [Test]
    public void Each_format_runs_like_its_ELF([Values("binary", "srec", "uf2")] string format) => Assert.That(
        Invoke("run", Save(Demo, format), "--board", "uno", "--for", "200ms", "--json").Out,
        Is.EqualTo(Invoke("demo", "--for", "200ms", "--json").ShouldSucceed().Out));

    [TestCase("binary")]
    [TestCase("srec")]
    [TestCase("uf2")]
    [TestCase("ihex", "--change-addresses=-0x08000000")]
    [TestCase("srec", "--change-addresses=-0x08000000")]
    public void An_STM32_image_is_told_by_its_contents_and_put_in_flash(string format, params string[] flags)
    {
        var expected = File.ReadAllBytes(Save(Stm32, "binary"));
        var image = FirmwareImage.Load(Save(Stm32, format, flags));
        Assert.That((image.Architecture, image.Segments.Single().Address), Is.EqualTo((Architecture.Arm, 0x0800_0000)));
        Assert.That(image.Segments[0].Bytes.Take(expected.Length), Is.EqualTo(expected));
    }

    [Test]
    public void An_image_behind_a_bootloader_starts_from_its_own_vectors_if_it_says_where_they_are()
    {
        byte[] vectors = [0x00, 0x50, 0x00, 0x20, 0x09, 0x40, 0x00, 0x08, 0xFE, 0xE7];
        Assert.That(
            FirmwareImage.Load(Write("a", Images.Uf2(0x0800_4000, vectors))).Segments
                .Select(segment => (segment.Address, segment.Bytes[..vectors.Length])),
            Is.EqualTo(new[] { (0x0800_0000u, vectors), (0x0800_4000u, vectors) }));
        Invoke("run", Write("a", vectors)).ShouldBeRefused("linked to follow a bootloader");
    }

    [TestCase("")]
    [TestCase("-Wl,--section-start=.mmcu=0x910000")]
    public void Notes_for_simavr_name_the_chip_and_clock_and_stay_out_of_flash(string flag)
    {
        Write("a.c", """
            const struct { char tag, length, name[16], clockTag, clockLength; long hertz; } notes
                __attribute__((section(".mmcu"))) = { 1, 16, "atmega88", 2, 4, 7372800 };
            volatile char text[] = "kept";
            int main(void) { return text[0]; }
            """);
        Child.Run([Repository.Tool("avr-gcc"), "-mmcu=atmega88", "a.c", .. flag is "" ? Array.Empty<string>() : [flag]])
            .ShouldSucceed();
        Child.Run([Repository.Tool("avr-objcopy"), "-R", ".note.gnu.avr.deviceinfo", "a.out"]).ShouldSucceed();
        var image = FirmwareImage.Load("a.out");
        Assert.That((image.Processor, image.StatedClock), Is.EqualTo(("atmega88", 7_372_800)));
        Assert.That(
            string.Concat(image.Segments.SelectMany(segment => segment.Bytes).Select(value => (char)value)),
            Does.Contain("kept").And.Not.Contain("atmega88"));
    }

    [TestCase("Blink.ino", "Export Compiled Binary")]
    [TestCase("main.CPP", "is source code")]
    [TestCase("start.S", "is source code")]
    [TestCase("platformio.ini", "pio run")]
    [TestCase("board.uvprojx", "give the .axf")]
    [TestCase("noise.bin", "a raw image that begins with the vectors")]
    public void What_is_no_image_is_told_how_to_get_one(string name, string message) =>
        Invoke("run", Write(name, "Some text")).ShouldBeRefused(message);

    [Test]
    public void An_object_file_is_told_to_be_linked()
    {
        Child.Run([Repository.Tool("avr-gcc"), "-c", Write("a.c", "int main(void) { }"), "-o", "a.elf"])
            .ShouldSucceed();
        Invoke("run", "a.elf").ShouldBeRefused("not linked yet");
    }

    [TestCase("S1050000FFCF2D\n", "line 1: the checksum is wrong")]
    [TestCase("S1050000FFCF2C\n", "no end-of-file record")]
    [TestCase("S1050000FFCF2C\nS5030002FA\n", "should have 2 records of data, and has 1")]
    [TestCase("S4030000FC\n", "type S4")]
    public void Damaged_S_records_say_why(string text, string message) =>
        Invoke("run", Write("a", text)).ShouldBeRefused(message);

    [TestCase(512, "1 of 2 blocks")]
    [TestCase(600, "truncated in block 1")]
    public void A_UF2_that_was_cut_says_so(int length, string message) =>
        Invoke("run", Write("a", Images.Uf2(0, new byte[512])[..length])).ShouldBeRefused(message);

    [Test]
    public void Init_writes_a_script_and_a_suite_that_load_each_format()
    {
        RequireRenode();
        (string Elf, string Format)[] kinds = [(Demo, "srec"), (Demo, "uf2"), (Stm32, "binary"), (Stm32, "srec")];
        var scripts = "*** Test Cases ***\n";
        foreach (var (index, (elf, format)) in kinds.Select((kind, index) => (index, kind)))
        {
            Environment.CurrentDirectory = Directory.CreateDirectory(Path.Combine(Folder, $"{index}")).FullName;
            Invoke("init", Save(elf, format), "--board", elf == Demo ? "uno" : "bluepill").ShouldSucceed();
            scripts += $$"""
                Script {{index}}
                    Execute Script    ${CURDIR}/{{index}}/lcd.resc
                    Execute Command    emulation RunFor "0.2"
                    ${text}=    Execute Command    lcd Line 0
                    Should Contain    ${text}    Hello, Renode!

                """;
        }
        Write(Path.Combine(Folder, "scripts.robot"), scripts);
        // Renode's master refuses two suites of one name.
        File.Move(Path.Combine(Folder, "1/lcd.robot"), Path.Combine(Folder, "1/uf2.robot"));
        var robot = RenodeTest.Run(Folder, "1/uf2.robot", "2/lcd.robot", "scripts.robot");
        Assert.That(robot.Out.Split("finished successfully in"), Has.Length.EqualTo(4), robot.Out);
    }
}
