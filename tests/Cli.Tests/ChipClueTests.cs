using System.Text.RegularExpressions;
using static RenodeLcd.Cli.Tests.Samples;

namespace RenodeLcd.Cli.Tests;

/// <summary>Addresses, sizes of RAM and reserved interrupts are from the reference manuals.</summary>
internal sealed class ChipClueTests : Scratch
{
    private const string F1 = "-mcpu=cortex-m3 -DPORT_CLOCKS=0x40021018 -DPORT=0x40010800";
    private const string F4 = "-mcpu=cortex-m4 -DPORT_CLOCKS=0x40023830 -DPORT=0x40020000";
    private const string L4 = "-mcpu=cortex-m4 -DPORT_CLOCKS=0x4002104C -DPORT=0x48000000";
    private const string ArduinoCore = "/usr/share/arduino/hardware/arduino/avr";

    [TestCase("atmega328p", "uno")]
    [TestCase("atmega168", "uno")]
    [TestCase("atmega48", "uno")]
    [TestCase("atmega8", "atmega8")]
    [TestCase("atmega16", "atmega16")]
    [TestCase("atmega32", "atmega32")]
    [TestCase("atmega32 -mrelax", "atmega32")]
    [TestCase("atmega8535", "atmega8535")]
    [TestCase("atmega128", "atmega128")]
    [TestCase("atmega324p", "atmega324p")]
    [TestCase("atmega644", "atmega644")]
    [TestCase("atmega1284p", "atmega1284p")]
    [TestCase("atmega2560", "mega")]
    public void An_AVR_is_known_by_its_start_up_code(string chip, string board)
    {
        var choice = BoardChoice.For(Hex("avr", BuildAvr($"-mmcu={chip}")), null);

        Assert.That((choice.Board.Name, choice.IsGuess), Is.EqualTo((board, true)));
        Assert.That(choice.Note, Does.EndWith("is a guess."));
    }

    [Test]
    public void An_AVR_that_we_lack_is_refused_by_name(
        [Values(
            "ATmega32U4", "ATmega16U2", "AT90USB1286", "AT90CAN128", "ATmega162", "ATmega169", "ATmega8515", "ATtiny13",
            "ATtiny25", "ATtiny45", "ATtiny85", "ATtiny24", "ATtiny44", "ATtiny84", "ATtiny26",
            "ATtiny2313", "ATtiny4313")]
        string chip) =>
        ShouldRefuse(Hex("avr", BuildAvr($"-mmcu={chip.ToLowerInvariant()}")), chip);

    [TestCase("rjmp 1f\n1: ldi r16,4\nout 0x3E,r16\nldi r16,0x5F\nout 0x3D,r16\nsbi 0x04,5\n2: rjmp 2b", "uno")]
    [TestCase("rjmp 1f\n1: ldi r16,8\nout 0x3E,r16\nldi r16,0x5F\nout 0x3D,r16\nsbi 0x11,5\n2: rjmp 2b", "atmega32")]
    [TestCase("1: breq 2f\nrjmp 1b\n2: ldi r16,0x40\nout 0x3E,r16\nldi r16,0xFF\nout 0x3D,r16", "atmega1284p")]
    public void Code_with_no_vector_table_is_known_by_its_registers(string code, string board)
    {
        Run("avr-gcc", "-mmcu=avr5 -nostdlib -o a.elf", Write("a.s", code + "\n"));

        Assert.That(BoardChoice.For(Hex("avr", "a.elf"), null).Board.Name, Is.EqualTo(board));
    }

    [TestCase(F1, "bluepill")]
    [TestCase(F4, "nucleo-f401re")]
    [TestCase(L4, "nucleo-l476rg")]
    [TestCase("-mcpu=cortex-m0 -DPORT_CLOCKS=0x40021014 -DPORT=0x48000000", "nucleo-f030r8")]
    [TestCase("-mcpu=cortex-m4 -DPORT_CLOCKS=0x40021014 -DPORT=0x48000000", "stm32f3-discovery")]
    [TestCase("-mcpu=cortex-m0plus -DPORT_CLOCKS=0x40021034 -DPORT=0x50000000", "nucleo-g071rb")]
    [TestCase("-mcpu=cortex-m0plus -DPORT_CLOCKS=0x4002102C -DPORT=0x50000000", "nucleo-l053r8")]
    [TestCase("-mcpu=cortex-m4 -DPORT_CLOCKS=0x40023830 -DPORT=0x40021000 -mslow-flash-data", "nucleo-f401re")]
    public void An_STM32s_series_is_known_by_its_registers(string flags, string board)
    {
        foreach (var level in new[] { "-O0", "-Os" })
        {
            var elf = BuildStm32($"{flags} {level} -DRAM=4 -s");
            var choices = new[] { FirmwareImage.Load(elf), Hex("arm-none-eabi", elf) }
                .Select(image => BoardChoice.For(image, null)).Select(choice => (choice.Board.Name, choice.IsGuess));

            Assert.That(choices, Is.All.EqualTo((board, true)), level);
        }
    }

