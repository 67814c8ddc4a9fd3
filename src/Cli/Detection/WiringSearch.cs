using System.Numerics;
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
        I2cWiring Wire(BackpackMap map) => new(bus.Name ?? board.I2cBuses[0], address, map, byHand);
        if (address == Aip31068.Address && BuiltInI2cSearch.Find(device) is { } header)
        {
            return [new FoundDisplay(Wire(BackpackMap.BuiltIn), header)];
        }
        return new[] { Expander.Mcp23017, Expander.Mcp23008, Expander.Pcf8574 }
            .SelectMany(expander => Behind(expander, Outputs(expander, device), Wire))
            .Take(1);
    }

    private static List<Moment> Outputs(Expander expander, IEnumerable<BusEvent> bytes)
    {
        var moments = new List<Moment>();
        var (register, levels) = (0, 0UL);
        foreach (var (time, _, _, value, isFirst) in bytes)
        {
            register = isFirst ? value : register;
            // GPIO and OLAT. Those of the MCP23017 come in pairs, for its ports A and B.
            int? shift = (expander, isFirst, register) switch
            {
                (Expander.Pcf8574, _, _) or (Expander.Mcp23008, false, 0x09 or 0x0A) => 0,
                (Expander.Mcp23017, false, >= 0x12 and <= 0x15) => 8 * (register++ % 2),
                _ => null,
            };
            if (shift is { } bit)
            {
                levels = levels & ~(0xFFUL << bit) | (ulong)value << bit;
                moments.Add(new Moment(time, levels));
            }
        }
        return moments;
    }

    private IEnumerable<FoundDisplay> OnShiftRegisters(
        List<Moment> moments, List<PortPin> pins, Traffic traffic)
    {
        var rises = pins.Select((_, pin) => Enumerable.Range(1, Math.Max(0, moments.Count - 1))
            .Where(at => moments[at].IsHigh(pin) && !moments[at - 1].IsHigh(pin)).ToList()).ToList();
        var busy = Enumerable.Range(0, pins.Count).Where(pin => rises[pin].Count >= FewestLatches).ToList();
        return (from latch in busy
                from clock in busy
                where Math.Abs(rises[clock].Count - 8 * rises[latch].Count) <= 16 + rises[clock].Count / 10
                from data in busy.Except([latch, clock])
                    // PA5 is the first controller's on every STM32. On other pins, its bits arrive one by one.
                let bus = traffic.SpiPins.Contains(pins[clock])
                    && (board.Avr is not null || pins[clock] == new PortPin('A', 5))
                    ? board.SpiBuses[0]
                    : null
                from display in Behind(
                    Expander.ShiftRegister, Shifted(moments, rises[latch], rises[clock], data),
                    map => new SpiWiring(
                        bus, bus is null ? [pins[latch], pins[data], pins[clock]] : [pins[latch]], map))
                select display).Take(1);
    }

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

    private IEnumerable<FoundDisplay> Behind(Expander expander, List<Moment> outputs, Func<BackpackMap, Wiring> wire) =>
        BackpackMap.All.Where(map => map.Expander == expander).Select(map => Confirm(map, outputs)).OfType<Header>()
            .Concat(Enumerable.Repeat(outputs, 1).SelectMany(all => HeaderSearch.Find(all, firmware)))
            .Where(header => header.Data.Length == 4)
            .Select(header => new FoundDisplay(wire(MapOf(expander, header, outputs)), header));

    private static Header? Confirm(BackpackMap map, List<Moment> outputs)
    {
        int Bit(Pins pin) => int.Log2(map.MaskOf(pin));
        return HeaderSearch.Confirm(
            outputs, Bit(Pins.E), Bit(Pins.RS), map.Wired.HasAny(Pins.RW) ? Bit(Pins.RW) : null,
            [Bit(Pins.DB4), Bit(Pins.DB5), Bit(Pins.DB6), Bit(Pins.DB7)]);
    }

    private static BackpackMap MapOf(Expander expander, Header header, List<Moment> outputs)
    {
        var known = BackpackMap.All.FirstOrDefault(map => map.Expander == expander
            && header.Wires.All(wire => map.MaskOf(HeaderPin.Find(wire.Name)!.Pin) == 1 << wire.Pin));
        // One spare pin that ends up high is the backlight's.
        var lit = header.Wires.Aggregate(outputs[^1].High, (pins, wire) => pins & ~(1UL << wire.Pin));
        var backlight = BitOperations.IsPow2(lit) ? $",bl={BitOperations.Log2(lit)}" : "";
        return known ?? BackpackMap.For(
            expander, string.Join(',', header.Wires.Select(wire => $"{wire.Name}={wire.Pin}")) + backlight);
    }
}
