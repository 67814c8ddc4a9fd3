using System.Buffers.Binary;
using System.Diagnostics;
using System.Text.RegularExpressions;
using RenodeLcd.Lcd.Sources;

namespace RenodeLcd.Lcd.Tests;

internal sealed class DebugInfoTests
{
    private static readonly string Samples = Repository.PathOf("firmware-samples/sharing");

    private static IEnumerable<string> Formats =>
        Directory.GetFiles($"{Samples}/formats").Select(path => Path.GetFileNameWithoutExtension(path)).Order();

    private static string PathOf(string format) => $"{Samples}/formats/{format}.elf";

    private static bool IsStabs(string format) => format.Contains("stabs");

    private static uint[] CodeOf(string format, DebugInfo info) =>
    [
        .. Enumerable.Range(0, 1024).Select(half => (format.StartsWith('a') ? 0 : 0x0800_0000u) + 2 * (uint)half)
            .Where(info.HasCodeAt),
    ];

    private static string Short(SourceLine? line) =>
        line is null ? "?" : $"{Path.GetFileName(line.Path)}:{line.Number}";

    [Test]
    public void Every_address_has_the_lines_that_addr2line_gives([ValueSource(nameof(Formats))] string format)
    {
        // Binutils miss the indexed ranges of Clang's DWARF 5, and on an AVR take discarded code at 0 for real.
        var tool = Repository.Tool(format is "avr-2" or "clang-5" or "clang-5-lto" ? "llvm-addr2line"
            : format.StartsWith('a') ? "avr-addr2line"
            : "arm-none-eabi-addr2line");
        var info = new DebugInfo(PathOf(format));
        var addresses = CodeOf(format, info);
        using var process = Process.Start(new ProcessStartInfo(
            tool, ["-a", "-f", "-i", "-e", PathOf(format), .. addresses.Select(address => $"{address:X}")])
        {
            RedirectStandardOutput = true,
        })!;
        var answers = Regex.Split(process.StandardOutput.ReadToEnd(), @"(?m)^0x\w+\s+").Skip(1).Select(answer =>
            Regex.Matches(answer, @"(?m)^(\S+)\s+.*?([^/\n]+\.[ch]:[1-9]\d*)?(?:\?|:0| \(.*)?\r?$")
                .Select(frame => $"{frame.Groups[1]} {(frame.Groups[2].Success ? frame.Groups[2].Value : "?")}"));
        // Of stabs, it knows only the innermost line and the outermost function, which it stretches over any gap.
        var pairs = addresses.Zip(answers).Where(pair =>
            !pair.Second.First().EndsWith('?') && (!IsStabs(format) || info.FramesAt(pair.First).Count > 0)).ToList();
        IEnumerable<SourceFrame> Frames(uint address) => IsStabs(format)
            ? [info.FramesAt(address)[^1] with { Line = info.FramesAt(address)[0].Line }]
            : info.FramesAt(address);
        Assert.That(pairs, Has.Count.GreaterThan(100));
        Assert.That(
            pairs.Select(pair =>
                string.Join(", ", Frames(pair.First).Select(each => $"{each.Function} {Short(each.Line)}"))),
            Is.EqualTo(pairs.Select(pair =>
                Regex.Replace(string.Join(", ", pair.Second), @"\.(constprop|part)\.\d+", ""))));
    }

    [Test]
    public void An_inlined_call_is_found_in_a_checkout_that_has_moved([ValueSource(nameof(Formats))] string format)
    {
        var info = new DebugInfo(PathOf(format));
        var line = Array.FindIndex(File.ReadAllLines($"{Samples}/lcd.c"), text => text.Contains("/* rise */")) + 1;
        var strobe = new SourceFrame("lcd_strobe", new SourceLine(SourcePaths.Join(Samples, "lcd.c"), line));
        var callers = CodeOf(format, info).Select(info.FramesAt).Where(frames => frames.Contains(strobe))
            .Select(frames => frames.SkipWhile(frame => frame != strobe).ElementAt(1));
        Assert.That(
            callers.Select(frame => (frame.Function, frame.Line!.IsApproximate)),
            Is.Not.Empty.And.All.EqualTo(("lcd_nibble", IsStabs(format))));
    }

    [Test]
    public void Damaged_data_gives_fewer_lines_and_takes_little_memory([ValueSource(nameof(Formats))] string format)
    {
        var sound = File.ReadAllBytes(PathOf(format));
        var addresses = CodeOf(format, new DebugInfo(PathOf(format))).Where((_, index) => index % 60 == 30).ToList();
        var (random, counts) = (new Random(1), new HashSet<int>());
        for (var round = 0; round < 150; round++)
        {
            var bytes = sound[..(round % 25 == 24 ? random.Next(sound.Length) : ^0)];
            for (var remaining = 1 << random.Next(7); remaining > 0 && bytes.Length > 8; remaining--)
            {
                bytes.AsSpan(random.Next(bytes.Length - 8), 1 << random.Next(3))
                    .Fill(new byte[] { 0, 0x7F, 0x80, 0xFF, (byte)random.Next() }[random.Next(5)]);
            }
            var (info, before) = (new DebugInfo(PathOf(format), () => bytes), GC.GetAllocatedBytesForCurrentThread());
            counts.Add(addresses.Count(address => info.FramesAt(address) is [{ Line: not null }, ..]));
            Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(20_000_000), $"Round {round}");
        }
        Assert.That(counts, Does.Contain(0).And.Some.GreaterThan(0));
    }

    [Test]
    public void A_compressed_section_that_claims_to_be_huge_is_not_believed()
    {
        var bytes = File.ReadAllBytes(PathOf("gcc-4-zlib-gnu"));
        BinaryPrimitives.WriteInt64BigEndian(bytes.AsSpan(bytes.AsSpan().IndexOf("ZLIB"u8) + 4), 60 << 20);
        var (info, before) = (new DebugInfo("any.elf", () => bytes), GC.GetAllocatedBytesForCurrentThread());
        Assert.That(info.FramesAt(0x0800_0100), Is.Empty);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(1_000_000));
    }

    [Test]
    public void Work_is_bounded_however_often_the_same_bytes_are_read()
    {
        var reader = new ByteReader("text\0"u8.ToArray(), new Allowance(100));
        Assert.That(reader.At(0).Text(), Is.EqualTo("text"));
        Assert.Throws<InvalidDataException>(() => Enumerable.Range(0, 20).ToList().ForEach(_ => reader.At(0).Text()));
    }

    // DWARF 5, table 7.8.
    [TestCase("02", 2)]
    [TestCase("7E", -2)]
    [TestCase("FF00", 127)]
    [TestCase("817F", -127)]
    [TestCase("FF7E", -129)]
    public void Signed_numbers_are_those_of_the_standard(string bytes, long value) =>
        Assert.That(new ByteReader(Convert.FromHexString(bytes), new Allowance(9)).SignedLeb(), Is.EqualTo(value));

    [TestCase("firmware-samples/faults/uno/cured.elf")]
    [TestCase("firmware-samples/stalls/uno/pin.hex")]
    [TestCase("firmware-samples")]
    [TestCase("no such file")]
    public void A_file_without_debug_data_has_no_lines(string path) =>
        Assert.That(new DebugInfo(Repository.PathOf(path)).FramesAt(0x100), Is.Empty);

    [Test]
    public void Nothing_is_read_before_the_first_question_or_twice()
    {
        var reads = 0;
        var info = new DebugInfo("any.elf", () => [(byte)reads++]);
        Assert.That((reads, info.FramesAt(2).Count + info.FramesAt(4).Count, reads), Is.EqualTo((0, 0, 1)));
    }
}
