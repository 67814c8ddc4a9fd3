using System.Numerics;

namespace RenodeLcd.Lcd.Decoding;

/// <summary>
/// Finds the roles of a display's pins from their levels alone. Every pin is tried as E, RS and R/W, and a wiring is
/// believed only if it spells an initialisation and text, clearly better than any other does.
/// </summary>
internal static class HeaderSearch
{
    private const int MostPulses = 20_000, FewestPulses = 4;
    private const int QuickOrders = 6, ThoroughOrders = 100, ThoroughReadings = 4;
    private const int QuotedOrders = 60, ShortestWord = 4, MostWords = 8;
    private const int ExpanderPins = 8, FewestPolls = 3, LongestOpening = 16;

    // In bits.
    private const double LeastQuickScore = -40, LeastScore = 7, LeastScorePerByte = 0.4;
    private const double LeastLead = 2, WorthOfQuoted = 8;

    // Eight lines in a row were not picked from many orders.
    private const double WorthOfOnePort = 16;

    /// <summary>One for each display, the likeliest first. Empty where it cannot tell.</summary>
    /// <param name="firmware">Its bytes, where they are at hand. Its strings settle close calls.</param>
    public static List<Header> Find(IReadOnlyList<Moment> moments, byte[]? firmware = null)
    {
        var pulses = Pulses(moments);
        var headers = Enumerable.Range(0, pulses.Length).Where(e => pulses[e].Count >= FewestPulses)
            .Select(e => Best(e, pulses[e], firmware ?? [])).OfType<Header>()
            .OrderByDescending(header => header.Score).ToList();
        // A pin that moves with E spells the same, and so does one that misses a few pulses.
        headers.RemoveAll(header => headers.TakeWhile(better => better != header).Any(better =>
            better.Data.Contains(header.E) || better.Rs == header.E || better.Rw == header.E
                || better.SpellsAs(header)));
        return headers is [var one, var other, ..] && AreHalvesOfOneGlass(one, other)
            ? [Join(one, other), .. headers.Skip(2)]
            : headers;
    }

    /// <summary>For the wiring of a known board, an initialisation is evidence enough.</summary>
    public static Header? Confirm(IReadOnlyList<Moment> moments, int e, int rs, int? rw, int[] data) =>
        Read(moments, e, rs, rw, data) is { } header && Initialises(header) ? header : null;

    /// <summary>What some wiring spells. Null unless RS stays low for an initialisation.</summary>
    public static Header? Read(IReadOnlyList<Moment> moments, int e, int rs, int? rw, int[] data) =>
        Reading.Of(Pulses(moments, 1UL << e)[e], e, rs, rw, data.Length, ulong.MaxValue)?.With(data);

    public static bool Initialises(Header header) => HasUsualSteps(header) && header.Instructions.Any(code =>
        // The nibble 2 alone chooses four bits, and some drivers leave it at that.
        header.Data.Length == 4 ? (code & 0xF3) == 0x20 || code is 0x02 or 0x32 : code >> 4 == 3);

    /// <summary>Whether it clears, sets the entry mode and switches on, or does two of these.</summary>
    public static bool HasUsualSteps(Header header)
    {
        var codes = header.Bytes.Take(Reading.WeighedBytes).Where(each => !each.IsData).Select(each => each.Value)
            .ToHashSet();
        bool[] steps = [codes.Contains(0x01), codes.Contains(0x06), codes.Any(code => code >> 2 == 3)];
        var early = header.Instructions.Take(LongestOpening);
        return steps.Count(isThere => isThere) >= 2
            && early.Count(code => code is 0x01 or 0x06 or 0x08 or >= 0x0C and <= 0x0F) >= 2;
    }

    /// <summary>For each pin, the levels just before it fell.</summary>
    private static List<Moment>[] Pulses(IReadOnlyList<Moment> moments, ulong pins = ulong.MaxValue)
    {
        List<Moment>[] pulses = [.. Enumerable.Range(0, 64).Select(_ => new List<Moment>())];
        for (var index = 1; index < moments.Count; index++)
        {
            for (var fell = moments[index - 1].High & ~moments[index].High & pins; fell != 0; fell &= fell - 1)
            {
                if (pulses[BitOperations.TrailingZeroCount(fell)] is { Count: < MostPulses } own)
                {
                    own.Add(moments[index - 1] with { Time = moments[index].Time });
                }
            }
        }
        return pulses;
    }

    private static Header? Best(int e, List<Moment> pulses, byte[] firmware)
    {
        var headers = Readings(e, pulses)
            .Select(reading => (reading, Score: reading.Likeliest(QuickOrders).Score))
            .Where(each => each.Score > LeastQuickScore).OrderByDescending(each => each.Score).Take(ThoroughReadings)
            .Select(each => (each.reading, Header: each.reading.Likeliest(ThoroughOrders)))
            .SelectMany(each => each.Header.Score > LeastQuickScore / 2
                ? each.reading.Refine(each.Header).Concat(each.reading.InRows())
                : [])
            .DistinctBy(header => string.Concat(header.Wires))
            .OrderByDescending(header => header.Score).Take(QuotedOrders)
            .Select(header => header with { Score = header.Score + WorthOfQuoted * CountQuoted(header, firmware) })
            .OrderByDescending(header => header.Score).ToList();
        if (headers is not [var best, ..] || !IsConvincing(best))
        {
            return null;
        }
        var rivals = headers.Skip(1).TakeWhile(header => header.Score > best.Score - LeastLead).ToList();
        return rivals.TrueForAll(best.SpellsAs) ? best with { IsGuess = rivals.Count > 0 } : null;
    }

