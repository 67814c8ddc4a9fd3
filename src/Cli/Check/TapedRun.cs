namespace RenodeLcd.Cli;

/// <summary>One request to an engine, with what came of it.</summary>
/// <param name="Request">Equal for requests that do the same to the firmware.</param>
internal sealed record TapedCall(object Request, object? Result, long Time, string? Fault, Tape? Tape);

/// <summary>
/// Passes a run on to Renode and keeps its tape. Steps depend on the screens, so the tape holds for another display
/// only as long as that one leads to the same requests.
/// </summary>
internal sealed class TapedRun(RenodeEngine engine) : IRun
{
    private readonly List<TapedCall> calls = [];
    private RunState state = null!;

    public IReadOnlyList<TapedCall> Calls => calls;

    public RunState Start(Experiment experiment)
    {
        state = engine.Start(experiment with { IsTaped = true });
        Keep(nameof(Start));
        return state;
    }

    public void RunUntil(long time)
    {
        engine.RunUntil(time);
        Keep(time);
    }

    public void Reset(bool cyclesDisplayPower)
    {
        engine.Reset(cyclesDisplayPower);
        Keep((nameof(Reset), cyclesDisplayPower));
    }

    public long Operate(PartAction action) => (long)Keep(action, engine.Operate(action))!;

    public string? Send(byte[] bytes) => (string?)Keep(Convert.ToHexString(bytes), engine.Send(bytes));

    public void KeepScreenStates()
    {
        engine.KeepScreenStates();
        Keep(nameof(KeepScreenStates));
    }

    public void Finish() => engine.Finish();

    private object? Keep(object request, object? result = null)
    {
        calls.Add(new TapedCall(request, result, state.Time, state.Fault, engine.LatestTape));
        return result;
    }
}
