using System.Globalization;
using System.Text.RegularExpressions;

namespace RenodeLcd.Cli;

/// <summary>
/// Decides which signal of a capture is which pin: by --map first, and by the usual names for the rest.
/// </summary>
internal static partial class SignalNames
{
    private const string Example = "rs=D0,e=D1,d4=D2,d5=D3,d6=D4,d7=D5";
    private const int MostListed = 24;

    private static readonly string[] BusNames = ["d", "db", "data", "bus"];

    public static Dictionary<HeaderPin, Probe> Match(IReadOnlyList<CaptureSignal> signals, string? map)
    {
        var probes = ReadMap(map ?? "", signals);
        var mapped = probes.Keys.Union();
        var taken = probes.Values.Select(probe => probe.Wire).ToHashSet();
        var guesses = signals.SelectMany(Guess)
            .Where(guess => !mapped.HasAny(guess.Pin.Pin) && !taken.Contains(guess.Probe.Wire))
            .GroupBy(guess => guess.Pin, guess => guess.Probe)
            .ToList();

        // D0 to D3 are also what an analyser calls channels that nobody has named, so they count only as a set of four,
        // and only where the other half of the bus was not mapped by hand.
        var isEightBit = !(mapped.HasAny(Pins.HighData) && !mapped.HasAny(Pins.LowData))
            && ((guesses.Select(guess => guess.Key).Union() | mapped) & Pins.LowData) == Pins.LowData;
        foreach (var guess in guesses.Where(guess => isEightBit || !guess.Key.Pin.HasAny(Pins.LowData)))
        {
            probes[guess.Key] = Choose(guess.Key, guess);
        }

        return probes;
    }

    public static InputException Lacking(Pins missing, IReadOnlyList<CaptureSignal> signals) => new(
        $"The capture has no signal for {HeaderPin.NamesOf(missing)}. It has {List(signals)}. Say which is which with "
        + $"--map, as in --map {Example}.");

    /// <summary>Null if the map names neither SDA nor SCL.</summary>
    public static (Probe Sda, Probe Scl)? MapBus(IReadOnlyList<CaptureSignal> signals, string? map)
    {
        var items = Assignments.Parse(map ?? "", "--map", Example)
            .Select(item => (Name: item.Name.ToLowerInvariant(), item.Value)).Order().ToList();
        return items is [("scl", var scl), ("sda", var sda)] ? (FindBit(sda, signals), FindBit(scl, signals))
            : items.Exists(item => item.Name is "sda" or "scl")
                ? throw new InputException("For a backpack, --map takes sda and scl alone, as in sda=D0,scl=D1.")
            : null;
    }

    public static (Probe Sda, Probe Scl)? GuessBus(IReadOnlyList<CaptureSignal> signals)
    {
        Probe? Named(string wire) => signals
            .Where(signal => signal.Width == 1 && signal.OwnName.Contains(wire, StringComparison.OrdinalIgnoreCase))
            .DistinctBy(signal => signal.Identifier).ToList() is [var only] ? new Probe(only, 0) : null;
        return (Named("sda"), Named("scl")) is ({ } sda, { } scl) ? (sda, scl) : null;
    }

    private static Dictionary<HeaderPin, Probe> ReadMap(string map, IReadOnlyList<CaptureSignal> signals)
    {
        var items = Assignments.Parse(map, "--map", Example).SelectMany(item =>
            BusNames.Contains(item.Name, StringComparer.OrdinalIgnoreCase) ? SpellOutBus(item.Value, signals) : [item]);
        var probes = HeaderPins.ByPin(items, "--map")
            .ToDictionary(item => item.Key, item => FindBit(item.Value, signals));
        return probes.GroupBy(probe => probe.Value.Wire).FirstOrDefault(users => users.Count() > 1) is { } shared
            ? throw new InputException(
                $"--map uses {shared.First().Value.Signal} twice, for "
                + $"{string.Join(" and ", shared.Select(probe => probe.Key.Name))}. Give each pin a signal of its own.")
            : probes;
    }