    [Test]
    public void The_samples_keep_their_boards()
    {
        var folder = Repository.PathOf("firmware-samples");
        (string Pattern, string Board)[] boards =
            [("/uno/", "uno"), (@"/bluepill/|-(f1|72|8)\.", "bluepill"), (@"-(f4|168)\.", "nucleo-f401re")];
        foreach (var (pattern, board) in boards)
        {
            var files = Directory.GetFiles(folder, "*.elf", SearchOption.AllDirectories)
                .Where(file => Regex.IsMatch(file[folder.Length..].Replace('\\', '/'), pattern));

            Assert.That(
                files.Select(file => BoardChoice.For(FirmwareImage.Load(file), null).Board.Name),
                Is.Not.Empty.And.All.EqualTo(board));
        }
    }

    [TestCase(128, 82, new[] { 79 }, "stm32f4-discovery")]
    [TestCase(128, 97, new[] { 61, 62, 79, 80, 82, 83, 85, 86, 88, 89, 90 }, "nucleo-f446re")]
    [TestCase(320, 98, new[] { 79 }, "nucleo-f746zg")]
    public void The_vector_table_tells_apart_chips_with_like_registers(int ram, int count, int[] reserved, string board)
    {
        var hex = Hex("arm-none-eabi", BuildStm32($"{F4} -DRAM={ram} {Vectors(count, reserved)}"));

        Assert.That(BoardChoice.For(hex, null).Board.Name, Is.EqualTo(board));
    }

    [TestCase("-mcpu=cortex-m7 -DPORT_CLOCKS=0x580244E0 -DPORT=0x58020000", 0, "STM32H7")]
    [TestCase("-mcpu=cortex-m3 -DPORT_CLOCKS=0x4002381C -DPORT=0x40020000", 0, "STM32L1")]
    [TestCase(L4, 102, "STM32G4")]
    [TestCase(L4 + " -g3 -DSTM32G431xx", 0, "STM32G431")]
    public void An_STM32_that_we_lack_is_refused_by_name(string flags, int interrupts, string chip) =>
        ShouldRefuse(FirmwareImage.Load(BuildStm32($"{flags} -DRAM=32 {Vectors(interrupts, [])}")), chip);

    [TestCase(F4 + " -g3 -DSTM32F446xx", "a.c", "nucleo-f446re", false)]
    [TestCase(F4, "startup_stm32f407vgtx.c", "stm32f4-discovery", false)]
    [TestCase(F1 + " -g3 -DSTM32F10X_MD", "a.c", "bluepill", false)]
    [TestCase(F1, "startup_stm32f100xb.c", "bluepill", true)]
    [TestCase(F4, "startup_stm32f413xx.c", "nucleo-f401re", true)]
    [TestCase(F4, "system_stm32f7xx.c", "nucleo-f746zg", true)]
    public void Symbols_and_debug_data_name_the_chip(string flags, string file, string board, bool isGuess)
    {
        var choice = BoardChoice.For(FirmwareImage.Load(BuildStm32($"{flags} -DRAM=8", file)), null);

        Assert.That(
            (choice.Board.Name, choice.IsGuess, choice.Note is not null), Is.EqualTo((board, isGuess, isGuess)));
    }

    [TestCase("bluepill", "'a.hex' seems to be built for the STM32F401, and the bluepill has an STM32F103.")]
    [TestCase("blackpill", null)]
    [TestCase("nucleo-f746zg", null)]
    public void The_users_board_wins_with_a_note_if_it_cannot_fit(string board, string? note)
    {
        var choice = BoardChoice.For(Hex("arm-none-eabi", BuildStm32($"{F4} -DRAM=8")), board);

        Assert.That((choice.Board.Name, choice.Note, choice.IsGuess), Is.EqualTo((board, note, false)));
    }

    [TestCase("-g3 -DF_CPU=14745600UL", 14_745_600)]
    [TestCase("-g3 -DF_CPU=8000000*2", null)]
    [TestCase("-g3 -DF_CPU=0", null)]
    [TestCase("-g -DF_CPU=8000000", null)]
    public void F_CPU_counts_where_the_debug_data_has_it_as_a_number(string flags, long? hertz) => Assert.That(
        ClockClues.Find(FirmwareImage.Load(BuildAvr($"-mmcu=atmega328p -gdwarf-4 {flags}")), Board.Uno)?.Hertz,
        Is.EqualTo(hertz));

