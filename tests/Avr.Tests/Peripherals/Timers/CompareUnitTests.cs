namespace RenodeLcd.Avr.Tests;

internal sealed class CompareUnitTests
{
    [Test]
    public void A_toggling_output_has_its_edges_at_exact_cycles_even_inside_instructions()
    {
        var bench = new Bench();
        var edges = bench.Watch('D', 6);
        bench.Program(Asm.Jmp, Bench.Start);
        bench["OCR0A"] = 6;
        bench.Write("TCCR0A", "COM0A0", "WGM01");
        bench["TCCR0B"] = 1;

        bench.Run(21);

        Assert.That(edges, Is.EqualTo(new[] { (7L, true), (14L, false), (21L, true) }));
    }

    [TestCase(0xA3, 63, 64, 256, Description = "fast")]
    [TestCase(0xA3, 0, 1, 256, Description = "fast, the narrow spike")]
    [TestCase(0xF3, 63, 192, 256, Description = "fast, inverted")]
    [TestCase(0xA1, 63, 126, 510, Description = "phase correct")]
    [TestCase(0xF1, 63, 384, 510, Description = "phase correct, inverted")]
    public void PWM_has_the_duty_and_period_of_the_datasheet(int control, int compare, int high, int period)
    {
        var (bench, edges) = StartPwm(control, compare);

        bench.Wait(4 * period);

        var rise = edges.FindIndex(edge => edge.Level);
        Assert.That(edges[rise + 1].Cycle - edges[rise].Cycle, Is.EqualTo(high));
        Assert.That(edges[rise + 2].Cycle - edges[rise].Cycle, Is.EqualTo(period));
    }

    [TestCase(0xA3, 255, true)]
    [TestCase(0xA1, 255, true)]
    [TestCase(0xA1, 0, false)]
    public void The_extreme_compare_values_give_a_steady_level(int control, int compare, bool level)
    {
        var (bench, edges) = StartPwm(control, compare);

        bench.Wait(2000);

        Assert.That(edges, Is.Empty);
        Assert.That(bench.Chip.Ports['D'].OutputLevels, Is.EqualTo(level ? 0x20 : 0));
    }

    [Test]
    public void In_PWM_a_new_compare_value_waits_for_the_next_period()
    {
        var (bench, edges) = StartPwm(0xA3, 99);

        bench["OCR0B"] = 19;
        bench.Wait(300);

        Assert.That(edges, Is.EqualTo(new[] { (1024L + 100, false), (1280L, true), (1280L + 20, false) }));
    }

    [Test]
    public void Forcing_a_match_moves_the_pin_and_sets_no_flag()
    {
        var bench = new Bench();
        var edges = bench.Watch('B', 2);
        bench.Write("TCCR1A", "COM1B1", "COM1B0");

        bench.Write("TCCR1C", "FOC1B");

        Assert.That((edges.Single().Level, bench.IsSet("OCF1B")), Is.EqualTo((true, false)));
    }

    private static (Bench Bench, List<(long Cycle, bool Level)> Edges) StartPwm(int control, int compare)
    {
        var bench = new Bench();
        (bench["TCCR0A"], bench["OCR0B"], bench["TCCR0B"]) = (control, compare, 1);
        bench.Wait(1024);
        return (bench, bench.Watch('D', 5));
    }
}
