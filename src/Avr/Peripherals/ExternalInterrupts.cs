namespace RenodeLcd.Avr;

/// <summary>
/// "External Interrupts": INTn and PCINTn. They fire on outputs too, and a flag is set in the cycle of its edge. Not
/// modelled: the delay of their synchronisers, and that some edges cannot wake the chip from the deeper sleep modes.
/// </summary>
internal static class ExternalInterrupts
{
    private enum Sense
    {
        LowLevel,
        AnyChange,
        FallingEdge,
        RisingEdge,
    }

    public static void Connect(Chip chip, ChipParts parts)
    {
        for (var number = 0; number < chip.ExternalInterrupts.Count; number++)
        {
            ConnectPin(number, chip.ExternalInterrupts[number], parts);
        }
        for (var number = 0; number < chip.PinChangeGroups.Count; number++)
        {
            ConnectPinChange(number, chip.PinChangeGroups[number], parts);
        }
    }

    private static void ConnectPin(int number, PortPin pin, ChipParts parts)
    {
        var port = parts.Ports[pin.Port];
        var enable = parts.Io.Bit($"INT{number}");
        var flag = parts.Io.Bit($"INTF{number}").AsFlag();
        // The ATmega16's INT2 knows only edges, and has one bit to choose between them.
        var edgeSelect = parts.Io.FindBit($"ISC{number}");
        var senseSelect = edgeSelect is null ? parts.Io.Field($"ISC{number}") : new BitField([edgeSelect]);
        Sense Chosen() => (edgeSelect is null ? Sense.LowLevel : Sense.FallingEdge) + senseSelect.Value;

        var refresh = parts.Interrupts.Connect(
            $"INT{number}",
            () => enable.IsSet && (Chosen() == Sense.LowLevel ? (port.PinLevels & pin.Mask) == 0 : flag.IsSet),
            () => flag.IsSet = false,
            [enable.Register, flag.Register, .. senseSelect.Registers]);

        parts.OnEdge(pin, isHigh =>
        {
            var sense = Chosen();
            if (sense == Sense.AnyChange || sense == (isHigh ? Sense.RisingEdge : Sense.FallingEdge))
            {
                flag.IsSet = true;
            }
            refresh();
        });
    }

    private static void ConnectPinChange(int number, PortPin[] pins, ChipParts parts)
    {
        var mask = parts.Io.Register($"PCMSK{number}");
        var flag = parts.Io.Bit($"PCIF{number}").AsFlag();
        parts.Interrupts.ConnectFlag($"PCINT{number}", flag, parts.Io.Bit($"PCIE{number}"));
        foreach (var port in pins.GroupBy(pin => pin.Port))
        {
            var (shift, members) = (Array.IndexOf(pins, port.First()), port.Sum(pin => pin.Mask));
            parts.Ports[port.Key].Wires.LevelsChanged += changed =>
            {
                if ((changed & members & (mask.Value >> shift)) != 0)
                {
                    flag.IsSet = true;
                }
            };
        }
    }
}
