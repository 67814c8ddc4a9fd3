using RenodeLcd.Lcd.Tracing;

namespace RenodeLcd.Lcd;

/// <summary>
/// A whole module, from its header to its glass. It is told the time of everything and owns no clock or thread.
/// It is not safe to use from two threads at once.
/// </summary>
internal sealed class Display : IPersistent
{
    private readonly Channel[] channels;
    private SignalSource source;
    private long now;
    private bool hasChanged;

    public Display(DisplaySpec spec, Pins wired, SignalSource? source = null)
    {
        Spec = spec;
        this.source = source ?? new SignalSource();
        Wires = new Wires { Wired = wired };
        Findings = new FindingLog(this);
        (Opening, PinRules) = (new Opening(Wires), new PinRules(this));
        channels = [.. Enumerable.Range(0, spec.Layout.Controllers).Select(index => new Channel(this, index))];
        Glass = new Glass(spec, [.. channels.Select(channel => channel.Controller)], Wires);
        Crystal = new LiquidCrystal(spec, Glass);
        Drawing = new Drawing(Glass);
        var (wiring, clock) = (new WiringRules(this), new ClockRules(this));
        Reviewing += _ =>
        {
            wiring.Review();
            clock.Review();
        };
        Findings.Concluding += time => Reviewing?.Invoke(time);
        PowerOn(spec.Options.ColdStart ? 0 : -Duration.Second);
    }

    /// <summary>Raised with the time of whatever comes next, while the display is still as it was.</summary>
    public event Action<long>? Advancing;

    /// <summary>Raised after anything that may have changed the screen.</summary>
    public event Action? Changed;

    /// <summary>Raised after every store, once the controllers have acted on it.</summary>
    public event Action? PinsSet;

    /// <summary>Raised by <see cref="Review"/> and at the end of a run, with the time.</summary>
    public event Action<long>? Reviewing;

    public DisplaySpec Spec { get; }

    public Wires Wires { get; }

    public IReadOnlyList<Channel> Channels => channels;

    public Glass Glass { get; }

    public LiquidCrystal Crystal { get; }

    public Drawing Drawing { get; }

    public FindingLog Findings { get; }

    public Opening Opening { get; }

    public PinRules PinRules { get; }

    public History History { get; } = new();

    public SignalSource Source
    {
        get => Trace?.Recording(source) ?? source;
        set => source = value;
    }

    /// <summary>The time of the latest thing that happened to the display.</summary>
    public long Now => now;

    /// <summary>Whether anything has happened to it since time 0.</summary>
    public bool HasBeenUsed => now > 0;

    public TraceWriter? Trace { get; private set; }

    public TapeRecorder? Tape { get; set; }

    /// <summary>The data pins that the display drives, which it does during a read only.</summary>
    public Pins DrivenPins
    {
        get
        {
            var driven = Pins.None;
            if (Wires.Levels.HasAny(Pins.RW))
            {
                foreach (var channel in channels)
                {
                    driven |= channel.IsDriving ? channel.Interface.DataPins : Pins.None;
                }
            }
            return driven;
        }
    }

    /// <summary>
    /// Applies one store of the microcontroller; all its edges are simultaneous. Each store is stamped at least a
    /// nanosecond after the one before, so that stores stay in order under a coarse clock.
    /// </summary>
    /// <param name="floating">The wired pins that the microcontroller does not drive.</param>
    /// <param name="continuesStore">For a port that hands over one store pin by pin.</param>
    public void SetPins(Pins levels, Pins floating, long time, bool continuesStore = false)
    {
        // Only a reset lets go of E, and it lets go of every other pin in the same instant.
        if ((floating & Wires.Driven & Wires.Levels).HasAny(Pins.Enables))
        {
            ExpectInitialisation();
        }
        if (!continuesStore)
        {
            AdvanceTo(time);
            Wires.BeginStore();
        }
        var changed = Wires.Set(levels, floating);
        Tape?.Store(levels, floating, time, continuesStore, changed);
        Opening.Store(now, continuesStore);
        foreach (var channel in channels)
        {
            channel.PinsChanged(changed, now);
        }
        Trace?.PinsChanged();
        PinsSet?.Invoke();
        if (hasChanged || changed.HasAny(Pins.Backlight | Pins.Backlight16))
        {
            AnnounceChange();
        }
    }

