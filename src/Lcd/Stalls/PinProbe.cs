using RenodeLcd.Circuit;

namespace RenodeLcd.Lcd.Stalls;

/// <summary>
/// Finds the pin that a loop waits for. Firmware reads a whole port and picks its bit in any number of ways, so each
/// pin is flipped in turn, until the loop ends.
/// </summary>
internal sealed class PinProbe : IDisposable
{
    private const int FewestReads = 3;
    private const int ReadsInTrial = 8;
    private const long ShortestTrial = 200 * Duration.Microsecond;

    private readonly IProbedChip chip;
    private readonly Breadboard breadboard;
    private readonly List<Lead> leads = [];
    private readonly Dictionary<int, Reader> readers = [];

    public PinProbe(IProbedChip chip, Breadboard breadboard)
    {
        (this.chip, this.breadboard) = (chip, breadboard);
        foreach (var letter in breadboard.Board.Pinout.Pins.Select(pin => pin.Port).Distinct())
        {
            leads.Add(breadboard.Board.Port(letter).Attach(0));
            leads[^1].Sampled += () => NoteRead(letter);
        }
    }

    /// <summary>Whether it reads ports, and each of its places over and over.</summary>
    public bool IsPolling => readers.Count > 0 && readers.Values.All(reader => reader.Reads >= FewestReads);

    /// <summary>Pins with something on them come first: a loop that one of those ends is only idle.</summary>
    /// <param name="watched">For how long the reads so far were counted.</param>
    public (PortPin Pin, uint[] Stack)? FindAwaitedPin(long watched, Func<bool> hasDrawn)
    {
        var known = readers.Values.ToList();
        var microseconds = watched * ReadsInTrial / known.Min(reader => reader.Reads) / Duration.Microsecond;
        var trial = Math.Max(ShortestTrial, microseconds * Duration.Microsecond);
        var inputs = breadboard.Board.Pinout.Pins
            .Where(pin => known.Exists(reader => reader.Port == pin.Port) && !breadboard[pin].IsDrivenByChip)
            .OrderByDescending(pin => breadboard[pin].IsAttached).ToList();
        // A loop that ends by itself would be blamed on whichever pin was being tried.
        if (Ends(2 * trial * inputs.Count))
        {
            return null;
        }
        foreach (var pin in inputs)
        {
            var (wire, reader) = (breadboard[pin], known.Find(each => each.Port == pin.Port)!);
            wire.Port.Hold(wire.Mask, wire.IsHigh ? 0 : wire.Mask);
            // Firmware may pass the same wait a few times before it leaves, and those reads look like waiting.
            var hasEnded = Ends(trial) || Ends(trial);
            wire.Port.Release(wire.Mask);
            if (hasEnded)
            {
                return (pin, reader.Stack);
            }
        }
        return null;

        bool Ends(long duration)
        {
            known.ForEach(each => each.Reads = 0);
            chip.Run(duration);
            return hasDrawn() || readers.Count > known.Count || known.Exists(each => each.Reads < FewestReads);
        }
    }

    public void Dispose() => leads.ForEach(lead => lead.Dispose());

    private void NoteRead(char port)
    {
        var place = HashCode.Combine(chip.Place, port);
        if (!readers.TryGetValue(place, out var reader))
        {
            readers[place] = reader = new Reader(port, chip.Sample().Stack);
        }
        reader.Reads++;
    }

    private sealed record Reader(char Port, uint[] Stack)
    {
        public long Reads { get; set; }
    }
}
