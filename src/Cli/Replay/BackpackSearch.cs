namespace RenodeLcd.Cli;

/// <summary>Finds what the user left out of a backpack in a capture: its wires, its address and its board.</summary>
/// <param name="Address">Where the user gave one.</param>
/// <param name="Map">Likewise.</param>
internal sealed record BackpackSearch(DisplaySpec Spec, int? Address, BackpackMap? Map)
{
    public const int MostChannels = 16;

    // An initialisation takes some 50 bytes on a PCF8574, and several hundred on an MCP23008.
    private const int MostBytesOfDevice = 4096;
    private const int MostChanges = 2_000_000;

    /// <param name="pairs">What may be SDA and SCL.</param>
    /// <param name="isCertain">Whether the user said that there is a backpack. Then finding none is an error.</param>
    public ProbedBackpack? Find(
        CaptureReader capture, IReadOnlyList<(Probe Sda, Probe Scl)> pairs, bool isCertain,
        CancellationToken interruption)
    {
        var devices = Listen(capture, pairs, interruption);
        interruption.ThrowIfCancellationRequested();
        // No board of the catalogue has a second enable, so for a 40x4 the user must list the wires.
        if (Map is null && Spec.Layout.Controllers > 1 && !isCertain)
        {
            return null;
        }
        var maps = Map is not null ? [Map]
            : Spec.Chip.HasI2c ? [BackpackMap.BuiltIn]
            : BackpackMap.All.Where(map => map.Expander != Expander.ShiftRegister);
        var answering = devices.Where(device => device.Value.Exists(sent => sent.IsAcknowledged && !sent.IsAddress))
            .Where(device => device.Key.Address == Address
                || Address is null && I2cAddress.IsOfExpander(device.Key.Address))
            .ToList();
        var trials = answering.SelectMany(device => maps.Select(map =>
        {
            var (sda, scl) = pairs[device.Key.Pair];
            var probed = new ProbedBackpack(sda, scl, device.Key.Address, map);
            return (Probed: probed, Errors: Try(probed, device.Value));
        })).ToList();

        if (trials.Where(trial => trial.Errors is not null).OrderBy(trial => trial.Errors).ToList() is [var best, ..])
        {
            return best.Probed;
        }
        // A capture that begins late or ends early has no initialisation to tell by.
        return !isCertain ? null : answering.Count == 1 ? trials[0].Probed : throw NoneAmong(devices, pairs.Count);
    }

    private static Dictionary<(int Pair, int Address), List<I2cByte>> Listen(
        CaptureReader capture, IReadOnlyList<(Probe Sda, Probe Scl)> pairs, CancellationToken interruption)
    {
        var wires = pairs.SelectMany(pair => new[] { pair.Sda, pair.Scl }).Distinct().ToList();
        var buses = pairs.Select(pair =>
            (Sda: 1UL << wires.IndexOf(pair.Sda), Scl: 1UL << wires.IndexOf(pair.Scl), Decoder: new I2cDecoder()))
            .ToArray();
        var devices = new Dictionary<(int, int), List<I2cByte>>();
        foreach (var (time, levels) in new ProbedBits(wires).Follow(capture, interruption).Take(MostChanges))
        {
            for (var pair = 0; pair < buses.Length; pair++)
            {
                var (sda, scl, decoder) = buses[pair];
                if (decoder.Follow(time, (levels & sda) != 0, (levels & scl) != 0) is not { } sent)
                {
                    continue;
                }
                var bytes = devices.GetValueOrDefault((pair, sent.Address)) ?? (devices[(pair, sent.Address)] = []);
                if (bytes.Count < MostBytesOfDevice)
                {
                    bytes.Add(sent);
                }
            }
        }
        return devices;
    }

    /// <summary>How many errors these bytes make, or null if they do not initialise a display.</summary>
    private int? Try(ProbedBackpack probed, List<I2cByte> bytes)
    {
        var display = new Display(Spec, probed.Map.Wired);
        var player = new BackpackPlayer(display, probed);
        var hasComeOn = false;
        foreach (var sent in bytes)
        {
            player.Deliver(sent);
            hasComeOn |= (Spec.Chip.HasI2c || display.Channels[0].Interface.IsFourBit) && display.Glass.IsOn;
        }
        return hasComeOn ? display.Findings.All.Count(finding => finding.Severity is Severity.Error) : null;
    }

    private InputException NoneAmong(Dictionary<(int Pair, int Address), List<I2cByte>> devices, int pairs)
    {
        if (pairs != 1)
        {
            return new("No two channels carry a backpack's I2C. Name them, as in --map sda=D0,scl=D1.");
        }
        var called = devices.OrderBy(device => !device.Value[0].IsAcknowledged).Take(8).Select(device =>
            $"0x{device.Key.Address:X2}{(device.Value[0].IsAcknowledged ? "" : " (not acknowledged)")}");
        return new(devices.Count == 0
            ? "The capture has no I2C transfer. Check that SDA and SCL are not swapped, or give --map sda=...,scl=..."
            : $"No backpack is initialised{(Address is { } given ? $" at 0x{given:X2}" : "")} in the capture, which "
                + $"calls {string.Join(", ", called)}. Give --i2c one that is acknowledged.");
    }
}
