namespace RenodeLcd.Lcd.Panel;

/// <summary>Reports each finished screen that fits, until it is disposed of.</summary>
/// <typeparam name="T">What the listener keeps of a screen.</typeparam>
internal sealed class FinishedScreenWatch<T> : IDisposable where T : class
{
    private readonly Drawing drawing;
    private readonly Func<T?> take;
    private readonly Action<T> finished;
    private T? candidate;

    /// <param name="take">Looks at the display, and gives null for a screen that does not fit.</param>
    public FinishedScreenWatch(Drawing drawing, Func<T?> take, Action<T> finished)
    {
        (this.drawing, this.take, this.finished) = (drawing, take, finished);
        drawing.MayBeFinished += Take;
        drawing.Finished += Report;
    }

    public bool HasCandidate => candidate is not null;

    public void Dispose()
    {
        drawing.MayBeFinished -= Take;
        drawing.Finished -= Report;
    }

    private void Take() => candidate = take();

    private void Report()
    {
        if (candidate is { } screen)
        {
            candidate = null;
            finished(screen);
        }
    }
}
