using RenodeLcd.Avr;

namespace RenodeLcd.Cli;

/// <summary>The wires between the built-in AVR and a display.</summary>
internal static class AvrHarness
{
    /// <summary>Returns the power switch of the display and its backpack.</summary>
    public static Action<long> Connect(Microcontroller chip, Display display, Wiring wiring) => wiring switch
    {
        I2cWiring i2c => ConnectI2c(chip, (I2cBackpack)Backpack.Create(display, i2c.Map), i2c.Address),
        SpiWiring spi => ConnectSpi(chip, new ShiftRegister(display, spi.Map), spi.Inputs),
        _ => ConnectPorts(chip, display, (GpioWiring)wiring),
    };

    private static Action<long> ConnectI2c(Microcontroller chip, I2cBackpack backpack, int address)
    {
        chip.Twi.Attach(address, new I2cDevice(chip, backpack));
        return backpack.PowerCycle;
    }

    private static Action<long> ConnectSpi(Microcontroller chip, ShiftRegister register, IReadOnlyList<PortPin> inputs)
    {
        void OnRise(PortPin pin, Action action) => chip.Ports[pin.Port].OnEdge((byte)(1 << pin.Number), isHigh =>
        {
            if (isHigh)
            {
                action();
            }
        });

        OnRise(inputs[0], () => register.Latch(chip.Nanoseconds));
        if (inputs is [_, var data, var clock])
        {
            OnRise(clock, () => register.ShiftBit((chip.Ports[data.Port].PinLevels >> data.Number & 1) != 0));
        }
        else
        {
            chip.Spi.Device = new SpiDevice(register);
        }
        return register.PowerCycle;
    }

    private static Action<long> ConnectPorts(Microcontroller chip, Display display, GpioWiring wiring)
    {
        var links = wiring.Wires.GroupBy(wire => wire.From.Port)
            .Select(wires => new PortLink(chip.Ports[wires.Key], wires))
            .ToArray();
        foreach (var link in links)
        {
            var port = link.Port;
            port.OutputsChanged += () =>
            {
                var (outputs, driven, pulledUp) = (port.OutputLevels, port.DrivenPins, port.PulledUpPins);
                if (link.Wiring.TryMerge(display.Wires, outputs, driven, pulledUp, out var levels, out var floating))
                {
                    display.SetPins(levels, floating, chip.Nanoseconds);
                    Answer(display, links);
                }
            };
            port.Sampling += () =>
            {
                if (link.IsHeld)
                {
                    link.Hold(display.DrivenPins, display.Sample(chip.Nanoseconds));
                }
            };
        }
        return time =>
        {
            display.PowerCycle(time);
            Answer(display, links);
        };
    }

    private static void Answer(Display display, PortLink[] links)
    {
        var driven = display.DrivenPins;
        foreach (var link in links)
        {
            if (driven != Pins.None || link.IsHeld)
            {
                link.Hold(driven, display.OutputAt(display.Now));
            }
        }
    }

    private sealed class PortLink
    {
        private byte heldBits;

        public PortLink(Port port, IEnumerable<(HeaderPin To, PortPin From)> wires)
        {
            Port = port;
            foreach (var (to, from) in wires)
            {
                Wiring.Add(from.Number, to.Pin);
            }
        }

        public Port Port { get; }

        public PortWiring Wiring { get; } = new();

        public bool IsHeld => heldBits != 0;

        public void Hold(Pins driven, Pins levels)
        {
            var bits = (byte)Wiring.ToBits(driven);
            Port.ReleaseInputs((byte)(heldBits & ~bits));
            Port.DriveInputs(bits, (byte)Wiring.ToBits(levels));
            heldBits = bits;
        }
    }

    private sealed class I2cDevice(Microcontroller chip, I2cBackpack backpack) : II2cDevice
    {
        public bool Start(bool isRead)
        {
            backpack.EndTransfer();
            return true;
        }

        public bool Write(byte value)
        {
            backpack.Write(value, chip.Nanoseconds);
            return true;
        }

        public byte Read() => backpack.Read(chip.Nanoseconds);

        public void Finish() => backpack.EndTransfer();
    }

    private sealed class SpiDevice(ShiftRegister register) : ISpiDevice
    {
        public byte Exchange(byte value)
        {
            register.ShiftByte(value);
            return 0;
        }
    }
}
