namespace RenodeLcd.Cli;

/// <summary>Plays the body of a VCD into a display. All the changes under one time stamp are one store.</summary>
internal abstract class Player(Display display, ProbedPins pins)
{
    private bool hasChanges;

    protected Display Display { get; } = display;

    protected ProbedPins Probed { get; } = pins;

    protected long Time { get; private set; }

    /// <summary>The end of the run, where a trace tells it. Its last time stamp can be a little later.</summary>
    protected long? EndedAt { get; set; }

    public void Play(VcdBody body, RunState state, CancellationToken interruption)
    {
        var ticks = 0L;
        while (!state.HasTriggered && !interruption.IsCancellationRequested)
        {
            switch (body.Next())
            {
                case VcdItem.Change:
                    hasChanges |= Probed.Apply(body.Identifier, body.Value);
                    break;
                case VcdItem.Time when body.Ticks != ticks:
                    Flush();
                    (ticks, Time) = (body.Ticks, body.Nanoseconds);
                    break;
                case VcdItem.Note:
                    ReadNote(body.Value);
                    break;
                case VcdItem.End:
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

    protected abstract void Store();

    protected virtual void ReadNote(ReadOnlySpan<char> number)
    {
    }
}
