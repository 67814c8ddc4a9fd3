using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>The JTAG port, as far as it takes four pins from firmware: by the JTAGEN fuse, until JTD is set.</summary>
internal sealed class Jtag : IOnChipPeripheral
{
    private const int DataOut = 2;

    private readonly IReadOnlyList<PortPin> pins;
    private readonly ChipParts parts;
    private readonly Fuses fuses;
    private readonly Bit disable;
    private readonly Clock.Alarm secondWriteEnd;
    private readonly byte mask;
    private bool firstWrite;

    public Jtag(IReadOnlyList<PortPin> pins, Fuses fuses, ChipParts parts)
    {
        (this.pins, this.fuses, this.parts) = (pins, fuses, parts);
        mask = (byte)pins.Sum(pin => pin.Mask);
        disable = parts.Io.Bit("JTD").AsReadOnly();
        secondWriteEnd = parts.Clock.CreateAlarm("jtagDisable", () => { });
        disable.Register.Written += Control;

        var letter = pins[0].Port;
        var (input, direction, output) = (Register("PIN"), Register("DDR"), Register("PORT"));
        var levels = input.Source!;
        input.Source = () => (byte)(levels() & (IsOn ? ~mask : byte.MaxValue));
        output.Writing += value =>
        {
            if (IsOn && ((value ^ output.Value) & direction.Value & mask) != 0)
            {
                parts.Io.WarnOnce(
                    $"{pins[0]} to {pins[^1]} belong to JTAG, so PORT{letter} does not reach them. Unprogram the "
                    + $"JTAGEN fuse, or write JTD in {disable.Register.Name} twice within four cycles.");
            }
        };

        IoRegister Register(string kind) => parts.Io.Register(kind + letter);
    }

    private bool IsOn => fuses.EnablesJtag && !disable.IsSet;

    public void Reset() => TakePins();

    public void Persist(StateArchive archive) => archive.Value("firstWrite", ref firstWrite);

    // JTD changes only when the same value is written twice within four cycles.
    private void Control(byte value)
    {
        if (secondWriteEnd.IsSet && firstWrite == disable.IsSetIn(value))
        {
            disable.IsSet = firstWrite;
            TakePins();
        }
        firstWrite = disable.IsSetIn(value);
        secondWriteEnd.SetAfterTimedSequence();
    }

    private void TakePins()
    {
        foreach (var pin in pins)
        {
            parts.Claim(pin, PinOwners.Jtag, isOutput: IsOn ? false : null);
        }
        parts.Ports[pins[0].Port].FollowJtag(
            pulledUpPins: (byte)(IsOn ? mask & ~pins[DataOut].Mask : 0),
            fusedPins: (byte)(fuses.IsJtagKnown || disable.IsSet ? 0 : mask));
    }
}
