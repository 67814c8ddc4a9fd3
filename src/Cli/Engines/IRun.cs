namespace RenodeLcd.Cli;

/// <summary>What takes firmware and its display through an experiment.</summary>
internal interface IRun
{
    /// <summary>Builds a new machine. The other calls keep the state that this returns up to date.</summary>
    RunState Start(Experiment experiment);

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
}
