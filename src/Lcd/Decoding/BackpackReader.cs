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
    public (BackpackMap Map, Header Header)? Behind(Expander expander, List<Moment> outputs) =>
        (BackpackMap.All.Where(map => map.Expander == expander).Select(map => Confirm(map, outputs))
            .FirstOrDefault(header => header is not null)
            ?? HeaderSearch.Find(outputs, firmware).Find(header => header.Data.Length == 4)) is { } found
            ? (MapOf(expander, found, outputs), found)
            : null;

    /// <summary>What the bytes ask of the expander's pins, whether or not those are outputs.</summary>
    public static List<Moment> Outputs(Expander expander, IEnumerable<SentByte> bytes)
    {
        var moments = new List<Moment>();
        var (register, levels) = (0, 0UL);
        foreach (var (time, value, isFirst) in bytes)
        {
            register = isFirst ? value : register;
            // GPIO and OLAT. Those of the MCP23017 come in pairs, for its ports A and B.
            int? shift = (expander, isFirst, register) switch
            {
                (Expander.Pcf8574 or Expander.ShiftRegister, _, _) or (Expander.Mcp23008, false, 0x09 or 0x0A) => 0,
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
