using System.Globalization;

namespace RenodeLcd.Lcd.Backpacks;

internal enum Expander
{
    Pcf8574,
    Mcp23008,
    Mcp23017,
    ShiftRegister,

    /// <summary>No expander, but a controller that is on the bus itself.</summary>
    Aip31068,
}

/// <summary>Which of an expander's pins goes to which pin of the display.</summary>
internal sealed class BackpackMap : INamed
{
    private const string Example = "rs=0,rw=1,e=2,d4=4,d5=5,d6=6,d7=7,bl=3";

    private readonly PortWiring wires = new();

    private BackpackMap(string name, Expander expander, string wiring)
    {
        (Name, Expander, Wiring) = (name, expander, wiring);
        foreach (var wire in wiring.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            AddWire(wire);
        }
    }

    public static IReadOnlyList<BackpackMap> All { get; } =
    [
        new("common", Expander.Pcf8574, Example),
        new("lcm1602", Expander.Pcf8574, "rs=0,rw=1,e=2,d4=4,d5=5,d6=6,d7=7,bl=!3"),
        new("mjkdz", Expander.Pcf8574, "rs=6,rw=5,e=4,d4=0,d5=1,d6=2,d7=3,bl=!7"),
        new("adafruit-i2c", Expander.Mcp23008, "rs=1,e=2,d4=3,d5=4,d6=5,d7=6,bl=7"),
        new("adafruit-rgb", Expander.Mcp23017, "rs=15,rw=14,e=13,d4=12,d5=11,d6=10,d7=9,bl=!6+7+8") { HasKeys = true },
        new("adafruit-spi", Expander.ShiftRegister, "rs=1,e=2,d4=6,d5=5,d6=4,d7=3,bl=7"),
    ];

    /// <summary>The lines inside a controller with I2C of its own.</summary>
    public static BackpackMap BuiltIn { get; } = WithEveryLine();

    public string Name { get; }

    public Expander Expander { get; }

    /// <summary>As <see cref="For"/> reads it. <c>!</c> marks a backlight that is on when its pin is low.</summary>
    public string Wiring { get; }

    public Pins Wired => wires.Wired;

    public bool IsBacklightActiveLow { get; private set; }

    /// <summary>Whether the board has the five keys of Adafruit's RGB shield.</summary>
    public bool HasKeys { get; private init; }

    /// <summary>A board's name, a list of wires, or null for the usual board with that expander.</summary>
    public static BackpackMap For(Expander expander, string? nameOrWiring)
    {
        if (expander is Expander.Aip31068)
        {
            return BuiltIn;
        }
        if (nameOrWiring?.Contains('=', StringComparison.Ordinal) == true)
        {
            return new BackpackMap(nameOrWiring, expander, nameOrWiring);
        }
        var boards = All.Where(map => map.Expander == expander).ToList();
        return nameOrWiring is null ? boards[0] : boards.Named(nameOrWiring, "backpack");
    }

    public void Check(GlassLayout layout)
    {
        if (this == BuiltIn && layout.Controllers > 1)
        {
            throw new InputException(
                $"One {Name} cannot drive a {layout.Name} display. Choose a size up to 20x4 or 40x2.");
        }
        if ((HeaderPin.RequiredFor(layout) & ~Wired) is var missing and not Pins.None)
        {
            throw new InputException(
                $"The backpack '{PlainText.Of(Name)}' has no wire to {HeaderPin.NamesOf(missing)}, which a "
                + $"{layout.Name} display needs. List every wire, as in {Example}.");
        }
    }

    /// <summary>Whether traffic for the other board reaches this one's display, whatever the backlight does.</summary>
    public bool Carries(BackpackMap other) => Expander == other.Expander
        && HeaderPin.In(Pins.RS | Pins.E | Pins.HighData).All(each => MaskOf(each.Pin) == other.MaskOf(each.Pin));

    public Pins ToPins(int bits) => wires.ToPins((uint)bits);

    public int MaskOf(Pins pins) => (int)wires.ToBits(pins);

    /// <summary>The same for an expander with eight pins.</summary>
    public byte ToBits(Pins pins) => (byte)MaskOf(pins);

    /// <summary>The pins that light the backlight. One that floats does not.</summary>
    public int Lights(int levels, int floating) =>
        MaskOf(Pins.Backlight) & ~floating & (IsBacklightActiveLow ? ~levels : levels);

    private static BackpackMap WithEveryLine()
    {
        var map = new BackpackMap(ControllerChip.Aip31068.Name, Expander.Aip31068, "");
        foreach (var pin in HeaderPin.In(Pins.RS | Pins.E | Pins.Data))
        {
            map.wires.Add(pin.Number, pin.Pin);
        }
        return map;
    }

    private void AddWire(string wire)
    {
        var (pin, bits, isInverted) = ParseWire(wire);
        var isPinTaken = Wired.HasAny(pin);
        foreach (var bit in bits)
        {
            if (isPinTaken || ToPins(1 << bit) != Pins.None)
            {
                throw new InputException(
                    $"'{PlainText.Of(wire)}' uses a pin or a bit twice. Give each pin a bit of its own.");
            }
            wires.Add(bit, pin);
        }
        IsBacklightActiveLow |= isInverted;
    }

    private (Pins Pin, int[] Bits, bool IsInverted) ParseWire(string wire)
    {
        const int BacklightColors = 3, NoBit = -1;
        var parts = wire.Split('=', StringSplitOptions.TrimEntries);
        var pin = HeaderPin.Find(parts[0])?.Pin ?? Pins.None;
        var isInverted = pin is Pins.Backlight && parts[^1].StartsWith('!');
        var lastBit = Expander is Expander.Mcp23017 ? 15 : 7;
        var numbers = parts[^1][(isInverted ? 1 : 0)..].Split('+', pin is Pins.Backlight ? BacklightColors : 1);
        var bits = Array.ConvertAll(numbers, text =>
            uint.TryParse(text, CultureInfo.InvariantCulture, out var bit) && bit <= lastBit ? (int)bit : NoBit);
        var isPinOfBackpack = pin is not Pins.None && !pin.HasAny(Pins.LowData | Pins.Backlight16);
        if (parts.Length != 2 || !isPinOfBackpack || bits.Contains(NoBit))
        {
            throw new InputException(
                $"'{PlainText.Of(wire)}' is not a wire of a backpack. Give rs, rw, e, e2, d4 to d7 or bl a bit from "
                + $"0 to {lastBit}, as in {Example}. Write bl=!3 for a backlight that is on when low.");
        }
        return (pin, bits, isInverted);
    }
}
