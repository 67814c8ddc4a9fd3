using System.Numerics;

namespace RenodeLcd.Cli;

/// <summary>Turns the samples of a format that stores all its channels at once into their changes.</summary>
internal abstract class SampleReader : CaptureReader
{
    public const int MostChannels = 64;

    private static readonly string[] Identifiers =
        [.. Enumerable.Range(0, MostChannels).Select(bit => Invariant($"{bit}"))];

    private ulong named;
    private ulong? latest;
    private ulong untold;
    private int channel;

    public override ReadOnlySpan<char> Identifier => Identifiers[channel];

    public override ReadOnlySpan<char> Value => (latest >> channel & 1) == 1 ? "1" : "0";

    public override CaptureItem Next()
    {
        if (untold != 0)
        {
            channel = BitOperations.TrailingZeroCount(untold);
            untold &= untold - 1;
            return CaptureItem.Change;
        }
        if (ReadSample() is not var (ticks, levels))
        {
            return CaptureItem.End;
        }
        (Ticks, untold, latest) = (ticks, (levels ^ latest ?? named) & named, levels);
        return CaptureItem.Time;
    }

    /// <summary>Null at the end. Samples that repeat the one before may be skipped, but for the last.</summary>
    protected abstract (long Ticks, ulong Levels)? ReadSample();

    protected void AddChannel(int bit, string name)
    {
        named |= 1UL << bit;
        Signals = [.. Signals, new CaptureSignal(Identifiers[bit], name, [], 0, 0)];
    }

    /// <summary>Null unless it is from 1 Hz to 1 THz.</summary>
    protected static double? ReadRate(string? text) =>
        Quantity.TryHertz(text ?? "") is >= 1 and <= 1e12 and var hertz ? hertz : null;
}
