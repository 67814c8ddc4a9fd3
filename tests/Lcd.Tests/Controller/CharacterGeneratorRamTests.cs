namespace RenodeLcd.Lcd.Tests;

internal sealed class CharacterGeneratorRamTests
{
    [Test]
    public void Table_5_of_the_ks0066u_gives_an_A_and_an_H()
    {
        var bench = Bench.Ready()
            .Run("C40 D0E D11 D11 D1F D11 D11 D11 D00 C78 D11 D11 D11 D1F D11 D11 D11 D00 C80 D00 D07");
        Assert.That(
            bench.Cell(0, 0),
            Is.EqualTo(new[] { ".###.", "#...#", "#...#", "#####", "#...#", "#...#", "#...#", "....." }));
        Assert.That(
            bench.Cell(0, 1),
            Is.EqualTo(new[] { "#...#", "#...#", "#...#", "#####", "#...#", "#...#", "#...#", "....." }));
    }

    [Test]
    public void The_ks0066s_example_gives_a_yen_sign_and_runs_on_into_the_next_glyph()
    {
        var bench = Bench.Ready().Run("C40 D11 D0A D1F D04 D1F D04 D04 D00 D15 C80 D00 D01");
        Assert.That(
            bench.Cell(0, 0),
            Is.EqualTo(new[] { "#...#", ".#.#.", "#####", "..#..", "#####", "..#..", "..#..", "....." }));
        Assert.That(bench.Cell(0, 1)[0], Is.EqualTo("#.#.#"));
    }

    [Test]
    public void Codes_00_and_08_are_the_same_glyph_the_ks0066s_R()
    {
        var bench = Bench.Ready().Run("D00 D08 C40 D1E D11 D11 D1E D14 D12 D11 D00");
        string[] letter = ["####.", "#...#", "#...#", "####.", "#.#..", "#..#.", "#...#", "....."];
        Assert.That(new[] { bench.Cell(0, 0), bench.Cell(0, 1) }, Is.All.EqualTo(letter));
        Assert.That(bench.Lines[0], Is.EqualTo("⓪⓪"));
    }

    [Test]
    public void Bits_5_to_7_are_kept_and_not_shown()
    {
        var bench = Bench.Ready().Run("D00 C40 DE4 C40");
        Assert.That(
            (bench.Read(), bench.Display.Glass.ReadSettledDots().Cell(0, 0)[0]),
            Is.EqualTo((0xE4, (byte)0x04)));
    }

    [Test]
    public void The_eighth_row_is_the_logical_sum_of_glyph_and_cursor()
    {
        var bench = Bench.Ready().Run("C47 D04 C80 D00 D00 C80 C0E");
        Assert.That((bench.Cell(0, 0)[7], bench.Cell(0, 1)[7]), Is.EqualTo(("#####", "..#..")));
    }

    [Test]
    public void The_cursor_is_drawn_at_the_counters_number_while_it_is_in_cgram() =>
        Assert.That(Bench.Ready().Run("C0E C45").Cell(0, 5)[7], Is.EqualTo("#####"));

    [Test]
    public void An_undefined_glyph_is_visibly_wrong() =>
        Assert.That(Bench.Ready().Run("D03").Cell(0, 0).Distinct(), Is.EqualTo(new[] { "#.#.#", ".#.#." }));

    [Test]
    public void The_tall_font_has_four_glyphs_of_eleven_rows()
    {
        var bench = new Bench(new() { Size = "16x1" }).Init(function: "4")
            .Run("C50").Write([.. Enumerable.Range(1, 16)]);
        bench.Run("C80 D02 D03 D0B C0E C82");
        var rows = Enumerable.Range(1, 11).Select(row => DotMatrix.Draw((byte)row)).ToArray();
        Assert.That(new[] { bench.Cell(0, 0), bench.Cell(0, 1) }, Is.All.EqualTo(rows));
        Assert.That(bench.Cell(0, 2), Is.EqualTo(rows[..10].Append("#####")));
    }

    [Test]
    public void Two_line_mode_ignores_the_tall_font() =>
        Assert.That(new Bench(new() { Size = "16x1" }).Init(function: "C").Cell(0, 0), Has.Length.EqualTo(8));

    [Test]
    public void On_a_two_line_glass_the_tall_fonts_last_rows_land_in_the_second_line() =>
        Assert.That(
            new Bench().Init(function: "4").Run("DFF").Cell(1, 0)[..3],
            Is.EqualTo(new[] { "#####", "#####", "....." }));
}
