using static RenodeLcd.Avr.Tests.Asm;

namespace RenodeLcd.Avr.Tests;

internal sealed class IoSpaceTests
{
    [TestCase(0x43, 0x80, "TSM in GTCCR is not modelled")]
    [TestCase(0x55, 0x02, "IVSEL in MCUCR is not modelled")]
    [TestCase(0x20, 0x00, "The ATmega328P has no register at 0x20")]
    public void What_is_not_modelled_warns_once_by_name(int address, int value, string warning)
    {
        var bench = new Bench();

        bench.Execute(Ldi(16, value), Sts(16), address, Sts(16), address, Lds(0), address);

        Assert.That(bench.Warnings, Has.Count.EqualTo(1).And.All.StartWith(warning));
    }

    [TestCase("atmega328p", 0x00)]
    [TestCase("atmega16", 0x10)]
    public void SBI_clears_a_flag_elsewhere_in_the_register_only_on_the_older_chip(string name, int cleared)
    {
        var io = new IoSpace(Chip.Find(name)!);
        var flag = io.Bit("ADIF").AsFlag();
        flag.IsSet = true;

        io.WriteBit(flag.Register.Address, 0x01, isSet: true);

        Assert.That(flag.Register.Value, Is.EqualTo(0x11 & ~cleared));
    }
}
