using RenodeLcd.State;

namespace RenodeLcd.Lcd.Tests;

/// <summary>A lost write is an error when it shows, and never before.</summary>
internal sealed class LostWriteTests
{
    private const string Start = "3 3 3 2 28 0C 01 06";

    private static readonly string[] WakeUps =
        ["30 30 30 20", "33 32", "03 03 03 02", "02", "20", "30 30 30 02", "38 38 38 28", "33 32 28", "3 3 3 2"];

    private static readonly string?[] Boards = [null, "common", "adafruit-i2c", "adafruit-spi"];

    [TestCase("80! 28 'a'", "a")]
    [TestCase("80! 06 'a'", "a")]
    [TestCase("80! 0C 'a'", "a")]
    [TestCase("80! 00 'a'", "a")]
    [TestCase("'a'! 81 'b'", "ab")]
    [TestCase("80! 01 'a'", "a")]
    [TestCase("80! 02 'a'", "a")]
    [TestCase("80! C0 81 'a'", " a")]
    [TestCase("'ab' 80! 'a' 82 'c'", "abc")]
    [TestCase("'ab' 80! 'a'", "ab")]
    [TestCase("80! 04 06 'ab'", "ab")]
    [TestCase("40! =1F 80 'a'", "a")]
    [TestCase("80! 18", "")]
    public void A_loss_that_changes_nothing_is_a_warning(string script, string line)
    {
        var driver = new Driver { NibbleGap = 0 }.Run($"{Start} {script}");
        Assert.That(driver.Bench.End().Findings, Is.EqualTo(new[] { "warning write-while-busy" }));
        Assert.That((driver.Bench.Lines[0], driver.HasLoggedError), Is.EqualTo((line, false)));
    }

    [Test]
    public void A_wake_up_that_ends_in_a_one_line_Function_Set_and_a_CGRAM_address_gets_no_error()
    {
        var driver = new Driver { NibbleGap = 0 }.Run("33 32 20 20 68 28 08 06 01 0C 'a'");
        Assert.That((driver.Bench.Lines[0], driver.HasLoggedError), Is.EqualTo(("a", false)));
    }

    [TestCase("'a'!", "01", "Clear Display")]
    [TestCase("08!", "0C", "Display On/Off")]
    [TestCase("'a'!", "08", "Display On/Off")]
    [TestCase("80!", "0E", "Display On/Off")]
    [TestCase("0E 'a'!", "C0", "Set DDRAM")]
    [TestCase("'a'!", "18", "Display Shift")]
    [TestCase("80! C0", "'a'", "Set DDRAM")]
    [TestCase("01! C0! 06", "'a'", "Set DDRAM")]
    [TestCase("85! 04 'a'", "'b'", "Entry Mode")]
    [TestCase("'ab' 80! 'a'", "'c'", "'a'")]
    [TestCase("'a' 08! 01", "0C", "Clear Display")]
    [TestCase("90! 'a' 80", "18", "'a'")]
    [TestCase("40 =00 40! =1F 80", "=00", "")]
    [TestCase("80! 20", "80", "Function Set")]
    public void A_loss_becomes_an_error_with_the_byte_that_shows_it(string before, string last, string lost)
    {
        var driver = new Driver { NibbleGap = 0 }.Run($"{Start} {before}");
        Assert.That(driver.HasLoggedError, Is.False);
        var first = driver.Run(last).Bench.Display.Findings.All.First(each => each.Rule is Rule.WriteWhileBusy);
        Assert.That((first.Severity, driver.HasLoggedError), Is.EqualTo((Severity.Error, true)));
        Assert.That(first.Problem, Does.StartWith(lost).And.Not.Contain("So far"));
    }

    [Test]
    public void An_error_that_shows_late_keeps_the_time_and_place_of_the_loss()
    {
        var source = new StubSource("lcd_command", "lcd_put", "main") { Stack = [0, 2] };
        var bench = Bench.Ready(source: source).Send(Operation.InstructionWrite, 0x80).Run("CC0");
        var warning = bench.Display.Findings.All.Single();
        source.Stack = [1, 2];
        var saved = StateArchive.Save(bench.Display);
        StateArchive.Restore(bench.Display = new Bench(source: source).Display, saved);
        var error = bench.Run("'a'").Display.Findings.All.Single();
        Assert.That((error.Severity, error.Time, error.Count), Is.EqualTo((Severity.Error, warning.Time, 1)));
        Assert.That(error.Functions, Is.EqualTo(new[] { "lcd_command", "main" }));
    }

    [TestCase("3 3 3 2! 2 8", 100, false)]
    [TestCase("33 32", 0, false)]
    [TestCase("3 3 3 2! 20", 0, true)]
    [TestCase("3 3 3 2 28 01! 0 6", 100, false)]
    public void An_initialisation_that_ends_out_of_step_or_in_another_mode_is_an_error(
        string script, int gap, bool goesOn)
    {
        var driver = new Driver { NibbleGap = gap * Microsecond }.Run(script + (goesOn ? " 08" : ""));
        Assert.That((goesOn ? driver.Bench : driver.Bench.End()).Findings, Does.Contain("error write-while-busy"));
    }