    /// <summary>The levels of the data pins: the display's where it drives them, and high elsewhere.</summary>
    public Pins OutputAt(long time)
    {
        var levels = Pins.Data;
        foreach (var channel in channels)
        {
            if (channel.IsDriving)
            {
                levels &= channel.Output(Math.Max(time, now)) | ~channel.Interface.DataPins;
            }
        }
        return levels;
    }

    /// <summary>The same when the microcontroller reads them, so that a read that comes too soon is noticed.</summary>
    public Pins Sample(long time)
    {
        Tape?.Sample();
        if (DrivenPins != Pins.None)
        {
            AdvanceTo(time);
            foreach (var channel in channels)
            {
                channel.Sampled(now);
            }
            Trace?.Note(TraceFormat.Sample);
            Trace?.PinsChanged();
        }
        return OutputAt(time);
    }

    public void PowerCycle(long time)
    {
        AdvanceTo(time);
        WillChange();
        Trace?.Note(TraceFormat.PowerCycle);
        PowerOn(now);
        Drawing.Restart(now);
        Trace?.PinsChanged();
        AnnounceChange();
    }

    /// <summary>The module has no reset pin and carries on, but the checker expects a new initialisation.</summary>
    public void HostWasReset()
    {
        Tape?.HostReset();
        ExpectInitialisation();
    }

    /// <summary>Call before showing the findings in mid-run: some rest on what has not happened.</summary>
    public void Review(long time)
    {
        Reviewing?.Invoke(time);
        Trace?.NoteBetweenStores(Invariant($"{TraceFormat.Reviewed} {time}"));
    }

    public void StartTrace(string path)
    {
        if (Trace is not null)
        {
            throw new InputException("A trace is already being written. Stop it before you start another.");
        }
        Trace = new TraceWriter(path, this, Now);
    }

    /// <summary>Finishes the trace, if there is one. Only now does the file appear under its name.</summary>
    public void StopTrace(long time)
    {
        using var finished = Trace;
        Trace = null;
        finished?.Finish(Math.Max(time, Now));
    }

    /// <summary>A display of its own in the state that <see cref="StateArchive.Save"/> took of this one.</summary>
    public Display Revive(byte[] state)
    {
        var twin = new Display(Spec, Pins.None);
        StateArchive.Restore(twin, state);
        return twin;
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("now", ref now);
        archive.Child("wires", Wires);
        archive.Child("glass", Glass);
        archive.Child("crystal", Crystal);
        archive.Child("drawing", Drawing);
        archive.Child("findings", Findings);
        archive.Child("history", History);
        archive.Child("opening", Opening);
        archive.Child("pinRules", PinRules);
        for (var index = 0; index < channels.Length; index++)
        {
            archive.Child($"channel{index}", channels[index]);
        }
    }

    /// <summary>
    /// Called before a controller changes, while the glass still shows what the crystal has been following.
    /// </summary>
    internal void WillChange()
    {
        Crystal.CatchUp(now);
        hasChanged = true;
    }

    private void ExpectInitialisation()
    {
        foreach (var channel in channels)
        {
            channel.HostWasReset();
        }
        Drawing.HostWasReset();
        Opening.Restart(now);
        PinRules.HostWasReset();
        Trace?.NoteBetweenStores(TraceFormat.HostReset);
    }

    private void AdvanceTo(long time)
    {
        now = Math.Max(time, now + 1);
        Advancing?.Invoke(now);
        Drawing.CatchUp(now);
    }

    private void PowerOn(long time)
    {
        Glass.PoweredAt = time;
        foreach (var channel in channels)
        {
            channel.PowerOn(time);
        }
    }

    private void AnnounceChange()
    {
        hasChanged = false;
        Changed?.Invoke();
    }
}
