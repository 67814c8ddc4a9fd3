namespace RenodeLcd.Cli;

/// <summary>
/// Takes a run through its steps, and on to the first finished screen after the last. It looks at the screens between
/// slices of time, so every engine takes each step at the same moment. Each method yields after every slice.
/// </summary>
/// <param name="patience">How long an expect may take, and the last screen.</param>
internal sealed class StepRunner(IRun engine, RunState state, long patience)
{
    // Those since the latest action began, less any that an expect has passed.
    private readonly Queue<FinishedScreen> fresh = new();

    // After a reset, what stands on the glass is left from before.
    private bool isGlassStale;
    private FinishedScreen? expected;

    private bool IsOver => state.HasStopped || state.StepFailure is not null;

    private Screen? Standing =>
        state.Display.Drawing.IsSettled && !isGlassStale ? state.Display.Glass.ReadScreen() : null;

    public IEnumerable<long> Run(IReadOnlyList<Step> steps)
    {
        state.ScreenFinished += Note;
        for (var index = 0; index < steps.Count && state.StepFailure is null && !state.HasTriggered; index++)
        {
            if (index == steps.Count - 1)
            {
                engine.KeepScreenStates();
            }
            foreach (var time in Take(steps[index]))
            {
                yield return time;
            }
        }
        foreach (var time in EndAtFinishedScreen(steps[^1]))
        {
            yield return time;
        }
        state.ScreenFinished -= Note;
    }

    private void Note(FinishedScreen screen)
    {
        // Counting a screen that the reset interrupted would pass an expect on the firmware's previous life.
        if (screen.Time >= state.ResetAt)
        {
            isGlassStale = false;
            if (fresh.Count == RunState.MostScreens)
            {
                fresh.Dequeue();
            }
            fresh.Enqueue(screen);
        }
    }

    private IEnumerable<long> Take(Step step)
    {
        if (step is Step.Expect expect)
        {
            return Await(() => Shows(expect.Text), $"'{expect.Text}' did not show on a finished screen");
        }
        fresh.Clear();
        switch (step)
        {
            case Step.Wait wait:
                return engine.Slices(state, state.Time + wait.Nanoseconds);
            case Step.Operate operate:
                return engine.Slices(state, state.Time + engine.Operate(operate.Action));
            case Step.Send send:
                return Await(
                    () => (state.Uart = engine.Send(send.Bytes)) is not null,
                    "The firmware enabled no UART's receiver");
            default:
                engine.Reset(cyclesDisplayPower: false);
                isGlassStale = true;
                return [];
        }
    }

    private IEnumerable<long> Await(Func<bool> isDone, string failure)
    {
        var start = state.Time;
        while (!isDone())
        {
            if (state.HasStopped || state.Time >= start + patience)
            {
                state.StepFailure = $"{failure} between {Duration.Format(start)} and {Duration.Format(state.Time)}.";
                yield break;
            }
            yield return engine.RunSlice(state, start + patience);
        }
    }

    private bool Shows(string text)
    {
        while (fresh.TryDequeue(out expected))
        {
            if (Screen.Shows(expected.Lines, text))
            {
                return true;
            }
        }
        return Standing?.Shows(text) == true;
    }

    private IEnumerable<long> EndAtFinishedScreen(Step last)
    {
        // The screen that stands counts if the firmware has had the time to answer the step, or has answered it.
        var hasAnswered = last is Step.Wait or Step.Expect || fresh.Count > 0;
        var screen = last is Step.Expect && expected?.State is not null ? expected : null;
        fresh.Clear();
        for (var end = state.Time + patience; screen is null && !IsOver && state.Time < end;)
        {
            if (hasAnswered && Standing is not null)
            {
                yield break;
            }
            yield return engine.RunSlice(state, end);
            screen = fresh.FirstOrDefault(each => each.State is not null);
            hasAnswered |= fresh.Count > 0;
        }
        if (screen is not null && state.StepFailure is null)
        {
            state.EndAt(screen);
        }
    }
}
