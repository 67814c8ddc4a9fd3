namespace RenodeLcd.Circuit.Parts;

/// <summary>
/// A switch, a jumper or a resistor. It beats the chip's own pulls, and gives way to whatever drives.
/// </summary>
internal sealed class Level : Part
{
    public Level(Socket socket) : base(socket)
    {
        var lead = socket.Lead("pin");
        Adjustable("value", "1", value => lead.Signal = value switch
        {
            "0" => Signal.PullDown,
            "1" => Signal.PullUp,
            _ => throw new InputException($"'{value}' is not a value for a level. Choose 0 or 1."),
        });
    }
}
