namespace RenodeLcd.Lcd.Tests;

internal sealed class PainterTests
{
    // Inside the first dot of a display with the typical geometry, and in the gap to its right.
    private const int Dot = 50, Gap = 53;

    [TestCase("NHD-0420E2Z", 150)]
    [TestCase("KS0066-2402", 200)]
    public void A_dot_takes_the_modules_response_time_from_10_to_90_percent_and_back(string module, int milliseconds)
    {
        var bench = Bench.Ready(new() { Module = module }).Wait(2 * Second).Run("DFF");
        long Crossing(Func<float, bool> hasCrossed) =>
            Enumerable.Range(0, 1000).First(ms => hasCrossed(Level(bench, ms)));
        Assert.That(
            Crossing(level => level >= 0.9) - Crossing(level => level >= 0.1),
            Is.EqualTo(milliseconds).Within(2));
        bench.Wait(2 * Second).Run("C08");
        Assert.That(
            Crossing(level => level <= 0.1) - Crossing(level => level <= 0.9),
            Is.EqualTo(milliseconds).Within(2));
    }

    [Test]
    public void A_character_that_stood_briefly_leaves_a_ghost()
    {
        var bench = Bench.Ready().Wait(2 * Second).Run("DFF 30000us C80 '_'");
        Assert.That(Level(bench, 0), Is.InRange(0.3, 0.4));
        Assert.That(
            (bench.Display.Crystal.IsStillAt(bench.Time), bench.Display.Crystal.IsStillAt(bench.Time + Second)),
            Is.EqualTo((false, true)));
    }

    [Test]
    public void The_blinking_cell_turns_on_and_off_for_ever()
    {
        var bench = new Bench(new() { ColdStart = true, Oscillator = 256_000 }).Init().Run("C0D");
        bench.Time = 3600 * Second;
        Assert.That((Level(bench, 390) < 0.02, Level(bench, 790) > 0.98), Is.EqualTo((true, true)));
        Assert.That(bench.Display.Crystal.IsStillAt(bench.Time), Is.False);
    }

    [TestCase("yellow-green", -1)]
    [TestCase("blue", 1)]
    public void Lit_dots_stand_out_and_unlit_ones_are_faint(string theme, int sign)
    {
        var blank = Settled(Bench.Ready(new() { Theme = theme }));
        var glass = Brightness(blank, Gap, Dot);
        Assert.That(sign * (Brightness(blank, Dot, Dot) - glass), Is.InRange(10, 60));
        Assert.That(
            sign * (Brightness(Settled(Bench.Ready(new() { Theme = theme }).Run("DFF")), Dot, Dot) - glass),
            Is.GreaterThan(300));
        Assert.That(Brightness(blank, 10, 10), Is.LessThan(100), "the bezel");
    }

    [Test]
    public void The_glass_is_dimmer_without_its_backlight()
    {
        var bench = Bench.Ready(wires: Bench.FourBitWires | Pins.Backlight);
        var painter = new Painter(bench.Display);
        var dark = Brightness(painter.Paint(bench.Time), Gap, Dot);
        Assert.That(
            Brightness(painter.Paint(bench.After(1, Pins.Backlight, Pins.Backlight).Time), Gap, Dot),
            Is.GreaterThan(dark + 80));
    }

    [Test]
    public void No_contrast_shows_nothing_and_full_contrast_shows_every_dot()
    {
        var display = Bench.Ready().Run("DFF").Display;
        var none = new Painter(display) { Contrast = 0 }.PaintSettled(Second);
        var full = new Painter(display) { Contrast = 1 }.PaintSettled(Second);
        Assert.That(none.ColourAt(Dot, Dot), Is.EqualTo(none.ColourAt(Gap, Dot)));
        Assert.That(full.ColourAt(Dot + 36, Dot), Is.EqualTo(full.ColourAt(Dot, Dot)));
        Assert.That(
            () => new Painter(display) { Contrast = 2 },
            Throws.TypeOf<InputException>().With.Message.Contains("0 to 1"));
    }

    [Test]
    public void The_24x2_has_its_datasheets_active_area_of_88_3_by_11_5_mm()
    {
        var bench = Bench.Ready(new() { Module = "KS0066-2402" }).Write([.. Enumerable.Repeat(0xFF, 80)]);
        var picture = Settled(bench);
        var lit = Enumerable.Range(0, picture.Width * picture.Height)
            .Select(at => (X: at % picture.Width, Y: at / picture.Width))
            .Where(at => picture.ColourAt(at.X, at.Y) == Theme.YellowGreen.Lit.Dot).ToList();
        Assert.That(((lit[^1].X - lit[0].X + 1) / 20.0, (lit[^1].Y - lit[0].Y + 1) / 20.0), Is.EqualTo((88.3, 11.5)));
        Assert.That(lit.Count / (48 * 40.0) / 400, Is.EqualTo(0.6 * 0.65).Within(1e-9), "square millimetres a dot");
    }

    [Test]
    public void A_one_line_glass_grows_for_the_tall_font()
    {
        var bench = new Bench(new() { Size = "8x1" });
        var painter = new Painter(bench.Display);
        var before = painter.Paint(0).Height;
        Assert.That(painter.Paint(bench.Init(function: "4").Time).Height, Is.EqualTo(before + 3 * 7));
    }

    private static float Level(Bench bench, int milliseconds)
    {
        var levels = bench.Display.Crystal.NewLevels();
        bench.Display.Crystal.ReadLevels(levels, bench.Time + milliseconds * Millisecond);
        return levels[0];
    }

    private static Picture Settled(Bench bench) => new Painter(bench.Display).PaintSettled(bench.Time);

    private static int Brightness(Picture picture, int x, int y) =>
        picture.Rgba.Skip((y * picture.Width + x) * 4).Take(3).Sum(each => each);
}
