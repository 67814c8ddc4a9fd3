using RenodeLcd.Circuit.Parts;

namespace RenodeLcd.Circuit;

/// <summary>Where parts are plugged into a board, and found again by name.</summary>
internal sealed class Breadboard(IBoard board)
{
    private readonly List<Part> parts = [];
    private readonly List<I2cBus> busesByHand = [];

    public IBoard Board { get; } = board;

    public IReadOnlyList<Part> Parts => parts;

    public Wire this[PortPin pin] => Board.Port(pin.Port)[pin.Number];

    public Wire FindWire(string name) => this[Board.Pinout.FindAny(name)];

    public Part FindPart(string name) => parts.Count > 0
        ? parts.Named(name, "part")
        : throw new InputException($"There is no part '{PlainText.Of(name)}', nor any other. Add it with --part.");

    /// <summary>Null for the usual one.</summary>
    public I2cBus FindI2cBus(string? name) =>
        Board.I2cBuses.Where(each => name is null || name.Equals(each.Name, StringComparison.OrdinalIgnoreCase))
            .Select(each => each.Bus).FirstOrDefault()
        ?? throw new InputException(
            $"Unknown bus '{PlainText.Of(name ?? "i2c")}'. Choose one of: "
            + $"{string.Join(", ", Board.I2cBuses.Select(each => each.Name))}; or give sda and scl.");

    /// <summary>
    /// The bus on these wires: the chip's own if it comes out there, or else one for toggling by hand.
    /// </summary>
    public I2cBus I2cBusOn(Wire clock, Wire data)
    {
        if (clock == data)
        {
            throw new InputException("sda and scl are the same pin. Give each its own.");
        }
        var bus = Board.I2cBuses.Select(each => each.Bus).Concat(busesByHand)
            .FirstOrDefault(each => each.IsOn(clock, data));
        if (bus is null)
        {
            busesByHand.Add(bus = new I2cBus());
            bus.AddPins(clock, data);
        }
        return bus;
    }

    public Part Add(PartDescription description)
    {
        if (parts.Exists(part => part.Name.Equals(description.Name, StringComparison.OrdinalIgnoreCase)))
        {
            throw new InputException($"Two parts are called '{description.Name}'. Give one another with name=.");
        }
        var socket = new Socket(this, description);
        try
        {
            parts.Add(description.Kind.Create(socket));
            return parts[^1];
        }
        catch (InputException)
        {
            socket.Dispose();
            throw;
        }
    }

    public void Remove(Part part)
    {
        parts.Remove(part);
        part.Socket.Dispose();
    }
}
