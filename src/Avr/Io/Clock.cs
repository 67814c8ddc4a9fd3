using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>
/// Counts the CPU's cycles, and rings each peripheral's alarm at its own cycle so that none has to be ticked. Real time
/// is counted in periods of the oscillator, of which a cycle takes <see cref="Divisor"/>.
/// </summary>
internal sealed class Clock(long oscillatorHertz) : IPersistent
{
    public const long Never = long.MaxValue;

    // The first cycle that is no longer "within four clock cycles".
    private const int TimedSequenceCycles = 5;

    private readonly List<Alarm> alarms = [];
    private long nextDue = Never;
    private long dividedAtCycle;
    private long dividedAtPeriod;

    public event Action? DivisorChanged;

    public long OscillatorHertz { get; } = oscillatorHertz;

    public int Divisor { get; private set; } = 1;

    /// <summary>The oscillator's periods up to <see cref="Now"/>.</summary>
    public long Periods => dividedAtPeriod + ((Now - dividedAtCycle) * Divisor);

    public long Nanoseconds => ToNanoseconds(Periods);

    /// <summary>While an alarm rings, the cycle it was set for.</summary>
    public long Now { get; private set; }

    /// <summary>The CPU looks at nothing but its instructions until this cycle.</summary>
    public long Horizon { get; private set; }

    /// <summary>One that is set in cycles.</summary>
    public Alarm CreateAlarm(string name, Action ring) => Add(new Alarm(this, name, ring, isInRealTime: false));

    /// <summary>One that is set in periods, for a part with an oscillator of its own.</summary>
    public Alarm CreateRealTimeAlarm(string name, Action ring) => Add(new Alarm(this, name, ring, isInRealTime: true));

    public void Divide(int divisor)
    {
        if (divisor != Divisor)
        {
            (dividedAtPeriod, dividedAtCycle, Divisor) = (Periods, Now, divisor);
            alarms.ForEach(static alarm => alarm.SetAt(alarm.Setting));
            DivisorChanged?.Invoke();
        }
    }

    /// <summary>The first cycle that is not before the period, if the divisor stays.</summary>
    public long CycleAt(long period) =>
        period == Never ? Never : dividedAtCycle + ((Math.Max(0, period - dividedAtPeriod) + Divisor - 1) / Divisor);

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

    public long ToNanoseconds(long periods)
    {
        var (seconds, rest) = Math.DivRem(periods, OscillatorHertz);
        return (seconds * Duration.Second) + (rest * Duration.Second / OscillatorHertz);
    }

    /// <summary>Rounds up.</summary>
    public long ToPeriods(long nanoseconds)
    {
        var (seconds, rest) = Math.DivRem(nanoseconds, Duration.Second);
        return (seconds * OscillatorHertz)
            + (((rest * OscillatorHertz) + Duration.Second - 1) / Duration.Second);
    }

    public void Persist(StateArchive archive)
    {
        Now = archive.Value("now", Now);
        Divisor = archive.Value("divisor", Divisor);
        archive.Value("dividedAtCycle", ref dividedAtCycle);
        archive.Value("dividedAtPeriod", ref dividedAtPeriod);
        foreach (var alarm in alarms)
        {
            alarm.SetAt(archive.Value(alarm.Name, alarm.Setting));
        }
    }

    private Alarm Add(Alarm alarm)
    {
        alarms.Add(alarm);
        return alarm;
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

    internal sealed class Alarm(Clock clock, string name, Action ring, bool isInRealTime)
    {
        private long frozenAt = Never;

        public string Name { get; } = name;

        public Action Ring { get; } = ring;

        /// <summary>In the alarm's own unit.</summary>
        public long Setting { get; private set; } = Never;

        /// <summary>The cycle at which it rings.</summary>
        public long Due { get; private set; } = Never;

        public bool IsSet => Setting != Never;

        private long Now => isInRealTime ? clock.Periods : Math.Min(clock.Now, frozenAt);

        public void SetAt(long setting)
        {
            Setting = setting;
            Due = frozenAt != Never ? Never : isInRealTime ? clock.CycleAt(setting) : setting;
            clock.FindNextDue();
        }

        public void SetAfter(long delay) => SetAt(Now + delay);

        /// <summary>For the end of a timed sequence, whose second write must come "within four clock cycles".</summary>
        public void SetAfterTimedSequence() => SetAfter(TimedSequenceCycles * (isInRealTime ? clock.Divisor : 1));

        public void Cancel() => SetAt(Never);

        /// <summary>For an alarm in cycles whose part has had no clock since the given one.</summary>
        public void Freeze(long cycle)
        {
            frozenAt = cycle;
            SetAt(Setting);
        }

        public void Thaw()
        {
            var lost = clock.Now - Now;
            frozenAt = Never;
            SetAt(IsSet ? Setting + lost : Never);
        }
    }
}
