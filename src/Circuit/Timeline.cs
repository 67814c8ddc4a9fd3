namespace RenodeLcd.Circuit;

/// <summary>
/// The circuit's share of a chip's virtual time, in nanoseconds. The chip tells the time, and calls
/// <see cref="CatchUp"/> when <see cref="NextDue"/> comes.
/// </summary>
internal sealed class Timeline(Func<long> clock)
{
    public const long Never = long.MaxValue;

    private readonly List<Alarm> alarms = [];
    private long? ringingAt;

    public event Action? Rescheduled;

    /// <summary>Levels may have changed in <see cref="Quietly"/>, with no edge to tell of it.</summary>
    public event Action? QuietEnded;

    /// <summary>While an alarm rings, the time it was set for.</summary>
    public long Now => ringingAt ?? clock();

    public long NextDue { get; private set; } = Never;

    public bool IsQuiet { get; private set; }

    public Alarm CreateAlarm(Action ring)
    {
        var alarm = new Alarm(this, ring);
        alarms.Add(alarm);
        return alarm;
    }

    /// <summary>Rings the alarms that are due, in order.</summary>
    public void CatchUp()
    {
        if (NextDue == Never || ringingAt is not null)
        {
            return;
        }
        for (var now = clock(); NextDue <= now; ringingAt = null)
        {
            ringingAt = NextDue;
            var alarm = Earliest()!;
            alarm.Cancel();
            alarm.Ring();
        }
    }

    /// <summary>For putting a circuit together from a snapshot, which must not look like something happening.</summary>
    public void Quietly(Action change)
    {
        var wasQuiet = IsQuiet;
        IsQuiet = true;
        try
        {
            change();
        }
        finally
        {
            IsQuiet = wasQuiet;
        }
        QuietEnded?.Invoke();
    }

    private Alarm? Earliest()
    {
        Alarm? earliest = null;
        foreach (var alarm in alarms)
        {
            earliest = earliest is null || alarm.Due < earliest.Due ? alarm : earliest;
        }
        return earliest;
    }

    private void FindNextDue()
    {
        if ((Earliest()?.Due ?? Never) is var due && due != NextDue)
        {
            NextDue = due;
            Rescheduled?.Invoke();
        }
    }

    internal sealed class Alarm(Timeline timeline, Action ring) : IPersistent, IDisposable
    {
        public Action Ring { get; } = ring;

        public long Due { get; private set; } = Never;

        public bool IsSet => Due != Never;

        public void SetAt(long time)
        {
            Due = time;
            timeline.FindNextDue();
        }

        public void SetAfter(long delay) => SetAt(timeline.Now + delay);

        public void Cancel() => SetAt(Never);

        public void Persist(StateArchive archive) => SetAt(archive.Value("due", Due));

        public void Dispose()
        {
            timeline.alarms.Remove(this);
            timeline.FindNextDue();
        }
    }
}
