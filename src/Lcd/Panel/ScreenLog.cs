namespace RenodeLcd.Lcd.Panel;

/// <param name="Time">When the firmware had drawn it.</param>
/// <param name="State">The whole display as it stood then, if that was asked for.</param>
internal sealed record FinishedScreen(long Time, IReadOnlyList<string> Lines, byte[]? State = null)
{
    public bool HasTextOf(FinishedScreen? other) => other is not null && Lines.SequenceEqual(other.Lines);
}

/// <summary>Gathers the finished screens of a display, from when it is first switched on.</summary>
internal sealed class ScreenLog : IDisposable
{
    private readonly Display display;
    private readonly FinishedScreenWatch<FinishedScreen> watch;
    private readonly List<FinishedScreen> untaken = [];

    public ScreenLog(Display display)
    {
        this.display = display;
        watch = new(display.Drawing, Look, screen =>
        {
            if (!screen.HasTextOf(untaken.LastOrDefault()))
            {
                untaken.Add(screen);
                untaken.RemoveRange(0, Math.Max(0, untaken.Count - Capacity));
            }
        });
    }

    /// <summary>For a run that is to end at a finished screen, though the firmware may wipe it at once.</summary>
    public bool KeepsState { get; set; }

    /// <summary>Of more than this, the oldest are dropped.</summary>
    public int Capacity { get; init; } = int.MaxValue;

    public IReadOnlyList<FinishedScreen> Untaken => untaken;

    /// <summary>Those since the last call.</summary>
    public FinishedScreen[] Take()
    {
        var taken = untaken.ToArray();
        untaken.Clear();
        return taken;
    }

    public void Dispose() => watch.Dispose();

    private FinishedScreen? Look() => display.Drawing.HasBeenOn
        ? new(
            display.Drawing.ProgressAt, display.Glass.ReadScreen().Lines,
            KeepsState ? StateArchive.Save(display) : null)
        : null;
}
