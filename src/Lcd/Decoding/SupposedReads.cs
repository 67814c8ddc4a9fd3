using System.Numerics;

namespace RenodeLcd.Lcd.Decoding;

/// <summary>The pulses that would be reads if some pin were R/W.</summary>
internal sealed class SupposedReads
{
    private const int MostPulses = 2000, FewestPolls = 3;

    // By pin, in how many of the reads it was high.
    private readonly int[] highCounts = new int[Moment.PinCount];
    private readonly int count, total;
    private readonly bool letsBusGo;

    public SupposedReads(List<Moment> pulses, int rw)
    {
        var (floatInAllReads, floatInWrites, wasRead) = (~(1UL << rw), 0UL, false);
        foreach (var pulse in pulses.Take(MostPulses))
        {
            var isRead = pulse.IsHigh(rw);
            if (isRead)
            {
                count++;
                Runs += wasRead ? 0 : 1;
                floatInAllReads &= pulse.Floating;
                CountHighPins(pulse);
            }
            // Before the first read, the pins may not have been set up.
            else if (count > 0)
            {
                floatInWrites |= pulse.Floating;
            }
            wasRead = isRead;
        }
        total = Math.Min(pulses.Count, MostPulses);
        letsBusGo = count > 0 && (floatInAllReads & ~floatInWrites) != 0;
    }

    /// <summary>How many unbroken series of reads there are.</summary>
    public int Runs { get; }

    /// <summary>A driver lets go of the bus to read, or else it shows by polling the busy flag often.</summary>
    public bool AreLikely(int rs)
    {
        var (areFrequent, areOfStatus) = (count * 4 > total, highCounts[rs] * 10 < count);
        return letsBusGo || (Runs >= FewestPolls && areFrequent && areOfStatus);
    }

    private void CountHighPins(Moment pulse)
    {
        for (var pins = pulse.High; pins != 0; pins &= pins - 1)
        {
            highCounts[BitOperations.TrailingZeroCount(pins)]++;
        }
    }
}
