using RenodeLcd.Circuit;

namespace RenodeLcd.Lcd.Bus;

/// <summary>A board's chip as the driver of a display's pins.</summary>
internal sealed class BoardDriver(IBoard board, (Pins Pin, Wire Wire)[] wires) : PinDriver
{
    // An Arduino's pins 0 and 1 lead to its serial port.
    private const int SerialPins = 2;

    // An Arduino, which numbers its pins, is sold with JTAG off.
    private readonly bool isSoldWithJtag = board.Pinout.Numbered.Count == 0;
    private Pins takenAsShipped;

    public override string OutputCure => wires[0].Wire.Port.Advice.MakeOutput;

    public override string JtagCure => wires[0].Wire.Port.Advice.FreeJtag;

    /// <summary>As of the latest <see cref="Refresh"/>.</summary>
    public override Pins TakenAsShipped => takenAsShipped;

    public override IEnumerable<string> FreePins
    {
        get
        {
            var pinout = board.Pinout;
            return (pinout.Numbered.Count > 0 ? pinout.Numbered.Skip(SerialPins) : pinout.Pins)
                .Where(pin => WireAt(pin) is { Owner: null, IsAttached: false, IsDrivenByChip: false } wire
                    && (wire.Port.Control.TakenAsShipped & wire.Mask) == 0)
                .Select(pinout.Describe);
        }
    }

    /// <summary>Tells the rules what the ports' registers hold now.</summary>
    public void Refresh(Display display, long time)
    {
        var (inputs, levels, fused) = (Pins.None, Pins.None, Pins.None);
        foreach (var (pin, wire) in wires)
        {
            var control = wire.Port.Control;
            inputs |= (control.Outputs & wire.Mask) == 0 ? pin : Pins.None;
            levels |= (control.Unheeded & wire.Mask) != 0 ? pin : Pins.None;
            fused |= (control.TakenAsShipped & wire.Mask) != 0 ? pin : Pins.None;
        }
        takenAsShipped = isSoldWithJtag ? fused : Pins.None;
        display.PinRules.Follow(this, display.Wires.Wired & ~inputs, levels, time);
    }

    public override string NameOf(Pins pin)
    {
        var pinout = board.Pinout;
        return pinout.Describe(pinout.Pins.First(each => WireAt(each) == WireTo(pin)));
    }

    public override string? OwnerOf(Pins pin) => WireTo(pin)?.Owner;

    private Wire WireAt(PortPin pin) => board.Port(pin.Port)[pin.Number];

    private Wire? WireTo(Pins pin)
    {
        foreach (var each in wires)
        {
            if (each.Pin == pin)
            {
                return each.Wire;
            }
        }
        return null;
    }
}
