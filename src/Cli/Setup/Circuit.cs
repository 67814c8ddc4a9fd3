namespace RenodeLcd.Cli;

/// <summary>A board with a display wired to it.</summary>
/// <param name="Clock">The crystal, in hertz.</param>
internal sealed record Circuit(Board Board, long Clock, Wiring Wiring, DisplayOptions Display);
