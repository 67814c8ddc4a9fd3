namespace RenodeLcd.Avr.Tests;

/// <summary>Every operand, against the Boolean formulas of the instruction set manual.</summary>
internal sealed class AluTests
{
    private static readonly IEnumerable<int> Bytes = Enumerable.Range(0, 256);

    private static readonly IEnumerable<(int D, int R, int Status)> Operands =
        from d in Bytes from r in Bytes from status in new[] { 0x00, 0x01, 0xFE, 0xFF } select (d, r, status);

    [Test]
    public void Adding_with_carry_sets_the_flags_of_the_manual() => Assert.That(Operands.Where(operands =>
    {
        var (d, r, status) = operands;
        var alu = new Alu { Status = status };
        int result = alu.Add(d, r, alu.CarryIn);
        var carries = (d & r) | (r & ~result) | (~result & d);
        var overflows = (d & r & ~result) | (~d & ~r & result);
        return result != (byte)(d + r + (status & 1))
            || alu.Status != Flags(status, result, carries, overflows, result == 0);
    }), Is.Empty);

    [Test]
    public void Subtracting_with_carry_sets_the_flags_of_the_manual() => Assert.That(Operands.Where(operands =>
    {
        var (d, r, status) = operands;
        var alu = new Alu { Status = status };
        int result = alu.SubtractWithCarry(d, r);
        var borrows = (~d & r) | (r & result) | (result & ~d);
        var overflows = (d & ~r & ~result) | (~d & r & result);
        var isZero = result == 0 && (status & Alu.Zero) != 0;
        return result != (byte)(d - r - (status & 1))
            || alu.Status != Flags(status, result, borrows, overflows, isZero);
    }), Is.Empty);

    [TestCase(0xFFFF, 1, Alu.Zero | Alu.Carry)]
    [TestCase(0x7FFF, 1, Alu.Negative | Alu.Overflow)]
    [TestCase(0x8000, -1, Alu.Overflow | Alu.Sign)]
    [TestCase(0x0000, -1, Alu.Negative | Alu.Sign | Alu.Carry)]
    [TestCase(0x00FF, 1, 0)]
    [TestCase(0x003F, -63, Alu.Zero)]
    public void Adding_to_a_word_takes_its_flags_from_all_sixteen_bits(int value, int step, int flags)
    {
        var alu = default(Alu);

        alu.AddToWord(value, step);

        Assert.That(alu.Status, Is.EqualTo(flags));
    }

    private static int Flags(int before, int result, int carries, int overflows, bool isZero)
    {
        var (n, v, c, h) = (result >> 7, (overflows >> 7) & 1, (carries >> 7) & 1, (carries >> 3) & 1);
        return (before & 0xC0) | (h << 5) | ((n ^ v) << 4) | (v << 3) | (n << 2) | (isZero ? 2 : 0) | c;
    }
}
