namespace RenodeLcd.Lcd.Tests;

/// <summary>An exact clock that counts how often the checker asks about it.</summary>
internal sealed class CountingSource : SignalSource
{
    public int Questions { get; private set; }

    public override Accuracy Accuracy
    {
        get
        {
            Questions++;
            return Accuracy.Exact;
        }
    }
}