    private static IEnumerable<(string, string)> SpellOutBus(string name, IReadOnlyList<CaptureSignal> signals) =>
        Find(name, signals) is { Width: 4 or 8 } bus
            ? BitsOfBus(bus).Select(bit => (bit.Pin.Name, $"{bus.FullName}[{bit.Index}]"))
            : throw new InputException(
                $"The capture has no bus of 4 or 8 bits called '{name}'. It has {List(signals)}.");

    private static Probe FindBit(string name, IReadOnlyList<CaptureSignal> signals)
    {
        if (Find(name, signals) is { Width: 1 } single)
        {
            return new Probe(single, 0);
        }
        var bit = BitOfBus().Match(name);
        var index = bit.Success ? int.Parse(bit.Groups[2].ValueSpan, CultureInfo.InvariantCulture) : -1;
        return Find(bit.Groups[1].Value, signals) is { } bus && index >= bus.Lowest && index < bus.Lowest + bus.Width
            ? Probe.At(bus, index)
            : throw new InputException(
                $"The capture has no signal of one bit called '{name}'. Choose from {List(signals)}; a bit of a bus is "
                + "written as in port[3].");
    }

    private static CaptureSignal? Find(string name, IReadOnlyList<CaptureSignal> signals)
    {
        var alike = signals.Where(signal => signal.IsCalled(name, StringComparison.OrdinalIgnoreCase)).ToList();
        var exact = alike.FindAll(signal => signal.Name == name || signal.FullName == name);
        return (exact.Count > 0 ? exact : alike).DistinctBy(signal => signal.Identifier).ToList() switch
        {
            [] => null,
            [var only] => only,
            var several => throw new InputException(
                $"Several signals are called '{name}': {FullNames(several)}. "
                + "Give the whole name, or rename them."),
        };
    }

    private static IEnumerable<(HeaderPin Pin, Probe Probe)> Guess(CaptureSignal signal)
    {
        var name = Decoration().Replace(signal.OwnName, "");
        return signal.Width switch
        {
            1 when HeaderPin.Find(name.Replace("data", "D", StringComparison.OrdinalIgnoreCase)) is { } pin =>
                [(pin, new Probe(signal, 0))],
            4 or 8 when BusNames.Contains(name, StringComparer.OrdinalIgnoreCase) =>
                BitsOfBus(signal).Select(bit => (bit.Pin, Probe.At(signal, bit.Index))),
            _ => [],
        };
    }

    // A bus of four bits is D4 to D7, however it numbers them.
    private static IEnumerable<(HeaderPin Pin, int Index)> BitsOfBus(CaptureSignal bus) =>
        HeaderPin.In(bus.Width == 4 ? Pins.HighData : Pins.Data).Select((pin, bit) => (pin, bus.Lowest + bit));

    // A name that someone chose wins over an analyser's default, and then a design's port over its inner signal.
    private static Probe Choose(HeaderPin pin, IEnumerable<Probe> candidates) =>
        candidates.GroupBy(probe =>
                (probe.Signal.IsEscaped, DefaultChannel().IsMatch(probe.Signal.Name), probe.Signal.Scope.Count))
            .MinBy(rank => rank.Key)!.DistinctBy(probe => probe.Wire).ToList() switch
        {
            [var only] => only,
            var several => throw new InputException(
                $"{pin.Name} could be any of {FullNames(several.Select(probe => probe.Signal))}. "
                + "Choose with --map, or rename them."),
        };

    private static string FullNames(IEnumerable<CaptureSignal> signals) =>
        string.Join(", ", signals.Take(MostListed).Select(signal => signal.FullName));

    private static string List(IReadOnlyList<CaptureSignal> signals) => signals.Count == 0
        ? "no signals"
        : string.Join(", ", signals.Take(MostListed)) + (signals.Count > MostListed ? " and more" : "");

    [GeneratedRegex(@"^(lcd|hd44780)[ _.-]?|[ \[\]]|_(?=[0-9]$)", RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();

    [GeneratedRegex(@"^(.+)\[([0-9]{1,5})\]$")]
    private static partial Regex BitOfBus();

    [GeneratedRegex("^D[0-9]$")]
    private static partial Regex DefaultChannel();
}
