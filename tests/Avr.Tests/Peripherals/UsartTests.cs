namespace RenodeLcd.Avr.Tests;

internal sealed class UsartTests
{
    // UBRR 103 is the datasheet's 9600 baud at 16 MHz.
    private const int Bit = 16 * 104;
    private const int Frame = 10 * Bit;

    [Test]
    public void Two_bytes_go_back_to_back_a_third_is_lost_and_TXC_follows_the_last()
    {
        var (bench, sent) = Start();

        Array.ForEach([1, 2, 3], value => bench["UDR0"] = value);
        Assert.That(bench.IsSet("UDRE0"), Is.False);
        bench.Wait(Frame);
        Assert.That((bench.IsSet("UDRE0"), bench.IsSet("TXC0")), Is.EqualTo((true, false)));
        bench.Wait(2 * Frame);

        Assert.That(sent, Is.EqualTo(new[] { (1, (long)Frame), (2, 2L * Frame) }));
        Assert.That(bench.IsSet("TXC0"), Is.True);
    }

    [Test]
    public void The_frame_follows_the_format_and_the_double_speed_bit()
    {
        var (bench, sent) = Start();
        bench.Write("UCSR0A", "U2X0");
        bench.Write("UCSR0C", "UPM01", "USBS0", "UCSZ01");

        bench["UDR0"] = 0xFF;
        bench.Wait(Frame);

        Assert.That(sent, Is.EqualTo(new[] { (0x7F, (1L + 7 + 1 + 2) * Bit / 2) }));
    }

    [Test]
    public void A_received_byte_interrupts_at_the_end_of_its_frame_until_it_is_read()
    {
        var (bench, _) = Start();
        bench.Write("UCSR0B", "RXEN0", "RXCIE0");
        bench.EnableInterrupts();
        bench.Program(Asm.Rjmp(-1));

        bench.Chip.Usarts[0].Receive(0x42);
        bench.Run(Frame + 14);
        bench.Cpu.Status = 0;

        Assert.That(bench.Interrupts, Is.EqualTo(new[] { ("USART_RX", Frame + 4L), ("USART_RX", Frame + 14L) }));
        Assert.That((bench["UDR0"], bench.IsSet("RXC0")), Is.EqualTo((0x42, true)));
        Assert.That((bench.Read("UDR0"), bench.IsSet("RXC0")), Is.EqualTo((0x42, false)));
    }

    [Test]
    public void A_fourth_unread_byte_is_an_overrun()
    {
        var (bench, _) = Start();
        Array.ForEach<byte>([1, 2, 3, 4], bench.Chip.Usarts[0].Receive);

        bench.Wait(3 * Frame);
        Assert.That(bench.IsSet("DOR0"), Is.False);
        bench.Wait(Frame);

        Assert.That((bench.IsSet("DOR0"), bench.Read("UDR0"), bench.Read("UDR0")), Is.EqualTo((true, 1, 2)));
    }

    [Test]
    public void The_transmitter_takes_its_pin_from_the_port()
    {
        var port = Start().Bench.Chip.Ports['D'];

        Assert.That((port.DrivenPins, port.OutputLevels), Is.EqualTo((0x02, 0x02)));
    }

    [Test]
    public void On_the_ATmega16_URSEL_steers_a_write_and_a_second_read_gives_UCSRC()
    {
        var bench = new Bench(ATmega16.Chip);
        var shared = bench.AddressOf("UBRRH");
        bench["UBRRH"] = 0x01;
        bench.Write("UCSRC", "URSEL", "USBS", "UCSZ1", "UCSZ0");

        bench.Execute(Asm.In(0, shared), Asm.In(1, shared));

        Assert.That(bench.Cpu.Registers[..2].ToArray(), Is.EqualTo(new[] { 0x01, 0x8E }));
        Assert.That((bench.Chip.Usarts[0].BaudRate, bench.Chip.Usarts[0].StopBits), Is.EqualTo((1_000_000 / 257, 2)));
    }

    private static (Bench Bench, List<(int Value, long Cycle)> Sent) Start()
    {
        var bench = new Bench();
        bench["UBRR0L"] = 103;
        bench.Write("UCSR0B", "RXEN0", "TXEN0");
        var sent = new List<(int, long)>();
        bench.Chip.Usarts[0].Transmitted += value => sent.Add((value, bench.Chip.Cycle));
        return (bench, sent);
    }
}
