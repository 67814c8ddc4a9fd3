namespace RenodeLcd.Avr.Tests;

internal sealed class TimerCounterTests
{
    [Test]
    public void Normal_mode_overflows_as_the_count_returns_to_zero()
    {
        var bench = new Bench();
        bench["TCCR0B"] = 1;

        bench.Wait(255);
        Assert.That((bench["TCNT0"], bench.IsSet("TOV0")), Is.EqualTo((255, false)));
        bench.Wait(1);
        Assert.That((bench["TCNT0"], bench.IsSet("TOV0")), Is.EqualTo((0, true)));
    }

    [Test]
    public void CTC_mode_flags_its_match_as_it_clears_and_never_overflows()
    {
        var bench = new Bench();
        bench["OCR2A"] = 9;
        bench.Write("TCCR2A", "WGM21");
        bench["TCCR2B"] = 1;

        bench.Wait(9);
        Assert.That((bench["TCNT2"], bench.IsSet("OCF2A")), Is.EqualTo((9, false)));
        bench.Wait(1);
        Assert.That((bench["TCNT2"], bench.IsSet("OCF2A")), Is.EqualTo((0, true)));
        bench.Wait(1000);
        Assert.That(bench.IsSet("TOV2"), Is.False);
    }

    [Test]
    public void A_count_written_equal_to_TOP_misses_its_match_and_runs_on()
    {
        var bench = new Bench();
        bench["OCR0A"] = bench["TCNT0"] = 9;
        bench.Write("TCCR0A", "WGM01");
        bench["TCCR0B"] = 1;

        bench.Wait(5);

        Assert.That((bench["TCNT0"], bench.IsSet("OCF0A")), Is.EqualTo((14, false)));
    }

    // The datasheet's formulas, with OCR1A 499 and ICR1 799: TOP + 1 on one slope, and 2 TOP on two.
    [TestCase(0, 65536)]
    [TestCase(1, 510)]
    [TestCase(2, 1022)]
    [TestCase(3, 2046)]
    [TestCase(5, 256)]
    [TestCase(6, 512)]
    [TestCase(7, 1024)]
    [TestCase(8, 1598)]
    [TestCase(9, 998)]
    [TestCase(10, 1598)]
    [TestCase(11, 998)]
    [TestCase(14, 800)]
    [TestCase(15, 500)]
    public void Timer1_overflows_once_in_each_period_of_its_mode(int mode, int period)
    {
        var bench = new Bench();
        bench.WriteWord("OCR1A", 499);
        (bench["TCCR1A"], bench["TCCR1B"]) = (mode & 3, (mode >> 2 << 3) | 1);
        bench.WriteWord("ICR1", 799);
        bench.Wait(period);
        bench.Write("TIFR1", "TOV1");

        bench.Wait(period - 1);
        Assert.That(bench.IsSet("TOV1"), Is.False);
        bench.Wait(1);
        Assert.That(bench.IsSet("TOV1"), Is.True);
    }

    [Test]
    public void Input_capture_takes_the_count_at_the_chosen_edge()
    {
        var bench = new Bench();
        bench.Write("TCCR1B", "ICES1", "CS10");

        bench.Wait(0x1234);
        bench.Drive('B', 0, true);
        bench.Wait(100);
        bench.Drive('B', 0, false);

        Assert.That((bench.Read("ICR1L"), bench.Read("ICR1H"), bench.IsSet("ICF1")), Is.EqualTo((0x34, 0x12, true)));
    }

    [Test]
    public void A_read_of_the_low_byte_holds_the_high_byte_that_belongs_to_it()
    {
        var bench = new Bench();
        bench.WriteWord("TCNT1", 0x12FE);
        bench["TCCR1B"] = 1;

        Assert.That((bench.Read("TCNT1L"), bench.Read("TCNT1H")), Is.EqualTo((0xFF, 0x12)));
        Assert.That((bench.Read("TCNT1L"), bench.Read("TCNT1H")), Is.EqualTo((0x03, 0x13)));
    }

    [Test]
    public void The_timers_of_the_ATmega16_share_their_flag_and_mask_registers()
    {
        var bench = new Bench(ATmega16.Chip);
        (bench["OCR0"], bench["OCR2"]) = (99, 149);
        bench.Write("TCCR0", "WGM01", "CS00");
        bench.Write("TCCR2", "WGM21", "CS20");
        bench.Write("TIMSK", "OCIE0", "OCIE2");
        bench.EnableInterrupts();

        bench.Run(220);

        Assert.That(
            bench.Interrupts,
            Is.EqualTo(new[] { ("TIMER0_COMP", 104L), ("TIMER2_COMP", 154L), ("TIMER0_COMP", 204L) }));
    }
}
