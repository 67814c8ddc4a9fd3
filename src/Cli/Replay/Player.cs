namespace RenodeLcd.Cli;

/// <summary>Plays a capture into a display. All the changes under one time stamp are one store.</summary>
internal abstract class Player(Display display)
{
    private bool hasChanges;

    protected Display Display { get; } = display;

    protected long Time { get; private set; }

    /// <summary>The end of the run, where a trace tells it. Its last time stamp can be a little later.</summary>
    protected long? EndedAt { get; set; }

    public void Play(CaptureReader body, RunState state, CancellationToken interruption)
    {
        var ticks = 0L;
        while (!state.HasTriggered && !interruption.IsCancellationRequested)
        {
            switch (body.Next())
            {
                case CaptureItem.Change:
                    hasChanges |= Apply(body.Identifier, body.Value);
                    break;
                case CaptureItem.Time when body.Ticks != ticks:
                    Flush();
                    (ticks, Time) = (body.Ticks, body.Nanoseconds);
                    break;
                case CaptureItem.Note:
                    ReadNote(body.Value);
                    break;
                case CaptureItem.End:
                    Flush();
                    state.Time = state.HasTriggered ? Display.Now : EndedAt ?? Time;
                    return;
            }
        }
        state.Time = Display.Now;
    }

    protected virtual void Flush()
    {
        if (hasChanges)
        {
            hasChanges = false;
            Store();
        }
    }

    /// <summary>Returns whether the signal is one that matters.</summary>
    protected abstract bool Apply(ReadOnlySpan<char> identifier, ReadOnlySpan<char> value);

    protected abstract void Store();

    protected virtual void ReadNote(ReadOnlySpan<char> number)
    {
    }
}
