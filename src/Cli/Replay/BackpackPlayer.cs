namespace RenodeLcd.Cli;

/// <summary>Where a backpack is in a capture.</summary>
internal sealed record ProbedBackpack(Probe Sda, Probe Scl, int Address, BackpackMap Map);

/// <summary>Plays a capture of SDA and SCL into a backpack, whose pins then drive the display.</summary>
internal sealed class BackpackPlayer(Display display, ProbedBackpack probed) : Player(display)
{
    private readonly I2cBackpack backpack = (I2cBackpack)Backpack.Create(display, probed.Map);
    private readonly RecordedBusyFlag busyFlag = new(display);
    private readonly ProbedBits bus = new([probed.Sda, probed.Scl]);
    private readonly I2cDecoder decoder = new();

    public void Deliver(I2cByte sent)
    {
        if (sent.IsAddress)
        {
            backpack.EndTransfer();
        }
        else if (sent.IsRead)
        {
            if (probed.Map.Expander is Expander.Pcf8574)
            {
                busyFlag.Follow(Display.Wires.Levels, probed.Map.ToPins(sent.Value), sent.Time);
            }
            backpack.Read(sent.Time);
        }
        else if (sent.IsAcknowledged)
        {
            backpack.Write(sent.Value, sent.Time);
        }
    }

    protected override bool Apply(ReadOnlySpan<char> identifier, ReadOnlySpan<char> value) =>
        bus.Apply(identifier, value);

    protected override void Store()
    {
        if (decoder.Follow(Time, sda: (bus.Levels & 1) != 0, scl: (bus.Levels & 2) != 0) is { } sent
            && sent.Address == probed.Address)
        {
            Deliver(sent);
        }
    }
}
