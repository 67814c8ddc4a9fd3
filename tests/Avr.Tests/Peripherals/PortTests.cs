using static RenodeLcd.Avr.Tests.Asm;

namespace RenodeLcd.Avr.Tests;

internal sealed class PortTests
{
    [Test]
    public void A_store_raises_one_event_at_the_cycle_at_which_it_ends()
    {
        var bench = new Bench();
        var (port, output) = (bench.Chip.Ports['B'], bench.AddressOf("PORTB"));
        bench["DDRB"] = 0x0F;
        var seen = new List<(long, int, int)>();
        port.OutputsChanged += () => seen.Add((bench.Chip.Cycle, port.DrivenPins, port.OutputLevels));

        bench.Execute(
            Ldi(16, 0x06), Out(output, 16), Out(output, 16), Sbi(output, 0), Sts(16), bench.AddressOf("DDRB"));

        Assert.That(seen, Is.EqualTo(new[] { (2L, 0x0F, 0x06), (5L, 0x0F, 0x07), (7L, 0x06, 0x06) }));
    }

    [Test]
    public void An_input_reads_its_pull_up_unless_it_is_driven_or_PUD_is_set()
    {
        var bench = new Bench();
        bench["PORTD"] = 0x03;
        bench.Chip.Ports['D'].Wires.Hold(0x06, 0x04);
        Assert.That(bench.Read("PIND"), Is.EqualTo(0x05));

        bench.Chip.Ports['D'].Wires.Release(0x06);
        Assert.That(bench.Read("PIND"), Is.EqualTo(0x03));

        bench.Write("MCUCR", "PUD");
        Assert.That(bench.Read("PIND"), Is.Zero);
    }

    [Test]
    public void Reading_back_a_new_level_needs_a_NOP_first()
    {
        var bench = new Bench();
        bench["DDRB"] = 0xFF;
        var input = bench.AddressOf("PINB");

        bench.Execute(Ldi(16, 0x5A), Out(bench.AddressOf("PORTB"), 16), In(0, input), In(1, input));

        Assert.That(bench.Cpu.Registers[..2].ToArray(), Is.EqualTo(new[] { 0x00, 0x5A }));
    }

    [Test]
    public void A_listener_can_answer_the_very_read_that_it_is_told_of()
    {
        var bench = new Bench();
        bench.Chip.Ports['B'].Wires.Attach(0).Sampled += () => bench.Drive('B', 3, true);

        Assert.That(bench.Read("PINB"), Is.EqualTo(0x08));
    }

    [TestCase("atmega328p", 0x83)]
    [TestCase("atmega16", 0x81)]
    public void SBI_on_PIN_toggles_just_that_pin_where_the_chip_can(string name, int expected)
    {
        var bench = new Bench(Chip.Find(name));
        bench["DDRB"] = 0xFF;
        bench["PORTB"] = 0x81;

        bench.Execute(Nop, Sbi(bench.AddressOf("PINB"), 1));

        Assert.That(bench["PORTB"], Is.EqualTo(expected));
    }
}
