namespace RenodeLcd.Avr.Tests;

/// <summary>ATmega328P, "Alternate Port Functions".</summary>
internal sealed class PinOwnerTests
{
    [TestCase("UCSR0B", "TXEN0", 'D', 1, "UART")]
    [TestCase("UCSR0B", "RXEN0", 'D', 0, "UART")]
    [TestCase("TWCR", "TWEN", 'C', 4, "I2C")]
    [TestCase("SPCR", "SPE MSTR", 'B', 5, "SPI")]
    [TestCase("SPCR", "SPE MSTR", 'B', 4, "SPI")]
    [TestCase("TCCR0A", "COM0A1", 'D', 6, "timer 0")]
    public void A_peripheral_owns_its_pin_while_it_is_enabled(
        string register, string bits, char port, int pin, string owner)
    {
        var bench = new Bench();
        bench.Write(register, bits.Split(' '));
        Assert.That(bench.ThroughSnapshot().Chip.Ports[port].Wires[pin].Owner, Is.EqualTo(owner));
        bench[register] = 0;
        Assert.That(bench.Chip.Ports[port].Wires[pin].Owner, Is.Null);
    }

    [Test]
    public void A_running_timer_does_not_take_MOSI_from_SPI()
    {
        var bench = new Bench();
        bench.Write("SPCR", "SPE", "MSTR");
        var edges = bench.Watch('B', 3);
        bench.Write("TCCR2A", "COM2A0");
        bench.Write("TCCR2B", "CS20");
        bench.Wait(1000);
        Assert.That((edges.Count, bench.Chip.Ports['B'].Wires[3].Owner), Is.EqualTo((0, "SPI")));
    }

    [Test]
    public void A_slave_on_the_wires_samples_the_byte_in_every_mode([Range(0, 3)] int mode)
    {
        var bench = new Bench();
        (bench["DDRB"], bench["SPCR"]) = (0x2C, 0x51 | mode << 2);
        var wires = bench.Chip.Ports['B'].Wires;
        var (seen, cycles, echo) = (0, new List<long>(), wires[4].Attach());
        wires[3].Attach().Edge += isHigh => echo.Signal = isHigh ? Signal.High : Signal.Low;
        echo.Signal = Signal.High;
        wires[5].Attach().Edge += isHigh =>
        {
            // Modes 0 and 3 sample as SCK rises.
            if (isHigh == mode is 0 or 3)
            {
                seen = seen << 1 | (wires[3].IsHigh ? 1 : 0);
                cycles.Add(bench.Chip.Cycle);
            }
        };

        bench["SPDR"] = 0xA3;
        bench.Wait(8 * 16);

        Assert.That((seen, bench["SPDR"], wires[5].IsHigh), Is.EqualTo((0xA3, 0xA3, mode >= 2)));
        Assert.That(cycles.Skip(1).Zip(cycles, (later, earlier) => later - earlier), Has.Exactly(7).EqualTo(16));
    }

    [Test]
    public void The_circuits_alarms_ring_at_their_cycle_through_a_reset()
    {
        var (bench, rangAt) = (new Bench(), 0L);
        bench.Chip.Timeline.CreateAlarm(() => rangAt = bench.Chip.Cycle).SetAt(10 * Duration.Microsecond);
        bench.Chip.Reset();
        bench.Wait(1000);
        Assert.That(rangAt, Is.EqualTo(160));
    }
}
