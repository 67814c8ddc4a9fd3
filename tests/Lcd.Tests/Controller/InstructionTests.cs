namespace RenodeLcd.Lcd.Tests;

/// <summary>KS0066U, "Instruction Description", in the datasheet's order.</summary>
[TestFixture(false)]
[TestFixture(true)]
internal sealed class InstructionTests(bool isEightBit)
{
    private Bench bench = null!;

    [SetUp]
    public void Initialise() => bench = isEightBit ? Bench.EightBit() : Bench.Ready();

    [Test]
    public void Clear_writes_spaces_everywhere_and_goes_home()
    {
        bench.Run("'ab' CE7 'z' C18 C48 C01");
        Assert.That(bench.Status(), Is.Zero);
        Assert.That(bench.Run("'c'").Lines, Is.EqualTo(new[] { "c", "" }));
        Assert.That(bench.Run("CE7").Read(), Is.EqualTo(0x20));
    }

    [Test]
    public void Clear_makes_the_entry_mode_increment_and_keeps_its_shift()
    {
        bench.Run("C05 C01 C85 'ab'");
        Assert.That(bench.Lines[0], Is.EqualTo("   ab"));
    }

    [TestCase("C02")]
    [TestCase("C03")]
    public void Home_undoes_the_shift_and_keeps_the_text_and_the_entry_mode(string home)
    {
        bench.Run($"'abc' C18 C04 {home}");
        Assert.That((bench.Lines[0], bench.Status()), Is.EqualTo(("abc", 0)));
        Assert.That(bench.Run("'X'").Status(), Is.EqualTo(0x67));
    }

    [TestCase("C06", "     abc", 0x08)]
    [TestCase("C04", "   cba", 0x02)]
    [TestCase("C07", "  abc", 0x08)]
    [TestCase("C05", "      cba", 0x02)]
    public void Entry_mode_moves_the_cursor_or_the_display(string mode, string line, int address) =>
        Assert.That((bench.Run($"{mode} C85 'abc'").Lines[0], bench.Status()), Is.EqualTo((line, address)));

    [Test]
    public void Entry_mode_shifts_for_no_read_and_no_cgram_write() =>
        Assert.That(bench.Run("'abc' C07 C80 R R C40 D01 D02 C40 R").Lines[0], Is.EqualTo("abc"));

    [Test]
    public void Entry_mode_decrements_in_cgram_too() =>
        Assert.That(bench.Run("C04 C45 D01").Status(), Is.EqualTo(0x04));

    [Test]
    public void Display_off_hides_the_text_and_the_cursor_and_keeps_the_ram()
    {
        bench.Run("'abc' C0B");
        Assert.That(
            (bench.Lines[0], bench.Screen.DisplayOn, bench.Screen.Codes[0][0]),
            Is.EqualTo(("", false, (byte)'a')));
        Assert.That(bench.Display.Glass.ReadSettledDots().Draw(), Does.Not.Contain("#"));
        Assert.That(bench.Run("C0C").Lines[0], Is.EqualTo("abc"));
    }

    [TestCase("C0C", false, false)]
    [TestCase("C0D", false, true)]
    [TestCase("C0E", true, false)]
    [TestCase("C0F", true, true)]
    public void Display_control_sets_cursor_and_blink(string control, bool underline, bool blink)
    {
        Assert.That(bench.Run($"CC3 {control}").Screen.Cursor, Is.EqualTo(new Cursor(1, 3, underline, blink)));
        Assert.That(bench.Cell(1, 3)[^2..], Is.EqualTo(new[] { ".....", underline ? "#####" : "....." }));
    }

    [TestCase("C10", " ab", 0x02, 2)]
    [TestCase("C14", " ab", 0x04, 4)]
    [TestCase("C18", "ab", 0x03, 2)]
    [TestCase("C1C", "  ab", 0x03, 4)]
    [TestCase("C1F", "  ab", 0x03, 4)]
    public void Shifts_follow_table_6(string shift, string line, int address, int column) => Assert.That(
        (bench.Run($"'_ab' {shift}").Lines[0], bench.Status(), bench.Screen.Cursor.Column),
        Is.EqualTo((line, address, column)));

