namespace RenodeLcd.Avr.Tests;

/// <summary>What the smallest and the largest chips do otherwise than an ATmega328P.</summary>
internal sealed class ChipDifferencesTests
{
    // "Interrupt Response Time" and "Reset and Interrupt Vectors", for INT1.
    [TestCase("atmega8", 4, 4, 2)]
    [TestCase("atmega128", 8, 4, 2)]
    [TestCase("atmega2560", 8, 5, 3)]
    public void An_interrupt_has_its_vector_its_cycles_and_its_return_address(
        string name, int vector, int cycles, int stackBytes)
    {
        var bench = new Bench(Chip.Find(name));
        bench.Write(name == "atmega8" ? "GICR" : "EIMSK", "INT1");
        bench.Wait(1);
        bench.Cpu.Status |= Alu.InterruptEnable;
        var origin = bench.Cpu.ProgramCounter;

        bench.Step();

        Assert.That(
            (bench.Cpu.ProgramCounter, bench.Chip.Cycle - 1, bench.Chip.Chip.SramEnd - bench.Cpu.StackPointer),
            Is.EqualTo((vector, cycles, stackBytes)));
        var stack = new uint[4];
        Assert.That(stack[..bench.Chip.GetCallStack(stack)], Is.EqualTo(new[] { (uint)vector, origin }));
    }

    [TestCase("atmega8", Asm.Call)]
    [TestCase("atmega328p", 0x95D8)]
    [TestCase("atmega1280", 0x9519)]
    public void An_instruction_of_larger_chips_is_illegal(string name, int opcode)
    {
        var bench = new Bench(Chip.Find(name));
        bench.Program(opcode);

        bench.Step();

        Assert.That(bench.Chip.Fault?.Kind, Is.EqualTo(FaultKind.IllegalOpcode));
    }

    [TestCase(new[] { "REFS0", "MUX2", "MUX0" }, 204)]
    [TestCase(new[] { "REFS1", "MUX2", "MUX0" }, 930)]
    [TestCase(new[] { "REFS1", "REFS0", "MUX2", "MUX0" }, 400)]
    public void MUX5_reaches_the_upper_channels_with_each_reference(string[] selection, int expected)
    {
        var bench = new Bench(ATmega2560.Chip);
        bench.Chip.Adc.SetInput(13, 1);
        bench.Write("ADCSRB", "MUX5");
        bench.Write("ADMUX", selection);

        bench.Write("ADCSRA", "ADEN", "ADSC");
        bench.Wait(100);

        Assert.That(bench["ADCL"] | (bench["ADCH"] << 8), Is.EqualTo(expected));
    }

    [TestCase('E', 0, 0x01, true)]
    [TestCase('J', 0, 0x01, false)]
    [TestCase('J', 0, 0x02, true)]
    [TestCase('E', 1, 0xFF, false)]
    [TestCase('J', 7, 0xFF, false)]
    public void PCINT1_of_the_Mega_spans_two_ports(char port, int pin, int mask, bool fires)
    {
        var bench = new Bench(ATmega2560.Chip) { ["PCMSK1"] = mask };

        bench.Drive(port, pin, true);

        Assert.That(bench.IsSet("PCIF1"), Is.EqualTo(fires));
    }

    [Test]
    public void Unit_C_of_timer_5_toggles_PL5()
    {
        var bench = new Bench(ATmega2560.Chip);
        var edges = bench.Watch('L', 5);
        bench.WriteWord("OCR5A", 99);
        bench.WriteWord("OCR5C", 9);
        bench.Write("TCCR5A", "COM5C0");

        bench.Write("TCCR5B", "WGM52", "CS50");
        bench.Wait(200);

        Assert.That(edges, Is.EqualTo(new[] { (10L, true), (110L, false) }));
    }

    [Test]
    public void The_fourth_USART_sends_and_interrupts()
    {
        var (bench, sent) = (new Bench(ATmega2560.Chip), new List<byte>());
        bench.Chip.Usarts[3].Transmitted += sent.Add;
        bench.EnableInterrupts();
        bench.Write("UCSR3B", "TXEN3", "TXCIE3");

        bench["UDR3"] = 0x55;
        bench.Wait(200);

        Assert.That(sent, Is.EqualTo(new[] { 0x55 }));
        Assert.That(bench.Vectors, Is.EqualTo(new[] { "USART3_TX" }));
    }
}