    private static IEnumerable<Reading> Readings(int e, List<Moment> pulses)
    {
        var everHigh = pulses.Aggregate(0UL, (pins, pulse) => pins | pulse.High);
        var everLow = pulses.Aggregate(0UL, (pins, pulse) => pins | ~pulse.High & ~pulse.Floating);
        var varying = Enumerable.Range(0, 64).Where(pin => ((everHigh & everLow) >> pin & 1) != 0).ToList();
        // D7 of eight lines stays low until an address is set.
        var wide = varying.Count >= 8
            ? everLow & ulong.MaxValue >> Math.Max(0, BitOperations.LeadingZeroCount(everHigh) - 1) : 0;
        return from rw in varying.Select(pin => (int?)pin).Prepend(null)
               let reads = rw is { } pin ? new Reads(pulses, pin) : null
               from rs in varying
               where rs != rw
                   && (reads is null || varying.Count <= ExpanderPins && reads.Runs > 0 || reads.AreLikely(rs))
               from bus in new[] { (Width: 4, Pins: everHigh & everLow), (Width: 8, Pins: wide) }
               let reading = Reading.Of(pulses, e, rs, rw, bus.Width, bus.Pins)
               where reading is not null
               select reading;
    }

    private static bool IsConvincing(Header header)
    {
        var distinct = header.Bytes.Take(Reading.WeighedBytes).DistinctBy(each => (each.IsData, each.Value)).ToList();
        var isOnePort = header.Data.Zip(header.Data.Skip(1)).Count(pair => pair.Second - pair.First == 1) == 7;
        return Initialises(header) && distinct.Exists(each => each is { IsData: true, Value: > 0x20 and < 0x7F })
            && header.Score + (isOnePort ? WorthOfOnePort : 0) >= LeastScore + LeastScorePerByte * distinct.Count;
    }

    /// <summary>How many of the words on the display stand in the firmware.</summary>
    private static int CountQuoted(Header header, byte[] firmware)
    {
        var text = header.Bytes.Select(
            each => each.IsData && char.IsAsciiLetter((char)each.Value) ? (char)each.Value : ' ');
        return string.Concat(text).Split(' ').Where(word => word.Distinct().Count() >= ShortestWord).Distinct()
            .Take(MostWords)
            .Count(word => firmware.AsSpan().IndexOf(System.Text.Encoding.ASCII.GetBytes(word)) >= 0);
    }

    private static bool AreHalvesOfOneGlass(Header one, Header other) =>
        one.Rs == other.Rs && one.Data.SequenceEqual(other.Data)
        && (one.WakeUp == other.WakeUp || GlassSize.ReachesColumn40(one.Bytes)
            || GlassSize.ReachesColumn40(other.Bytes));

    // The upper half is written first.
    private static Header Join(Header one, Header other)
    {
        static long FirstText(Header header) =>
            header.Bytes.First(each => each is { IsData: true, Value: > 0x20 }).Start;
        return FirstText(one) <= FirstText(other) ? one with { E2 = other.E } : other with { E2 = one.E };
    }

    /// <summary>The pulses that would be reads if a pin were R/W.</summary>
    private sealed class Reads
    {
        private readonly int[] highCounts = new int[64];
        private readonly int count, total;
        private readonly bool letsBusGo;

        public Reads(List<Moment> pulses, int rw)
        {
            var (floatInAll, floatInWrites, wasRead) = (~(1UL << rw), 0UL, false);
            foreach (var pulse in pulses.Take(MostPulses / 10))
            {
                var isRead = pulse.IsHigh(rw);
                (Runs, count, wasRead) = (Runs + (isRead && !wasRead ? 1 : 0), count + (isRead ? 1 : 0), isRead);
                floatInAll &= isRead ? pulse.Floating : ulong.MaxValue;
                // Before the first read, the pins may not have been set up.
                floatInWrites |= isRead || count == 0 ? 0 : pulse.Floating;
                for (var pins = isRead ? pulse.High : 0; pins != 0; pins &= pins - 1)
                {
                    highCounts[BitOperations.TrailingZeroCount(pins)]++;
                }
            }
            total = Math.Min(pulses.Count, MostPulses / 10);
            letsBusGo = count > 0 && (floatInAll & ~floatInWrites) != 0;
        }

        public int Runs { get; }

        /// <summary>A driver lets go of the bus to read, or else it shows by polling the busy flag often.</summary>
        public bool AreLikely(int rs) =>
            letsBusGo || Runs >= FewestPolls && count * 4 > total && highCounts[rs] * 10 < count;
    }
}
