using RenodeLcd.Lcd.Listening;
using RenodeLcd.Lcd.Stalls;

namespace RenodeLcd.Cli;

/// <summary>Runs one experiment after another, on one thread.</summary>
internal interface IEngine : IDisposable
{
    /// <summary>Builds a new machine. The other calls keep the state that this returns up to date.</summary>
    RunState Start(Experiment experiment);

    /// <summary>Builds one with no display. What it returns runs that up to a time, and tells what it sent.</summary>
    Func<long, Traffic> Listen(Experiment experiment);

    /// <summary>Stops early at the trigger or at a fault.</summary>
    void RunUntil(long time);

    /// <summary>Presses the reset button, after which a run that stopped at its trigger can go on.</summary>
    void Reset(bool cyclesDisplayPower);

    /// <summary>Begins it now, and returns how long it will take.</summary>
    long Operate(PartAction action);

    /// <summary>To the first UART whose receiver is enabled. Returns its name, or null if there is none.</summary>
    string? Send(byte[] bytes);

    /// <inheritdoc cref="ScreenLog.KeepsState"/>
    void KeepScreenStates();

    /// <summary>Ends the run: lost writes get their verdict, and the trace its last line.</summary>
    void Finish();

    /// <summary>Runs a finished machine on, to learn what it waits for. Its state is of no use afterwards.</summary>
    string? ExplainStall(StallQuestion question);
}
