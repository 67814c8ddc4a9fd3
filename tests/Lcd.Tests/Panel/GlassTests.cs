namespace RenodeLcd.Lcd.Tests;

internal sealed class GlassTests
{
    [TestCase("8x1", 8, 0x00)]
    [TestCase("16x1", 16, 0x00)]
    [TestCase("20x1", 20, 0x00)]
    [TestCase("8x2", 8, 0x00, 0x40)]
    [TestCase("16x2", 16, 0x00, 0x40)]
    [TestCase("20x2", 20, 0x00, 0x40)]
    [TestCase("24x2", 24, 0x00, 0x40)]
    [TestCase("40x2", 40, 0x00, 0x40)]
    [TestCase("16x4", 16, 0x00, 0x40, 0x10, 0x50)]
    [TestCase("20x4", 20, 0x00, 0x40, 0x14, 0x54)]
    public void Rows_start_at_their_addresses(string size, int columns, params int[] starts) =>
        Assert.That(
            FilledWithAddresses(size).Screen.Codes,
            Is.EqualTo(starts.Select(start => Enumerable.Range(start, columns))));

    [TestCase("16x1-split", 8)]
    [TestCase("20x1-split", 10)]
    public void The_right_half_of_a_split_glass_is_the_second_line(string size, int half) =>
        Assert.That(
            FilledWithAddresses(size).Screen.Codes.Single(),
            Is.EqualTo(Enumerable.Range(0, half).Concat(Enumerable.Range(0x40, half))));

    [Test]
    public void The_halves_of_a_40x4_are_two_controllers()
    {
        var bench =
            new Bench(new() { Module = "L4044" }, Bench.FourBitWires | Pins.E2) { Enable = Pins.E | Pins.E2 }.Init();
        bench.Enable = Pins.E2;
        bench.Run("'_c' CC0 '_d' C18");
        Assert.That(bench.Screen.Cursor, Is.EqualTo(new Cursor(3, 1, false, false)));
        bench.Enable = Pins.E;
        Assert.That(bench.Run("'a' CC0 'b'").Lines, Is.EqualTo(new[] { "a", "b", "c", "d" }));
        Assert.That(bench.Screen.Cursor.Row, Is.EqualTo(1));

        bench.Run("C0E").Enable = Pins.E2;
        Assert.That(bench.Run("C08").Lines, Is.EqualTo(new[] { "a", "b", "", "" }));
        Assert.That((bench.Screen.Cursor, bench.Screen.DisplayOn), Is.EqualTo((new Cursor(1, 1, true, false), true)));
    }

    [Test]
    public void A_cursor_beside_the_glass_has_no_place() =>
        Assert.That(Bench.Ready().Run("C90").Screen.Cursor.Row, Is.Null);

    [Test]
    public void The_micro_sign_finds_the_roms_mu() =>
        Assert.That(Bench.Ready().Run("DE4 's'").Screen.Shows("\u00B5s"), Is.True);

    [Test]
    public void A_no_break_space_finds_a_space() =>
        Assert.That(Bench.Ready().Run("'5' D20 'V'").Screen.Shows("5\u00A0V"), Is.True);

    // 102,400 clocks are the 0.4 s at 250 kHz that the KS0066 gives.
    [Test]
    public void The_blink_changes_phase_every_102400_clocks()
    {
        var glass = new Bench(new() { Oscillator = 250_000, ColdStart = true }).Display.Glass;
        Assert.That(
            new[] { 409_599_999, 409_600_000, 819_199_999, 819_200_000 }.Select(time => glass.IsBlinkDark(time)),
            Is.EqualTo(new[] { false, true, true, false }));
    }

    [Test]
    public void A_change_is_announced_when_it_is_whole()
    {
        var (bench, seen) = (Bench.Ready(wires: Bench.FourBitWires | Pins.Backlight), new List<string>());
        bench.Display.Changed += () => seen.Add($"{bench.Lines[0]} {bench.Screen.Backlight}");
        bench.Run("'ab' r r").After(1000, Pins.Backlight, Pins.Backlight).Display.PowerCycle(bench.Time);
        Assert.That(seen, Is.EqualTo(new[] { "a False", "ab False", "ab True", " True" }));
    }

    private static Bench FilledWithAddresses(string size) => Bench.Ready(new() { Size = size })
        .Write([.. Enumerable.Range(0, 40), .. Enumerable.Range(0x40, 40)]);
}
