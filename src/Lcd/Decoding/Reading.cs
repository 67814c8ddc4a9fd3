using System.Numerics;

namespace RenodeLcd.Lcd.Decoding;

/// <summary>
/// The pulses of one pin, taken as writes to a display with a certain RS, R/W and width. What is left to find is the
/// order of the data lines.
/// </summary>
internal sealed class Reading
{
    /// <summary>Later ones tell only of the size.</summary>
    public const int WeighedBytes = 400;

    private const int MostWrites = 3000;
    private const int MostStrayPulses = 10, MostDistinct = 80, SpelledOrders = 12;

    // What it takes to believe in reads, since leaving pulses out can only tidy the rest.
    private const double CostOfReads = 6, ShareWithReads = 0.9;

    // No initialisation repeats an instruction more often than this. Polling does, if it is taken for writes.
    private const int MostRepeats = 5;
    private const double CostOfStutter = 50;

    // More than its bits, since E and RS were chosen among many too.
    private const double WeightOfLuck = 1.5;

    // People tend to use neighbouring pins, but this alone never settles an order.
    private const double WorthOfNeighbours = 0.4;

    // What the nth repeat of a value costs: a pin that hardly moves makes likely bytes, but all alike.
    private static readonly float[] Sameness =
        [.. Enumerable.Range(0, MostDistinct)
            .Select(n => 0.7f * ((n + 1) * MathF.Log2(n + 1) - n * MathF.Log2(Math.Max(n, 1))))];

    private readonly int e, rs, width;
    private readonly int? rw;
    private readonly List<(Moment First, Moment Last)> bytes;
    private readonly (ulong First, ulong Last, Kind Kind)[] distinct;
    private readonly int[] candidates;
    private readonly (long, long) wakeUp;

    // In bits, how many orders there are to choose from. The best of many fits that well by chance.
    private readonly double luck;

    private Reading(int e, int rs, int? rw, int width, List<Moment> writes, ulong pins)
    {
        (this.e, this.rs, this.rw, this.width, wakeUp) = (e, rs, rw, width, (writes[0].Time, writes[1].Time));
        bytes = JoinPulses(writes, rs, pulsesInByte: 8 / width);
        var opening = bytes.TakeWhile(each => !each.First.IsHigh(rs)).Count();
        distinct =
        [
            .. bytes.Take(WeighedBytes).Select((each, index) => (each.First.High & pins, each.Last.High & pins,
                each.First.IsHigh(rs) ? Kind.Data : index < opening ? Kind.Opening : Kind.Instruction))
                .Distinct().Take(MostDistinct),
        ];
        candidates = [.. Moment.PinsIn(pins)];
        luck = Enumerable.Range(0, width).Sum(taken => Math.Log2(candidates.Length - taken));
    }

    private enum Kind
    {
        Opening,
        Instruction,
        Data,
    }

    private ByteOdds Instructions => width == 4 ? ByteOdds.FourBitInstructions : ByteOdds.EightBitInstructions;

    /// <summary>Null unless RS stays low for an initialisation.</summary>
    /// <param name="pins">Those that can be data lines.</param>
    public static Reading? Of(IReadOnlyList<Moment> pulses, int e, int rs, int? rw, int width, ulong pins)
    {
        var shortestInitialisation = width == 4 ? 6 : 3;
        var writes = pulses.Where(pulse => rw is not { } read || !pulse.IsHigh(read));
        var opening = writes.Take(MostStrayPulses + shortestInitialisation).ToList();
        var start = Enumerable.Range(0, Math.Max(0, opening.Count - shortestInitialisation + 1))
            .FirstOrDefault(at => !opening.Skip(at).Take(shortestInitialisation).Any(write => write.IsHigh(rs)), -1);
        pins &= ~(1UL << e | 1UL << rs | (rw is { } pin ? 1UL << pin : 0));
        if (start < 0 || BitOperations.PopCount(pins) < width)
        {
            return null;
        }
        var kept = writes.Skip(start).Take(MostWrites).ToList();
        return width == 8 || ComesInPairs(kept, rs) ? new Reading(e, rs, rw, width, kept, pins) : null;
    }

    /// <summary>The likeliest order of data lines, found from D7 down with so many kept at each step.</summary>
    public Header Likeliest(int kept)
    {
        List<Order> beam = [new([], new byte[distinct.Length])];
        for (var (bit, mask) = (width - 1, 0); bit >= 0; bit--)
        {
            mask |= 1 << bit | 1 << (bit + 8 - width);
            var opening = width == 4 ? ByteOdds.FourBitOpening : ByteOdds.EightBitOpening;
            float[][] evidence =
                [opening.Evidence(mask), Instructions.Evidence(mask), ByteOdds.Characters.Evidence(mask)];
            var line = bit;
            beam =
            [
                .. (from order in beam
                    from pin in candidates
                    where Array.IndexOf(order.Pins, pin) < 0
                    let score = Try(order.Values, pin, line, evidence)
                    orderby score descending
                    select (order, pin)).Take(kept)
                    .Select(next =>
                        new Order([next.pin, .. next.order.Pins], AddLine(next.order.Values, next.pin, line))),
            ];
        }
        return beam.Take(SpelledOrders).Select(order => With(order.Pins)).MaxBy(header => header.Score)!;
    }

    /// <summary>
    /// Improves an order one line at a time. Returns the best, and then those one change away from it.
    /// </summary>
    public List<Header> Refine(Header header)
    {
        var data = header.Data;
        var neighbours = (from bit in Enumerable.Range(0, width)
                          from pin in candidates
                          where Array.IndexOf(data, pin) < bit
                          select With(Swapped(data, data[bit], pin)))
            .OrderByDescending(neighbour => neighbour.Score).ToList();
        return neighbours[0].Score > header.Score ? Refine(neighbours[0]) : [header, .. neighbours];
    }

