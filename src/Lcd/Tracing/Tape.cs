using RenodeLcd.Circuit;

namespace RenodeLcd.Lcd.Tracing;

internal enum TapeEventKind
{
    Store,

    /// <summary>The next pin of a store that arrives pin by pin.</summary>
    RestOfStore,

    /// <summary>For <see cref="PinRules.Follow"/>: the output bits, and as the others the pins they reach.</summary>
    Control,

    /// <summary>A byte for a backpack, as the levels.</summary>
    Byte,
    FirstByte,
    BusStart,
    HostReset,

    /// <summary>The machine stands still, and may be asked about.</summary>
    Pause,
}

/// <param name="Others">Of a store, the pins that float.</param>
/// <param name="Taken">The pins that a peripheral has taken from the port.</param>
/// <param name="Spot">Its number among all the tape's spots.</param>
internal readonly record struct TapeEvent(
    TapeEventKind Kind, long Time, Pins Levels, Pins Others, Pins Taken, int Spot, Sender Sender);

/// <summary>Where the firmware stood, and how well the clock knew the time there.</summary>
internal sealed record Spot(Accuracy Accuracy, uint[] CallStack);

/// <summary>The wires as a tape began, and what the source has to say of itself by now.</summary>
internal sealed record TapeLabel(
    Pins Wired, Pins Levels, Pins Driven, bool KnowsDirections, bool IsBehindBus, double? HighVolts,
    string? ClockProblem, string? ClockCure);

/// <summary>
/// A stretch of all that firmware did to a display. A trace has the answers that one display asked for, and a tape has
/// those that any other could. It lives for one command, so its form is no promise.
/// </summary>
/// <param name="Events">The bytes of <see cref="TapeEvent"/>s.</param>
/// <param name="Spots">Those that no earlier stretch had.</param>
/// <param name="Symbols">Likewise, the function at each of their addresses.</param>
/// <param name="IsSpoilt">The firmware may have heard from the display, or the tape is full. It ends here.</param>
internal sealed record Tape(
    TapeLabel Label, byte[] Events, Spot[] Spots, Dictionary<uint, string?> Symbols, bool IsSpoilt);
