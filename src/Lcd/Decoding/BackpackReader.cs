using System.Numerics;
using RenodeLcd.Lcd.Backpacks;

namespace RenodeLcd.Lcd.Decoding;

/// <summary>A byte sent to an expander, and whether it is the first of its transfer.</summary>
internal readonly record struct SentByte(long Time, byte Value, bool IsFirst);

/// <summary>Finds the backpack that some traffic was meant for.</summary>
/// <param name="firmware">Its bytes, where they are at hand.</param>
internal sealed class BackpackReader(byte[]? firmware = null)
{
    public (BackpackMap Map, Header Header)? OnI2c(IEnumerable<SentByte> bytes) =>
        new[] { Expander.Mcp23017, Expander.Mcp23008, Expander.Pcf8574 }
            .Select(expander => Behind(expander, Outputs(expander, bytes))).FirstOrDefault(found => found is not null);

    /// <summary>The known boards come first, as an initialisation is evidence enough for them.</summary>
    public (BackpackMap Map, Header Header)? Behind(Expander expander, List<Moment> outputs)
    {
        var found = BackpackMap.All.Where(map => map.Expander == expander).Select(map => Confirm(map, outputs))
            .FirstOrDefault(header => header is not null);
        found ??= HeaderSearch.Find(outputs, firmware).Find(header => header.Data.Length == 4);
        return found is null ? null : (MapOf(expander, found, outputs), found);
    }

    /// <summary>What the bytes ask of the expander's pins, whether or not those are outputs.</summary>
    public static List<Moment> Outputs(Expander expander, IEnumerable<SentByte> bytes)
    {
        var moments = new List<Moment>();
        var (pointer, levels) = (0, 0UL);
        foreach (var (time, value, isFirst) in bytes)
        {
            pointer = isFirst ? value : pointer;
            int? port = expander switch
            {
                Expander.Pcf8574 or Expander.ShiftRegister => 0,
                Expander.Mcp23008 when !isFirst && ((McpRegister)pointer).SetsOutputs() => 0,
                Expander.Mcp23017 when !isFirst && McpRegisters.Alternating(pointer).Register.SetsOutputs() =>
                    McpRegisters.Alternating(pointer++).Port,
                _ => null,
            };
            if (8 * port is { } shift)
            {
                levels = (levels & ~(0xFFUL << shift)) | (ulong)value << shift;
                moments.Add(new Moment(time, levels));
            }
        }
        return moments;
    }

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
