using RenodeLcd.Lcd.Listening;
using RenodeLcd.Lcd.Stalls;

namespace RenodeLcd.Cli;

/// <summary>Runs one experiment after another, on one thread.</summary>
internal interface IEngine : IRun, IDisposable
{
    /// <summary>Builds one with no display. What it returns runs that up to a time, and tells what it sent.</summary>
    Func<long, Traffic> Listen(Experiment experiment);

    /// <summary>Runs a finished machine on, to learn what it waits for. Its state is of no use afterwards.</summary>
    string? ExplainStall(StallQuestion question);
}
