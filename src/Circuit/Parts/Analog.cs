namespace RenodeLcd.Circuit.Parts;

/// <summary>A steady voltage, as from a potentiometer, an LM35 or a divider. It has no impedance or noise.</summary>
internal sealed class Analog : Part
{
    public Analog(Socket socket) : base(socket)
    {
        var lead = socket.Lead("pin");
        Adjustable("volts", "0", volts =>
            lead.SetVolts(Quantity.Number(volts, "volts", 0, socket.Supply, "V"), socket.Supply));
    }
}
