using System.Numerics;

namespace RenodeLcd.Lcd.Decoding;

/// <summary>
/// Finds the roles of a display's pins from their levels alone. Every pin is tried as E, RS and R/W, and a wiring is
/// believed only if it spells an initialisation and text, clearly better than any other does.
/// </summary>
internal static class HeaderSearch
{
    private const int MostPulses = 20_000, FewestPulses = 4;

    // Each reading gets a quick look at its orders of data lines, and the best few a thorough one.
    private const int QuickOrders = 6, ThoroughOrders = 100, ThoroughReadings = 4;

    // The words of the best orders are then looked for in the firmware.
    private const int QuotedOrders = 60, ShortestWord = 4, MostWords = 8;

    private const int ExpanderPins = 8;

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
        headers.RemoveAll(header =>
            headers.TakeWhile(better => better != header).Any(better => Echoes(header, better)));
        return headers is [var one, var other, ..] && AreHalvesOfOneGlass(one, other)
            ? [Join(one, other), .. headers.Skip(2)]
            : headers;
    }

    /// <summary>For the wiring of a known board, an initialisation is evidence enough.</summary>
    public static Header? Confirm(IReadOnlyList<Moment> moments, int e, int rs, int? rw, int[] data) =>
        Read(moments, e, rs, rw, data) is { } header && header.Initialises() ? header : null;

    /// <summary>What some wiring spells. Null unless RS stays low for an initialisation.</summary>
    public static Header? Read(IReadOnlyList<Moment> moments, int e, int rs, int? rw, int[] data) =>
        Reading.Of(Pulses(moments, 1UL << e)[e], e, rs, rw, data.Length, ulong.MaxValue)?.With(data);

    // A pin that moves with E spells the same, and so does one that misses a few pulses.
    private static bool Echoes(Header header, Header better) =>
        better.Data.Contains(header.E) || better.Rs == header.E || better.Rw == header.E || better.SpellsAs(header);

    /// <summary>For each pin, the levels just before it fell.</summary>
    private static List<Moment>[] Pulses(IReadOnlyList<Moment> moments, ulong pins = ulong.MaxValue)
    {
        List<Moment>[] pulses = [.. Enumerable.Range(0, Moment.PinCount).Select(_ => new List<Moment>())];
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
        var varying = Moment.PinsIn(everHigh & everLow).ToList();
        // D7 of eight lines stays low until an address is set, so one pin above the highest that moved counts too.
        var upToNextPin = ulong.MaxValue >> Math.Max(0, BitOperations.LeadingZeroCount(everHigh) - 1);
        var wide = varying.Count >= 8 ? everLow & upToNextPin : 0;
        // An expander does not show which of its pins float.
        var mayBeExpander = varying.Count <= ExpanderPins;
        return from rw in varying.Select(pin => (int?)pin).Prepend(null)
               let reads = rw is { } pin ? new SupposedReads(pulses, pin) : null
               from rs in varying
               where rs != rw && (reads is null || (mayBeExpander && reads.Runs > 0) || reads.AreLikely(rs))
               from bus in new[] { (Width: 4, Pins: everHigh & everLow), (Width: 8, Pins: wide) }
               let reading = Reading.Of(pulses, e, rs, rw, bus.Width, bus.Pins)
               where reading is not null
               select reading;
    }

    private static bool IsConvincing(Header header)
    {
        var distinct = header.Bytes.Take(Reading.WeighedBytes).DistinctBy(each => (each.IsData, each.Value)).ToList();
        var isOnePort = header.Data.Zip(header.Data.Skip(1)).Count(pair => pair.Second - pair.First == 1) == 7;
        var hasText = distinct.Exists(each => each.IsData && (char)each.Value is > ' ' and <= '~');
        return header.Initialises() && hasText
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
            header.Bytes.First(each => each is { IsData: true, Value: > LcdController.Space }).Start;
        return FirstText(one) <= FirstText(other) ? one with { E2 = other.E } : other with { E2 = one.E };
    }
}
