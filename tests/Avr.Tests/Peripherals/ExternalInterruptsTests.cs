namespace RenodeLcd.Avr.Tests;

internal sealed class ExternalInterruptsTests
{
    [TestCase(1, 3)]
    [TestCase(2, 1)]
    [TestCase(3, 2)]
    public void INT1_fires_on_the_edges_that_its_sense_bits_choose(int sense, int expected)
    {
        var bench = new Bench();
        bench["EICRA"] = sense << 2;
        bench.Write("EIMSK", "INT1");

        Pulse(bench, 'D', 3, true, false, true);

        Assert.That(bench.Vectors, Is.EqualTo(Enumerable.Repeat("INT1", expected)));
    }

    [Test]
    public void A_low_level_keeps_firing_until_it_ends_and_leaves_no_flag()
    {
        var bench = new Bench();
        bench.Write("EIMSK", "INT0");
        Pulse(bench, 'D', 2, false);
        var whileLow = bench.Interrupts.Count;

        Pulse(bench, 'D', 2, true);

        Assert.That(whileLow, Is.GreaterThan(1));
        Assert.That((bench.Interrupts.Count, bench.IsSet("INTF0")), Is.EqualTo((whileLow, false)));
    }

    [TestCase(0x00, 1)]
    [TestCase(0x40, 2)]
    public void INT2_of_the_ATmega16_has_one_bit_for_its_edge(int control, int expected)
    {
        var bench = new Bench(ATmega16.Chip);
        bench["MCUCSR"] = control;
        bench.Write("GICR", "INT2");

        Pulse(bench, 'B', 2, true, false, true);

        Assert.That(bench.Vectors, Is.EqualTo(Enumerable.Repeat("INT2", expected)));
    }

    [Test]
    public void A_pin_change_fires_on_both_edges_of_the_pins_in_its_mask()
    {
        var bench = new Bench();
        bench["PCMSK1"] = 0x04;
        bench.Write("PCICR", "PCIE1");

        Pulse(bench, 'C', 2, true, false);
        Pulse(bench, 'C', 3, true, false);

        Assert.That(bench.Vectors, Is.EqualTo(new[] { "PCINT1", "PCINT1" }));
    }

    private static void Pulse(Bench bench, char port, int pin, params bool[] levels)
    {
        bench.EnableInterrupts();
        foreach (var level in levels)
        {
            bench.Drive(port, pin, level);
            bench.Run(27);
        }
    }
}
