namespace RenodeLcd.Lcd.Bus;

/// <summary>The wires from one port, of up to 32 pins, to a display. Bit n of a mask is the port's pin n.</summary>
internal sealed class PortWiring
{
    // For each value of each byte of the port, its pins. Every store looks them up twice.
    private readonly Pins[] pinsByByte = new Pins[sizeof(uint) << 8];
    private (uint Bit, Pins Pin)[] wires = [];

    public Pins Wired { get; private set; }

    public void Add(int portPin, Pins pin)
    {
        wires = [.. wires, (1u << portPin, pin)];
        Wired |= pin;
        var (byteNumber, bit) = Math.DivRem(portPin, 8);
        var table = pinsByByte.AsSpan(byteNumber % sizeof(uint) << 8);
        for (var value = 0; value <= byte.MaxValue; value++)
        {
            table[value] |= (value >> bit & 1) != 0 ? pin : Pins.None;
        }
    }

    public Pins ToPins(uint bits) => pinsByByte[(byte)bits] | pinsByByte[0x100 | (byte)(bits >> 8)]
        | pinsByByte[0x200 | (byte)(bits >> 16)] | pinsByByte[0x300 | bits >> 24];

    public uint ToBits(Pins pins)
    {
        var bits = 0u;
        foreach (var (bit, pin) in wires)
        {
            bits |= pins.HasAny(pin) ? bit : 0;
        }
        return bits;
    }

    /// <summary>The display's pins once this port's outputs are as given. False if that changes none of them.</summary>
    /// <param name="pulledUp">Pins that the board pulls high when they are let go, which matters for E alone.</param>
    public bool TryMerge(Wires present, uint outputs, uint driven, uint pulledUp, out Pins levels, out Pins floating)
    {
        var drivenPins = ToPins(driven);
        var high = ToPins(outputs & driven);
        if ((Wired & ~drivenPins).HasAny(Pins.Enables))
        {
            var pulledEnables = ToPins(pulledUp) & ~drivenPins & Pins.Enables;
            (drivenPins, high) = (drivenPins | pulledEnables, high | pulledEnables);
        }
        levels = present.Levels & ~Wired | high;
        floating = ~(present.Driven & ~Wired | drivenPins);
        return drivenPins != (present.Driven & Wired) || high != (present.Levels & drivenPins);
    }
}
