using System.Text;
using RenodeLcd.State;

namespace RenodeLcd.Lcd.Tests;

internal sealed class Utf8RuleTests
{
    private static readonly string[] Utf8 = ["warning utf8-text"];

    [TestCase("A00", "21.5°C", "Send 0xDF for '°', as \"\\337\" in a C string.")]
    [TestCase("A02", "21.5°C", "Send 0xB0 for '°'")]
    [TestCase("F00", "°", "Send 0xDF for '°'")]
    [TestCase("A00", "10 µs", "Send 0xE4 for 'µ'")]
    [TestCase("A00", "4k7 Ω", "Send 0xF4 for 'Ω'")]
    [TestCase("A00", "Straße", "Send 0xE2 for 'ß'")]
    [TestCase("A02", "Straße", "Send 0xDF for 'ß'")]
    [TestCase("A00", "año", "Send 0xEE for 'ñ'")]
    [TestCase("A00", "ñu", "Send 0xEE for 'ñ'")]
    [TestCase("A00", "6÷", "Send 0xFD for '÷'")]
    [TestCase("A00", "α1", "Send 0xE0 for 'α'")]
    [TestCase("A00", "a→b", "Send 0x7E for '→'")]
    [TestCase("A02", "a→b", "Send 0x1A for '→', as \"\\032\"")]
    [TestCase("A00", "ｱ", "Send 0xB1 for 'ｱ'")]
    [TestCase("A00", "ン", "Send 0xDD for 'ン'")]
    [TestCase("A02", "Ж", "Send 0x82 for 'Ж'")]
    [TestCase("A02", "Хо", "Send 0x58 for 'Х'")]
    [TestCase("A00", "1\u00A0V", "Send 0x20 for U+00A0")]
    [TestCase("A00", "m²", "This ROM has no code for '²': define a custom glyph")]
    [TestCase("A00", "5€", "This ROM has no code for '€'")]
    [TestCase("A00", "Może", "This ROM has no code for 'ż'")]
    [TestCase("A00", "да", "This ROM has no code for 'д'")]
    [TestCase("A00", "שלום", "This ROM has no code for 'ש'")]
    [TestCase("A00", "😀", "This ROM has no code for '😀'")]
    [TestCase("A00", "\u202E", "This ROM has no code for U+202E")]
    public void The_finding_gives_the_code_on_this_rom_and_stands_alone(string rom, string text, string cure)
    {
        var bench = Print(Bench.Ready(new() { Rom = rom }), text).End();
        Assert.That(bench.Findings, Is.EqualTo(Utf8));
        Assert.That(bench.Display.Findings.All.Single().Cure, Does.Contain(cure));
    }

    [TestCase("A00", "ﾃｽﾄ")]
    [TestCase("A00", "ﾂｰﾙ A")]
    [TestCase("A00", "ｽﾂｰ")]
    [TestCase("A00", "ﾂｰｽ")]
    [TestCase("A00", "ｺﾝﾆﾁﾊ ｾｶｲ")]
    [TestCase("A00", "ﾊｲ ﾅｼ ﾂｷ ﾐｽ")]
    [TestCase("A00", "1ﾅｼ2 OKﾊｲ")]
    [TestCase("A00", "ﾎｳﾎｳ ﾒｲﾒｲ")]
    [TestCase("A00", "21°C 5μs 3Ω")]
    [TestCase("A00", "ä°ｱ█äö")]
    [TestCase("A02", "Été àé ÄÖÜ 5°")]
    [TestCase("A02", "ДЖЗ É♥ ß±")]
    public void Codes_of_the_rom_are_not_taken_for_it(string rom, string text)
    {
        var bench = Bench.Ready(new() { Rom = rom });
        bench.Write([.. text.EnumerateRunes().Select(each => (int)bench.Display.Spec.Rom.CodeOf(each)!)]).End();
        Assert.That((bench.Lines[0], string.Concat(bench.Findings)), Is.EqualTo((text, "")));
    }

