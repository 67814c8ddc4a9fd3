namespace RenodeLcd.Cli;

internal enum ExitStatus
{
    Success = 0,

    /// <summary>The firmware did not do what was asked of it.</summary>
    Failed = 1,

    /// <summary>Or a missing tool.</summary>
    BadInput = 2,

    /// <summary>What shells report for Ctrl-C.</summary>
    Interrupted = 130,
}
