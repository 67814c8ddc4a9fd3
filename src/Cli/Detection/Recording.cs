using RenodeLcd.Lcd.Listening;

namespace RenodeLcd.Cli;

/// <summary>All that firmware has sent in a trial run.</summary>
internal sealed class Recording
{
    private const int MostPins = 64;

    private readonly List<PortEvent> ports = [];
    private readonly List<BusEvent> bytes = [];

    /// <summary>The latest report, for what is not an event.</summary>
    public Traffic? Latest { get; private set; }

    public IEnumerable<IGrouping<(HeardBus Bus, int Address), BusEvent>> Devices =>
        bytes.GroupBy(each => (Latest!.Buses[each.Bus], each.Address));

    public void Add(Traffic traffic)
    {
        Latest = traffic;
        ports.AddRange(traffic.UnpackPorts());
        bytes.AddRange(traffic.UnpackBytes());
    }

    /// <summary>The outputs in order; of too many, those that were ever high.</summary>
    public List<PortPin> Outputs() =>
    [
        .. PinsWith(each => each.High).Union(PinsWith(each => each.Driven)).Take(MostPins)
            .OrderBy(pin => pin.Port).ThenBy(pin => pin.Number),
    ];

    public IEnumerable<PortPin> PinsWith(Func<PortEvent, uint> mask) => ports.GroupBy(each => each.Port)
        .OrderBy(port => port.Key)
        .SelectMany(port => PortPin.In(port.Key, port.Aggregate(0u, (all, each) => all | mask(each))));

    /// <summary>An output that is let go counts as high, as a display's pull-ups or the board's make it.</summary>
    public List<Moment> Moments(List<PortPin> pins)
    {
        var byPort = pins.Select((pin, bit) => (pin, bit)).ToLookup(each => each.pin.Port)
            .ToDictionary(port => port.Key, port => port.ToArray());
        var moments = new List<Moment>(ports.Count);
        var (high, driven, everDriven) = (0UL, 0UL, 0UL);
        foreach (var store in ports)
        {
            foreach (var (pin, bit) in byPort.GetValueOrDefault(store.Port, []))
            {
                high = high & ~(1UL << bit) | (ulong)(store.High >> pin.Number & 1) << bit;
                driven = driven & ~(1UL << bit) | (ulong)(store.Driven >> pin.Number & 1) << bit;
            }
            everDriven |= driven;
            moments.Add(new Moment(store.Time, high | everDriven & ~driven, ~driven));
        }
        return moments;
    }
}
