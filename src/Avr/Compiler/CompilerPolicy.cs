namespace RenodeLcd.Avr;

/// <summary>When to compile. A lap is so many runs of one instruction in the interpreter.</summary>
/// <param name="WarmUp">The laps of all instructions together before anything is compiled.</param>
/// <param name="Pause">The same between two compilations.</param>
/// <param name="Hot">The laps of one instruction that set off a compilation.</param>
/// <param name="Warm">The runs after which an instruction is compiled along with a hot one.</param>
internal sealed record CompilerPolicy(int Lap, long WarmUp, int Pause, int Hot, int Warm, int LargestRegion)
{
    /// <summary>Compiling begins once interpreting has cost about as much as starting the compiler does.</summary>
    public static CompilerPolicy Default { get; } =
        new(Lap: 1024, WarmUp: 28_000, Pause: 4000, Hot: 4, Warm: 512, LargestRegion: 900);

    public static CompilerPolicy Never { get; } = Default with { WarmUp = long.MaxValue };
}