    [Test]
    public void Each_line_shifts_round_by_itself() =>
        Assert.That(bench.Run("CA7 'x' CE7 'y' C80 'a' CC0 'b' C1C").Lines, Is.EqualTo(new[] { "xa", "yb" }));

    [Test]
    public void One_line_shifts_round_in_80_places()
    {
        bench.Init(function: "0").Run("CCF 'z' 'a' CA7 'm' C1C");
        Assert.That(bench.Lines[0], Is.EqualTo("za"));
        Assert.That(bench.Run(string.Concat(Enumerable.Repeat("C18 ", 40))).Lines[0], Is.EqualTo("m"));
    }

    [TestCase("8", "C06 CA7", 0x40)]
    [TestCase("8", "C06 CE7", 0x00)]
    [TestCase("8", "C04 CC0", 0x27)]
    [TestCase("8", "C04 C80", 0x67)]
    [TestCase("0", "C06 CA7", 0x28)]
    [TestCase("0", "C06 CCF", 0x00)]
    [TestCase("0", "C04 C80", 0x4F)]
    [TestCase("8", "C06 C7F", 0x00)]
    [TestCase("8", "C04 C40", 0x3F)]
    public void The_address_wraps_alike_after_a_write_a_read_and_a_cursor_shift(string function, string start, int next)
    {
        bench.Init(function);
        var shift = start.StartsWith("C06", StringComparison.Ordinal) ? "C14" : "C10";
        Assert.That(
            new[] { "D01", "R", shift }.Select(step => bench.Run($"{start} {step}").Status()),
            Is.All.EqualTo(next));
    }

    [TestCase("8", "CA8", 0x40)]
    [TestCase("8", "CBF", 0x40)]
    [TestCase("8", "CE8", 0x00)]
    [TestCase("0", "CD0", 0x00)]
    public void An_address_past_a_line_acts_as_the_start_of_the_next(string function, string set, int address) =>
        Assert.That(bench.Init(function).Run($"C85 {set}").Status(), Is.EqualTo(address));

    [Test]
    public void One_line_mode_shows_the_second_line_at_0x28()
    {
        bench.Run("CC0 'x' CE0").Run(isEightBit ? "C30" : "C20");
        Assert.That((bench.Lines[1], bench.Status()), Is.EqualTo(("", 0)));
        Assert.That(bench.Run("CA8").Read(), Is.EqualTo('x'));
    }

    [Test]
    public void Function_set_leaves_an_address_in_cgram_alone() =>
        Assert.That(bench.Run(isEightBit ? "C70 C38" : "C70 C28").Status(), Is.EqualTo(0x30));

    [Test]
    public void Instruction_0x00_does_nothing() =>
        Assert.That((bench.Run("'ab' C00").Lines[0], bench.Status()), Is.EqualTo(("ab", 2)));

    [Test]
    public void A_read_after_an_address_set_gives_the_ram_in_sequence()
    {
        bench.Run("'abc' C80");
        Assert.That(new[] { bench.Read(), bench.Read(), bench.Read() }, Is.EqualTo("abc".Select(code => (int)code)));
    }

    [Test]
    public void A_read_after_a_write_gives_the_written_byte_and_the_second_read_is_right()
    {
        bench.Run("'abcd' C80 'X'");
        Assert.That((bench.Read(), bench.Read()), Is.EqualTo(((int)'X', (int)'c')));
    }

    [Test]
    public void A_cursor_shift_reloads_the_data_register_from_ddram_and_a_display_shift_does_not()
    {
        Assert.That(bench.Run("'abcd' C80 'X' C14").Read(), Is.EqualTo('c'));
        Assert.That(bench.Run("C80 'Y' C18").Read(), Is.EqualTo('Y'));
        Assert.That(bench.Run("C40 D01 D02 D03 C40 C14").Read(), Is.EqualTo(1));
    }
}