    [TestCase("D86")]
    [TestCase("DE2 D86 'a'")]
    [TestCase("DE2 D86 C80")]
    [TestCase("DE2 D86 DDF")]
    [TestCase("DC2 D85")]
    [TestCase("DEE D80 D80")]
    public void Codes_that_make_no_character_are_undefined_glyphs(string script) =>
        Assert.That(Bench.Ready().Run(script).End().Findings, Is.EqualTo(new[] { "warning undefined-glyph" }));

    [TestCase("DC2 C81 DB0 C80", true)]
    [TestCase("DC2 CC0 DB0", false)]
    [TestCase("DC2 DB0 C01", true)]
    [TestCase("DC2 DB0 CC0 DD9", true)]
    [TestCase("DB1 '_' DC2 DB0 '_'", true)]
    [TestCase("DC2 DE2 D86 D92", true)]
    [TestCase("'a' CC0 DC3 DB1 '_'", false)]
    [TestCase("C40 DC2 DB0 C80", false)]
    public void A_run_ends_at_ascii_or_where_the_text_moves_on(string script, bool isFound) =>
        Assert.That(Bench.Ready().Run(script).Findings, Is.EqualTo(isFound ? Utf8 : []));

    [Test]
    public void A_run_is_not_judged_while_more_may_follow()
    {
        var bench = Bench.Ready().Run("DC2 DB0");
        bench.Display.Review(bench.Time + 24 * Millisecond);
        Assert.That(bench.Findings, Is.Empty);
        bench.Display.Review(bench.Time + 25 * Millisecond);
        Assert.That(bench.Findings, Is.EqualTo(Utf8));
    }

    [Test]
    public void One_finding_at_the_first_character_gives_the_code_of_each()
    {
        var source = new StubSource("lcd_print", "lcd_clear") { Stack = [0] };
        var bench = Print(Bench.Ready(source: source), "1°");
        source.Stack = [1];
        bench.Run("C01");
        source.Stack = [0];
        var finding = Print(bench, "üß € 2°C").Display.Findings.All.Single();
        Assert.That((finding.Symbol, finding.Count), Is.EqualTo(("lcd_print", 5L)));
        Assert.That(finding.Message, Is.EqualTo(
            "'°' was sent as UTF-8, 0xC2 0xB0, and ROM A00 shows that as 'ﾂｰ'. "
            + "Send 0xDF for '°', as \"\\337\" in a C string. Send 0xF5 for 'ü', as \"\\365\" in a C string. "
            + "Send 0xE2 for 'ß', as \"\\342\" in a C string."));
    }

    [Test]
    public void The_cure_stays_short() => Assert.That(
        Print(Bench.Ready(), "ｱｲｳｴｵ").Run("C80").Write(0xE2, 0x86, 0x92).Display.Findings.All.Single().Cure,
        Does.Contain("'ｵ'").And.Not.Contain("'→'"));

    [TestCase("'a' DC3 DB1 '_'", true)]
    [TestCase("DE2 D86 D92", true)]
    [TestCase("DD0 DB4 DD0 DB0", true)]
    [TestCase("DBD DC2 DB0", false)]
    public void A_snapshot_may_fall_between_any_two_codes(string script, bool isFound)
    {
        var bench = Bench.Ready();
        foreach (var word in script.Split(' '))
        {
            bench.Display = bench.Run(word).Display.Revive(StateArchive.Save(bench.Display));
        }
        Assert.That(bench.End().Findings, Is.EqualTo(isFound ? Utf8 : []));
    }

    [Test]
    public void Repeats_allocate_nothing([Values("C3 BD C4", "C2 B0 43", "E2 86 92")] string codes)
    {
        var bench = Bench.Ready(source: new StubSource("lcd_print") { Stack = [0] });
        var bytes = Convert.FromHexString(codes.Replace(" ", ""));
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var sent = 0; sent < 60; sent++)
            {
                (sent % 3 == 0 ? bench.Command(0x80) : bench)
                    .Send(Operation.DataWrite, bytes[sent % 3]).Wait(Millisecond);
            }
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
        Allocated();
        Assert.That(Allocated(), Is.Zero);
    }

    private static Bench Print(Bench bench, string text) =>
        bench.Write([.. Encoding.UTF8.GetBytes(text).Select(code => (int)code)]);
}
