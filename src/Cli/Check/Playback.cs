using RenodeLcd.Lcd.Sources;

namespace RenodeLcd.Cli;

/// <summary>Does what a <see cref="TapedRun"/> did, to another display and without the firmware.</summary>
/// <exception cref="NotOnTapeException">From any call, once this run takes another course.</exception>
internal sealed class Playback(IReadOnlyList<TapedCall> calls, Func<uint, IReadOnlyList<SourceFrame>> findSource) : IRun
{
    private TapePlayer player = null!;
    private RunState state = null!;
    private ScreenLog? screens;
    private int played;

    public RunState Start(Experiment experiment)
    {
        var (_, _, wiring, options) = experiment.Circuit;
        var label = calls[0].Tape?.Label ?? throw new NotOnTapeException();
        player = new TapePlayer(label, new DisplaySpec(options), wiring.Backpack, findSource);
        state = new RunState(player.Display);
        screens = experiment.NeedsScreens ? new ScreenLog(player.Display) : null;
        foreach (var rule in experiment.IgnoredRules)
        {
            player.Display.Findings.SetEnabled(rule, isEnabled: false);
        }
        Play(nameof(Start));
        return state;
    }

    public void RunUntil(long time) => Play(time);

    public void Reset(bool cyclesDisplayPower)
    {
        Play((nameof(Reset), cyclesDisplayPower));
        state.ResetAt = state.Time;
    }

    public long Operate(PartAction action) => (long)Play(action)!;

    public string? Send(byte[] bytes) => (string?)Play(Convert.ToHexString(bytes));

    public void KeepScreenStates()
    {
        screens!.KeepsState = true;
        Play(nameof(KeepScreenStates));
    }

    public void Finish()
    {
        if (!state.HasTriggered)
        {
            player.Display.Findings.Conclude(state.Time);
        }
    }

    private object? Play(object request)
    {
        if (played == calls.Count || !calls[played].Request.Equals(request))
        {
            throw new NotOnTapeException();
        }
        var call = calls[played++];
        player.Play(call.Tape!);
        (state.Time, state.Fault) = (call.Time, call.Fault);
        player.Display.Drawing.CatchUp(call.Time);
        Array.ForEach(screens?.Take() ?? [], state.AddScreen);
        return call.Result;
    }
}
