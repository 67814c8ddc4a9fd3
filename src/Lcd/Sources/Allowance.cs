namespace RenodeLcd.Lcd.Sources;

/// <summary>
/// Bounds the work on a file, and with it the memory. Damaged tables can refer to the same bytes over and over.
/// </summary>
internal sealed class Allowance(long steps)
{
    public void Grant(long count) => steps += count;

    public void Spend(long count)
    {
        if ((steps -= count) < 0)
        {
            throw new InvalidDataException("The debug data takes too long to read.");
        }
    }
}