    [TestCase("-DHSE_VALUE=((uint32_t)25000000U)", 25_000_000)]
    [TestCase("-DUSUAL_HSE_VALUE=12000000 -DF_CPU=16000000", null)]
    public void HSE_VALUE_gives_the_crystal(string flags, long? hertz) => Assert.That(
        ClockClues.Find(FirmwareImage.Load(BuildStm32($"{F4} -DRAM=8 -g3 {flags}")), Board.NucleoF401)?.Hertz,
        Is.EqualTo(hertz));

    [TestCase("atmega328p", 16_000_000)]
    [TestCase("atmega328p", 8_000_000)]
    [TestCase("atmega8", 1_000_000)]
    [TestCase("atmega2560", 20_000_000)]
    public void Arduinos_core_gives_its_clock_away_in_a_HEX_file(string chip, long hertz)
    {
        if (!Directory.Exists(ArduinoCore))
        {
            Assert.Ignore("Debian's arduino-core-avr is not installed.");
        }
        var hex = Hex("avr", BuildAvr(
            $"-mmcu={chip} -DF_CPU={hertz}L -I{ArduinoCore}/variants/standard {ArduinoCore}/cores/arduino/wiring.c "
            + $"{ArduinoCore}/cores/arduino/hooks.c"));

        Assert.That(ClockClues.Find(hex, BoardChoice.For(hex, null).Board), Is.EqualTo((hertz, "Arduino's core")));
    }

    [TestCase("avr/demo")]
    [TestCase("stm32/hello-f1")]
    public void Damaged_images_get_a_board_or_a_refusal(string sample)
    {
        var random = new Random(12);
        var whole = FirmwareImage.Load(Sample(sample));
        byte[] Damage(byte[] bytes)
        {
            var copy = bytes[..(random.Next(4) == 0 ? random.Next(bytes.Length) : bytes.Length)];
            for (var left = copy.Length == 0 ? 0 : 1 << random.Next(12); left > 0; left--)
            {
                copy[random.Next(random.Next(copy.Length) + 1)] = (byte)random.Next(256);
            }
            return copy;
        }

        var chosen = 0;
        for (var round = 0; round < 400; round++)
        {
            var image = whole with
            {
                Processor = null,
                Elf = Damage(whole.Elf),
                Segments = [.. whole.Segments.Select(each =>
                    new Segment(random.Next(8) == 0 ? (uint)random.NextInt64() : each.Address, Damage(each.Bytes)))],
            };
            try
            {
                var board = BoardChoice.For(image, null).Board;
                ClockClues.Find(image, board);
                Assert.That(board.Architecture, Is.EqualTo(whole.Architecture));
                chosen++;
            }
            catch (InputException refusal)
            {
                Assert.That(refusal.Message, Does.Contain("--board"));
            }
        }
        Assert.That(chosen, Is.GreaterThan(100));
    }

    private static void ShouldRefuse(FirmwareImage image, string chip) => Assert.That(
        () => BoardChoice.For(image, null),
        Throws.TypeOf<InputException>().With.Message.Contains($"built for the {chip}, which is not modelled."));

    private static string Vectors(int count, int[] reserved) =>
        "-DVECTORS=" + string.Join(',', Enumerable.Range(0, count).Select(each => reserved.Contains(each) ? "0" : "h"));

    private static string BuildAvr(string flags)
    {
        Run("avr-gcc", $"-Os -o a.elf {flags}", Fixture("any-avr.c"));
        return "a.elf";
    }

    private static string BuildStm32(string flags, string file = "a.c")
    {
        Run(
            "arm-none-eabi-gcc", $"-mthumb -Os -nostdlib -o a.elf {flags}",
            "-T", Repository.PathOf("firmware-samples/stm32/driver/memory.ld"), "-Wl,--nmagic",
            Write(file, File.ReadAllText(Fixture("any-stm32.c"))));
        return "a.elf";
    }

    private static FirmwareImage Hex(string target, string elf)
    {
        Run($"{target}-objcopy", $"-O ihex -j .text -j .data {elf} a.hex");
        return FirmwareImage.Load("a.hex");
    }

    private static void Run(string tool, string flags, params string[] paths)
    {
        var outcome = Child.Run([Repository.Tool(tool), .. flags.Split(' '), .. paths]);
        Assert.That(outcome.Status, Is.Zero, outcome.Error);
    }
}
