namespace RenodeLcd.Avr;

/// <summary>The "Digital Input Disable Registers": a pin reads 0 in PINx while its bit is set.</summary>
internal static class DigitalInputDisable
{
    public static void Connect(Chip chip, IoSpace io)
    {
        foreach (var (name, pins) in chip.DigitalInputDisables)
        {
            var disabled = io.Register(name);
            disabled.WritableBits = (byte)((1 << pins.Length) - 1);
            foreach (var port in pins.Select(pin => pin.Port).Distinct())
            {
                var input = io.Register($"PIN{port}");
                var levels = input.Source!;
                input.Source = () => (byte)(levels() & ~MaskOf(port, pins, disabled.Value));
            }
        }
    }

    private static int MaskOf(char port, PortPin[] pins, int bits)
    {
        var mask = 0;
        for (var index = 0; bits >> index != 0 && index < pins.Length; index++)
        {
            mask |= ((bits >> index) & 1) != 0 && pins[index].Port == port ? pins[index].Mask : 0;
        }
        return mask;
    }
}
