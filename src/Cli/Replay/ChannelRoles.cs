namespace RenodeLcd.Cli;

/// <summary>Decides what a capture's channels are: by the flags, then by their names, then by their traffic.</summary>
/// <param name="Open">Reads the capture from its start.</param>
/// <param name="Tell">Takes a word on what was found.</param>
internal sealed record ChannelRoles(
    Func<CaptureReader> Open, IReadOnlyList<CaptureSignal> Signals, DisplaySpec Spec, Action<string> Tell,
    CancellationToken Interruption)
{
    private const int MostChanges = 500_000;

    /// <summary>The display's own pins, or else a backpack.</summary>
    public (Dictionary<HeaderPin, Probe> Pins, ProbedBackpack? Backpack) Decide(
        string? map, int? address, BackpackMap? backpack)
    {
        var search = new BackpackSearch(Spec, address, backpack);
        var mappedBus = SignalNames.MapBus(Signals, map);
        if (mappedBus is not null || address is not null || backpack is not null)
        {
            return ([], FindBackpack(search, mappedBus ?? SignalNames.GuessBus(Signals), isCertain: true));
        }

        var named = SignalNames.Match(Signals, map);
        var missing = named.Keys.Union().Missing(Spec.Layout);
        if (missing is Pins.None)
        {
            return (named, null);
        }
        if (map is null)
        {
            var bus = SignalNames.GuessBus(Signals);
            if (bus is null && FindHeader() is { } found)
            {
                return (found, null);
            }
            if (FindBackpack(search, bus, isCertain: bus is not null) is { } probed)
            {
                return ([], probed);
            }
        }
        throw SignalNames.Lacking(missing, Signals);
    }

    private IEnumerable<Probe> Wires() => Signals
        .SelectMany(signal => Enumerable.Range(0, signal.Width).Select(position => new Probe(signal, position)))
        .DistinctBy(probe => probe.Wire);

    private Dictionary<HeaderPin, Probe>? FindHeader()
    {
        var wires = Wires().Take(SampleReader.MostChannels).ToList();
        using var capture = Open();
        List<Moment> moments =
        [
            .. new ProbedBits(wires).Follow(capture, Interruption).Take(MostChanges)
                .Select(change => new Moment(change.Time, change.Levels)),
        ];
        Interruption.ThrowIfCancellationRequested();
        var headers = HeaderSearch.Find(moments);
        if (headers is not [var header, ..])
        {
            return null;
        }

        List<(string Pin, Probe Probe)> RolesIn(Header each) =>
            [.. each.Wires.Select(wire => (wire.Name, wires[wire.Pin]))];
        var roles = RolesIn(header);
        var (hasE2, needsE2) = (header.E2 is not null, Spec.Layout.Controllers > 1);
        if (hasE2 != needsE2)
        {
            throw new InputException(
                $"The capture looks like {MapFlag(roles)}, and a {Spec.Layout.Name} display has "
                + (needsE2 ? "an E2 as well. Give --map with e2." : "no E2. Add --size 40x4."));
        }
        var doubt = header.IsGuess ? " Other channels would have spelled the same." : "";
        Tell($"Read the capture as {MapFlag(roles)}.{doubt}");
        headers.Skip(1).ToList().ForEach(other => Tell($"It has another display, at {MapFlag(RolesIn(other))}."));
        return roles.ToDictionary(role => HeaderPin.Find(role.Pin)!, role => role.Probe);
    }

    private ProbedBackpack? FindBackpack(BackpackSearch search, (Probe Sda, Probe Scl)? bus, bool isCertain)
    {
        var wires = Wires().Take(BackpackSearch.MostChannels).ToList();
        List<(Probe, Probe)> pairs = bus is { } known
            ? [known]
            : [.. wires.SelectMany(sda => wires.Where(scl => scl != sda).Select(scl => (sda, scl)))];
        using var capture = Open();
        var found = search.Find(capture, pairs, isCertain, Interruption);
        if (found is not null && (bus is null || search.Address is null || search.Map is null))
        {
            var map = bus is null ? MapFlag([("sda", found.Sda), ("scl", found.Scl)]) + " " : "";
            var flag = found.Map == BackpackMap.BuiltIn ? "--controller" : "--backpack";
            Tell($"Read the capture as {map}--i2c 0x{found.Address:X2} {flag} {found.Map.Name}.");
        }
        return found;
    }

    private static string MapFlag(IEnumerable<(string Pin, Probe Probe)> roles)
    {
        var map = string.Join(',', roles.Select(role => $"{role.Pin.ToLowerInvariant()}={role.Probe.Name}"));
        return map.All(character => char.IsAsciiLetterOrDigit(character) || "=,_.".Contains(character))
            ? $"--map {map}"
            : $"--map '{map}'";
    }
}