    /// <summary>The orders that have the lines side by side, as on one port.</summary>
    public IEnumerable<Header> InRows() => Enumerable.Range(0, candidates.Length - width + 1)
        .Select(start => candidates[start..(start + width)]).Where(row => row[^1] - row[0] == width - 1)
        .SelectMany(row => new[] { With(row), With([.. Enumerable.Reverse(row)]) });

    /// <summary>What this order of data lines spells, with its score.</summary>
    public Header With(int[] data)
    {
        var written = new List<Written>(bytes.Count);
        foreach (var (first, last) in bytes)
        {
            var value = 0;
            for (var bit = 0; bit < data.Length; bit++)
            {
                value |= Bits(first.High, last.High, data[bit], bit);
            }
            written.Add(new Written(first.Time, last.Time, first.IsHigh(rs), (byte)value));
        }
        var neighbours = data.Zip(data.Skip(1)).Count(pair => Math.Abs(pair.First - pair.Second) == 1);
        var score = EvidenceOf(written) + WorthOfNeighbours * neighbours - WeightOfLuck * luck;
        if (rw is not null)
        {
            score -= CostOfReads;
            score = Math.Min(score, score * ShareWithReads);
        }
        return new Header(e, rs, rw, data, written, score) { WakeUp = wakeUp };
    }

    private static List<(Moment First, Moment Last)> JoinPulses(List<Moment> writes, int rs, int pulsesInByte)
    {
        var bytes = new List<(Moment, Moment)>();
        for (var (start, end) = (0, 0); start < writes.Count; start = end)
        {
            var isData = writes[start].IsHigh(rs);
            var next = writes.FindIndex(start, write => write.IsHigh(rs) != isData);
            end = next < 0 ? writes.Count : next;
            // A wake-up has single nibbles at its beginning, so instructions are paired from their end.
            var skipped = !isData && end < writes.Count ? (end - start) % pulsesInByte : 0;
            for (var at = start + skipped; at + pulsesInByte <= end; at += pulsesInByte)
            {
                bytes.Add((writes[at], writes[at + pulsesInByte - 1]));
            }
        }
        return bytes;
    }

    private static int[] Swapped(int[] pins, int one, int other) =>
        Array.ConvertAll(pins, pin => pin == one ? other : pin == other ? one : pin);

    private static bool Stutters(List<Written> written)
    {
        var opening = written.Take(2 * MostRepeats + 2).TakeWhile(each => !each.IsData).ToList();
        return opening.Exists(one => opening.Count(other => other.Value == one.Value) > MostRepeats);
    }

    // RS changes between bytes, so after an even number of nibbles. A second wake-up may break that now and then.
    private static bool ComesInPairs(List<Moment> writes, int rs)
    {
        var changes = Enumerable.Range(1, writes.Count - 1)
            .Where(at => writes[at].IsHigh(rs) != writes[at - 1].IsHigh(rs)).ToList();
        return changes.Zip(changes.Skip(1)).Count(run => (run.Second - run.First) % 2 == 1) <= 1 + changes.Count / 8;
    }

    private static double Sum(int[] counts, ByteOdds odds)
    {
        var (sum, evidence) = (0.0, odds.Evidence());
        for (var value = 0; value < counts.Length; value++)
        {
            sum += counts[value] == 0 ? 0 : Weigh(counts[value]) * evidence[value];
        }
        return sum;
    }

    // Firmware repeats itself, which is little news.
    private static float Weigh(int count) => Math.Min(1 + MathF.Log2(count) / 2, 2);

    /// <summary>Data is weighed as characters or as rows of a glyph, by the address that came before it.</summary>
    private double EvidenceOf(List<Written> written)
    {
        var (instructions, characters, rows) = (new int[256], new int[256], new int[256]);
        var data = characters;
        for (var index = 0; index < Math.Min(written.Count, WeighedBytes); index++)
        {
            var each = written[index];
            (each.IsData ? data : instructions)[each.Value]++;
            data = each.Kind switch
            {
                InstructionKind.SetCgramAddress => rows,
                <= InstructionKind.ReturnHome or InstructionKind.SetDdramAddress => characters,
                _ => data,
            };
        }
        return (Stutters(written) ? -CostOfStutter : 0) + Sum(instructions, Instructions)
            + Sum(characters, ByteOdds.Characters) + Sum(rows, ByteOdds.GlyphRows);
    }

    /// <summary>What one data line gives to a byte. On eight lines, its two pulses and two bits are the same.</summary>
    private int Bits(ulong first, ulong last, int pin, int bit) =>
        (int)(first >> pin & 1) << (bit + 8 - width) | (int)(last >> pin & 1) << bit;

    private byte[] AddLine(byte[] values, int pin, int bit) =>
        [.. distinct.Select((each, index) => (byte)(values[index] | Bits(each.First, each.Last, pin, bit)))];

    /// <summary>How well the bytes so far fit with this pin as one more line.</summary>
    private float Try(byte[] values, int pin, int bit, float[][] evidence)
    {
        var score = 0f;
        Span<byte> repeats = stackalloc byte[3 * 256];
        for (var index = 0; index < values.Length; index++)
        {
            var (first, last, kind) = distinct[index];
            var value = values[index] | Bits(first, last, pin, bit);
            var worth = evidence[(int)kind][value] - Sameness[repeats[(int)kind * 256 + value]++];
            score += kind is Kind.Opening ? 2 * worth : worth;
        }
        return score;
    }

    /// <param name="Values">What these pins make of each distinct byte.</param>
    private sealed record Order(int[] Pins, byte[] Values);
}
