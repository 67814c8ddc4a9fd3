using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>Counts cycles, and rings each peripheral's alarm at its own cycle so that none has to be ticked.</summary>
internal sealed class Clock(long hertz) : IPersistent
{
    public const long Never = long.MaxValue;
    private const long NanosecondsPerSecond = 1_000_000_000;

    private readonly List<Alarm> alarms = [];
    private long nextDue = Never;

    public long Hertz { get; } = hertz;

    /// <summary>While an alarm rings, the cycle it was set for.</summary>
    public long Now { get; private set; }

    /// <summary>The CPU looks at nothing but its instructions until this cycle.</summary>
    public long Horizon { get; private set; }

    public Alarm CreateAlarm(string name, Action ring)
    {
        var alarm = new Alarm(this, name, ring);
        alarms.Add(alarm);
        return alarm;
    }

    /// <summary>Puts the horizon at the next alarm, or at the limit if that is sooner.</summary>
    public void LookAhead(long limit) => Horizon = Math.Min(limit, nextDue);

    /// <summary>Makes the CPU look up after the current instruction.</summary>
    public void AskForAttention() => Horizon = 0;

    public void AdvanceTo(long cycle)
    {
        while (nextDue <= cycle)
        {
            RingNext();
        }
        Now = cycle;
    }

    public void CancelAlarms() => alarms.ForEach(alarm => alarm.Cancel());

    public long ToNanoseconds(long cycles)
    {
        var (seconds, rest) = Math.DivRem(cycles, Hertz);
        return (seconds * NanosecondsPerSecond) + (rest * NanosecondsPerSecond / Hertz);
    }

    /// <summary>Rounds up.</summary>
    public long ToCycles(long nanoseconds)
    {
        var (seconds, rest) = Math.DivRem(nanoseconds, NanosecondsPerSecond);
        return (seconds * Hertz) + (((rest * Hertz) + NanosecondsPerSecond - 1) / NanosecondsPerSecond);
    }

    public void Persist(StateArchive archive)
    {
        Now = archive.Value("now", Now);
        foreach (var alarm in alarms)
        {
            alarm.SetAt(archive.Value(alarm.Name, alarm.Due));
        }
    }

    private void RingNext()
    {
        foreach (var alarm in alarms)
        {
            if (alarm.Due == nextDue)
            {
                Now = Math.Max(Now, nextDue);
                alarm.Cancel();
                alarm.Ring();
                return;
            }
        }
    }

    private void FindNextDue()
    {
        nextDue = Never;
        foreach (var alarm in alarms)
        {
            nextDue = Math.Min(nextDue, alarm.Due);
        }
        Horizon = Math.Min(Horizon, nextDue);
    }

    internal sealed class Alarm(Clock clock, string name, Action ring)
    {
        public string Name { get; } = name;

        public Action Ring { get; } = ring;

        public long Due { get; private set; } = Never;

        public bool IsSet => Due != Never;

        public void SetAt(long cycle)
        {
            Due = cycle;
            clock.FindNextDue();
        }

        public void SetAfter(long cycles) => SetAt(clock.Now + cycles);

        /// <summary>For the end of a timed sequence, whose second write must come "within four clock cycles".</summary>
        public void SetAfterTimedSequence() => SetAfter(5);

        public void Cancel() => SetAt(Never);
    }
}
