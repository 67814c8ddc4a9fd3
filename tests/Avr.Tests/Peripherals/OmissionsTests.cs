using static RenodeLcd.Avr.Tests.Asm;

namespace RenodeLcd.Avr.Tests;

internal sealed class OmissionsTests
{
    [TestCase("atmega328p", "TSM ACIC ACIE IVSEL BLBSET SIGRD MPCM0 UMSEL00 UMSEL01")]
    [TestCase("atmega16", "ACIC ACIE MPCM UMSEL BLBSET IVSEL")]
    public void Of_all_bits_only_those_that_firmware_would_miss_warn(string name, string expected)
    {
        var chip = Chip.Find(name)!;
        var bench = new Bench(chip);
        var warning = new List<string>();
        foreach (var register in new IoSpace(chip).Registers)
        {
            for (var bit = 0; bit < 8; bit++)
            {
                bench.Chip.Reset();
                bench.Read(register.Name);
                bench[register.Name] = (1 << bit) | (register.Name == "UCSRC" ? 0x80 : 0);
                bench.Wait(100);
                if (bench.Warnings.Count > 0)
                {
                    warning.Add(register.BitNames.ElementAtOrDefault(bit) ?? register.Name);
                    bench = new Bench(chip);
                }
            }
        }

        Assert.That(warning, Is.EquivalentTo(expected.Split(' ')));
    }

    [TestCase("ACSR=88", null, Description = "an interrupt from a comparator that is off")]
    [TestCase("OSCCAL=90 OSCCAL=90", null)]
    [TestCase("OSCCAL=90 OSCCAL=91", "OSCCAL")]
    [TestCase("TWCR=45", null, Description = "Arduino's Wire as a master")]
    [TestCase("TWAR=20 TWCR=E4", null, Description = "a master with an address")]
    [TestCase("TWAR=20 TWCR=45", "TWI slave mode")]
    [TestCase("TWCR=45 TWAR=20", "TWI slave mode")]
    [TestCase("UCSR0B=0D", "TXB8")]
    [TestCase("ADCSRB=01 ADCSRA=A0", "never triggers the ADC")]
    public void Other_writes_warn_only_together(string writes, string? warning)
    {
        var bench = new Bench();

        foreach (var write in writes.Split(' ').Select(write => write.Split('=')))
        {
            bench[write[0]] = Convert.ToInt32(write[1], 16);
        }

        Assert.That(bench.Warnings, warning is null ? Is.Empty : Has.One.Contains(warning));
    }

    [Test]
    public void Reading_the_comparator_warns_unless_it_is_only_to_write_it_back([Values] bool writesBack)
    {
        var bench = new Bench();
        var status = bench.AddressOf("ACSR");

        bench.Execute(In(16, status), Nop, writesBack ? Out(status, 16) : Nop);
        bench.Wait(100);

        Assert.That(bench.Warnings, writesBack ? Is.Empty : Has.One.Contains("analog comparator"));
    }

    [TestCase("MCUCR", "IVCE")]
    [TestCase("MCUCR", "BODSE")]
    [TestCase("ASSR", "TCN2UB")]
    [TestCase("UCSR0A", "FE0")]
    [TestCase("ACSR", "ACI")]
    public void A_strobe_or_a_status_bit_does_not_keep_a_one(string register, string bit)
    {
        var bench = new Bench();

        bench.Write(register, bit);
        bench.Wait(5);

        Assert.That(bench.IsSet(bit), Is.False);
    }

    [Test]
    public void A_pin_whose_digital_input_is_disabled_reads_0()
    {
        var bench = new Bench();
        bench["PORTC"] = bench["PORTD"] = 0xFF;

        (bench["DIDR0"], bench["DIDR1"]) = (0x05, 0x02);
        bench.Wait(1);

        Assert.That((bench.Read("PINC"), bench.Read("PIND")), Is.EqualTo((0x7A, 0x7F)));
    }
}
