using RenodeLcd.Lcd.Listening;

namespace RenodeLcd.Cli;

internal sealed record FoundDisplay(Wiring Wiring, Header Header);

/// <summary>
/// Looks through a recording for displays: on pins, behind an I2C expander, and behind a shift register.
/// </summary>
/// <param name="firmware">The bytes of its image.</param>
internal sealed class WiringSearch(Board board, byte[] firmware)
{
    private const int FewestLatches = 20;
    private const int BitsPerByte = 8;

    private readonly BackpackReader reader = new(firmware);

    /// <summary>In the order in which they were first written to.</summary>
    public List<FoundDisplay> Find(Recording recording)
    {
        var pins = recording.Outputs();
        var moments = recording.Moments(pins);
        var found = OnPins(moments, pins).Concat(recording.Devices.SelectMany(OnI2c)).ToList();
        return [.. (found.Count > 0 ? found : OnShiftRegisters(moments, pins, recording.Latest!))
            .OrderBy(display => display.Header.Bytes.FirstOrDefault(each => each.IsData).Start)];
    }

    private IEnumerable<FoundDisplay> OnPins(List<Moment> moments, List<PortPin> pins) =>
        HeaderSearch.Find(moments, firmware).Select(header => new FoundDisplay(
            new GpioWiring([.. header.Wires.Select(wire => (HeaderPin.Find(wire.Name)!, pins[wire.Pin]))]), header));

    private IEnumerable<FoundDisplay> OnI2c(IGrouping<(HeardBus Bus, int Address), BusEvent> device)
    {
        var (bus, address) = device.Key;
        (PortPin, PortPin)? byHand = bus.Name is null ? (bus.Sda, bus.Scl) : null;
        I2cWiring Wire(BackpackMap pins) => new(bus.Name ?? board.I2cBuses[0], address, pins, byHand);
        if (address == Aip31068.Address && BuiltInI2cSearch.Find(device) is { } header)
        {
            return [new FoundDisplay(Wire(BackpackMap.BuiltIn), header)];
        }
        return reader.OnI2c(
            device.Select(each => new SentByte(each.Time, each.Value, each.IsFirst))) is var (map, found)
            ? [new FoundDisplay(Wire(map), found)]
            : [];
    }

    private IEnumerable<FoundDisplay> OnShiftRegisters(
        List<Moment> moments, List<PortPin> pins, Traffic traffic)
    {
        var rises = pins.Select((_, pin) => Enumerable.Range(1, Math.Max(0, moments.Count - 1))
            .Where(at => moments[at].IsHigh(pin) && !moments[at - 1].IsHigh(pin)).ToList()).ToList();
        var busy = Enumerable.Range(0, pins.Count).Where(pin => rises[pin].Count >= FewestLatches).ToList();
        return (from latch in busy
                from clock in busy
                where HasByteForEachLatch(rises[clock].Count, rises[latch].Count)
                from data in busy.Except([latch, clock])
                    // PA5 is the first controller's on every STM32. On other pins, its bits arrive one by one.
                let bus = traffic.SpiPins.Contains(pins[clock])
                    && (board.Avr is not null || pins[clock] == new PortPin('A', 5))
                    ? board.SpiBuses[0]
                    : null
                let found = reader.Behind(Expander.ShiftRegister, Shifted(moments, rises[latch], rises[clock], data))
                where found is not null
                select new FoundDisplay(
                    new SpiWiring(
                        bus, bus is null ? [pins[latch], pins[data], pins[clock]] : [pins[latch]], found.Value.Map),
                    found.Value.Header)).Take(1);
    }

    // Give or take two bytes and a tenth, for the edges of setting up and of other devices on the clock.
    private static bool HasByteForEachLatch(int clocks, int latches) =>
        Math.Abs(clocks - BitsPerByte * latches) <= 2 * BitsPerByte + clocks / 10;

    private static List<Moment> Shifted(List<Moment> moments, List<int> latches, List<int> clocks, int data)
    {
        var (shifted, next) = (0UL, 0);
        return latches.ConvertAll(latch =>
        {
            for (; next < clocks.Count && clocks[next] < latch; next++)
            {
                shifted = (shifted << 1 | (moments[clocks[next]].High >> data & 1)) & byte.MaxValue;
            }
            return new Moment(moments[latch].Time, shifted);
        });
    }
}
