namespace RenodeLcd.Cli;

/// <summary>Runs one experiment after another, on one thread.</summary>
internal interface IEngine : IDisposable
{
    /// <summary>Builds a new machine. The other calls keep the state that this returns up to date.</summary>
    RunState Start(Experiment experiment);

    /// <summary>Stops early at the trigger or at a fault.</summary>
    void RunUntil(long time);

    /// <summary>Presses the reset button, after which a run that stopped at its trigger can go on.</summary>
    void Reset(bool cyclesDisplayPower);

    void FinishTrace();
}
