namespace RenodeLcd.Circuit;

/// <summary>What something puts on the wires of one port. Bit n of every mask is pin n.</summary>
/// <param name="WeakPullUps">Those that give way to any other pull, such as a display's own.</param>
internal readonly record struct Drive(
    uint Low = 0, uint High = 0, uint PullUps = 0, uint PullDowns = 0, uint WeakPullUps = 0)
{
    public uint Driven => Low | High;

    /// <summary>A driven level beats a pull, and a pull beats nothing, which reads low.</summary>
    public uint Levels => (High | (PullUps | WeakPullUps) & ~PullDowns) & ~Low;

    public static Drive Of(uint driven, uint levels) => new(Low: driven & ~levels, High: driven & levels);

    public static Drive Of(Signal signal, uint pins) => signal switch
    {
        Signal.PullUp => new(PullUps: pins),
        Signal.PullDown => new(PullDowns: pins),
        Signal.Low => new(Low: pins),
        Signal.High => new(High: pins),
        _ => default,
    };

    /// <summary>Both at once, as equals: low wins, as on an open-drain bus.</summary>
    public Drive Beside(in Drive other) => new(
        Low | other.Low, High | other.High, PullUps | other.PullUps, PullDowns | other.PullDowns,
        WeakPullUps | other.WeakPullUps);

    /// <summary>A chip's outputs win against what is outside, and its own pulls are weaker than a resistor.</summary>
    public Drive AsChipWith(in Drive outside)
    {
        var (free, unpulled) = (~Driven, ~(outside.PullUps | outside.PullDowns));
        return new(
            Low | outside.Low & free, High | outside.High & ~outside.Low & free, outside.PullUps | PullUps & unpulled,
            outside.PullDowns | PullDowns & unpulled, WeakPullUps | outside.WeakPullUps);
    }

    public Signal SignalAt(uint pin) => (Low & pin) != 0 ? Signal.Low
        : (High & pin) != 0 ? Signal.High
        : (PullDowns & pin) != 0 ? Signal.PullDown
        : ((PullUps | WeakPullUps) & pin) != 0 ? Signal.PullUp
        : Signal.Open;

    /// <summary>The pins on which the two differ in any way.</summary>
    public uint Differences(in Drive other) => Low ^ other.Low | High ^ other.High | PullUps ^ other.PullUps
        | PullDowns ^ other.PullDowns | WeakPullUps ^ other.WeakPullUps;
}