    [Test]
    public void A_run_that_is_cut_short_in_the_wake_up_proves_nothing()
    {
        var bench = new Driver { NibbleGap = 0 }.Run("33 32").Bench;
        bench.Display.Findings.Conclude(bench.Time);
        Assert.That(bench.Findings, Is.EqualTo(new[] { "warning write-while-busy" }));
    }

    [Test]
    public void A_lenient_display_tells_the_two_kinds_apart_as_well([Values("06", "C0", "'a'")] string lost) =>
        Assert.That(
            new Driver(options: new() { Lenient = true }) { NibbleGap = 0 }.Run($"{Start} 80! {lost}").Bench.Findings,
            Is.EqualTo(new[] { $"{(lost == "06" ? "warning" : "error")} write-while-busy" }));

    [Test]
    public void A_wake_up_of_whole_bytes_is_an_error_only_where_it_fails(
        [ValueSource(nameof(Boards))] string? board, [Values] bool isWarm)
    {
        var (lucky, failed) = (0, 0);
        foreach (var (wakeUp, nibbleGap, byteGap) in
            from wakeUp in WakeUps
            from nibbleGap in new[] { 0, 20, 33, 40, 100, 700, 1600, 3000 }
            from byteGap in new[] { 50, 1000, 2000, 5000 }
            select (wakeUp, nibbleGap, byteGap))
        {
            var driver = new Driver(board);
            if (isWarm)
            {
                driver.Run($"{Start} 'old_text'").Bench.Display.HostWasReset();
            }
            (driver.NibbleGap, driver.ByteGap) = (nibbleGap * Microsecond, byteGap * Microsecond);
            driver.Run($"{wakeUp} 28 08 01").Bench.Wait(2 * Millisecond);
            var bench = driver.Run("06 0C 'ok' C0 'too'").Bench.End();
            var works = bench.Lines is ["ok", "too"] && bench.Controller.DisplayControl is (true, false, false);
            Assert.That(driver.HasLoggedError, Is.EqualTo(!works), $"{wakeUp}, {nibbleGap} µs, {byteGap} µs");
            lucky += works && bench.Findings.Contains("warning write-while-busy") ? 1 : 0;
            failed += works ? 0 : 1;
        }
        Assert.That(new[] { lucky, failed }, Is.All.GreaterThan(20));
    }

    // The reference gets the same bytes with ample waits.
    [Test]
    public void There_is_an_error_from_the_moment_that_the_glass_differs_from_a_lossless_one([Range(1, 8)] int seed)
    {
        string[] words =
        [
            "28", "06", "06", "04", "07", "0C", "0C", "0E", "01", "02", "80", "80", "81", "C0", "90", "10", "14", "18",
            "1C", "'a'", "'a'", "'a'", "'b'", "'_'",
        ];
        var (random, harmless, harmful) = (new Random(seed), 0, 0);
        for (var round = 0; round < 150; round++)
        {
            var hasty = new Driver(Boards[seed % Boards.Length]) { NibbleGap = 0 }.Run($"{Start} 'aa'");
            var (reference, script, differs) = (new Driver().Run($"{Start} 'aa'"), "", false);
            for (var step = 0; step < 12 && !differs; step++)
            {
                var word = words[random.Next(words.Length)];
                var sent = random.Next(6) == 0 ? word + "!" : word;
                script += $" {sent}";
                var (shown, wanted) = (hasty.Run(sent).Bench.Screen, reference.Run(word).Bench.Screen);
                differs = shown.Text != wanted.Text || Underlined(shown) != Underlined(wanted)
                    || hasty.Bench.Controller.DisplayControl != reference.Bench.Controller.DisplayControl;
                Assert.That(hasty.HasLoggedError, Is.EqualTo(differs), script);
            }
            harmful += differs ? 1 : 0;
            harmless += !differs && hasty.Bench.Findings.Contains("warning write-while-busy") ? 1 : 0;
        }
        Assert.That(new[] { harmless, harmful }, Is.All.GreaterThan(10));

        static Cursor? Underlined(Screen screen) => screen.Cursor is { Underline: true } cursor ? cursor : null;
    }

    [Test]
    public void Harmless_losses_allocate_nothing()
    {
        var bench = Bench.Ready(source: new StubSource("lcd_send", "main") { Stack = [0, 1] });
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var round = 0; round < 500; round++)
            {
                bench.Send(Operation.InstructionWrite, 0x80).Command(0xC0).Command(0x80);
            }
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
        Allocated();
        Assert.That((Allocated(), bench.Findings.Single()), Is.EqualTo((0, "warning write-while-busy")));
    }

    [Test]
    public void Lines_that_move_in_the_write_that_lowers_E_are_a_warning_behind_an_expander_only(
        [ValueSource(nameof(Boards))] string? board, [Values("data-hold", "address-hold")] string rule)
    {
        var driver = new Driver(board) { ClearedWithEnable = rule == "data-hold" ? Pins.Data : Pins.RS };
        var bench = driver.Run($"{Start} 'ok'").Bench;
        Assert.That(bench.Lines[0], Is.EqualTo("ok"));
        Assert.That(bench.Findings, Is.EqualTo(new[] { $"{(board is null ? "error" : "warning")} {rule}" }));
    }
}
