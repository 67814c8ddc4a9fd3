using System.Text;

namespace RenodeLcd.Cli.Tests;

internal sealed class HexFileTests : Scratch
{
    private const string End = ":00000001FF\n";

    private static IEnumerable<(uint, string)> Segments(byte[] file) =>
        HexFile.Read(file, "a.hex").Select(segment => (segment.Address, Convert.ToHexString(segment.Bytes)));

    [Test]
    public void What_objcopy_writes_runs_like_its_ELF()
    {
        Child.Run([Repository.Tool("avr-objcopy"), "-O", "ihex", Demo, "demo.hex"]).ShouldSucceed();
        Assert.That(Invoke("run", "demo.hex", "--json").Out, Is.EqualTo(Invoke("demo", "--json").ShouldSucceed().Out));
    }

    [TestCase(":020000021200EA", 0x12010u)]
    [TestCase(":020000040800F2", 0x08000010u)]
    public void Extended_addresses_move_the_records_that_follow(string record, uint address) =>
        Assert.That(
            Segments(Encoding.ASCII.GetBytes($"{record}\n:02001000ABCD76\n:01001200EFFE\n{End}")),
            Is.EqualTo(new[] { (address, "ABCDEF") }));

    [Test]
    public void Encodings_line_ends_and_case_do_not_matter(
        [Values("utf-8", "utf-16", "utf-16BE")] string name, [Values] bool hasMark,
        [Values("\r\n", "\r")] string newline)
    {
        var encoding = Encoding.GetEncoding(name);
        var text = $"\n :02001000abcd76 \n\n{End}\u001A".Replace("\n", newline, StringComparison.Ordinal);
        Assert.That(
            Segments([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]),
            Is.EqualTo(new[] { (0x10u, "ABCD") }));
    }

    [TestCase("", "is empty")]
    [TestCase("void setup() {}", "neither ELF nor Intel HEX")]
    [TestCase(End, "holds nothing")]
    [TestCase(":02001000ABCD76\n", "no end-of-file record")]
    [TestCase(":02001000ABCD76\n:02001000ABCD77\n", "line 2: the checksum is wrong")]
    [TestCase(":02001000AB\n", "truncated")]
    [TestCase(":02001000ABCG76\n", "hexadecimal digits")]
    [TestCase(":00000006FA\n", "type 06")]
    [TestCase(End + ":02001000ABCD76\n", "more follows")]
    [TestCase(":02800000ABCD06\n" + End, "does not fit")]
    [TestCase(":020000040800F2\n:02001000ABCD76\n" + End, "Give --board one of: ")]
    public void A_file_that_cannot_be_flashed_says_why(string text, string message) =>
        Invoke("run", Write("a.hex", text)).ShouldBeRefused(message);
}
