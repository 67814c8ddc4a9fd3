namespace RenodeLcd.Cli;

/// <summary>How one case went.</summary>
/// <param name="WrongScreen">The first screen that differs, where the display is to blame for that.</param>
internal sealed record Verdict(
    Case Case, IReadOnlyList<string>? WrongScreen, IReadOnlyList<Mistake> Errors, string? Fault, bool IsLeftOff)
{
    public string? StepFailure { get; init; }

    public bool HasFailed => WrongScreen is not null || Errors.Count > 0 || Fault is not null || IsLeftOff
        || StepFailure is not null;
}
