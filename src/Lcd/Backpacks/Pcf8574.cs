namespace RenodeLcd.Lcd.Backpacks;

/// <summary>
/// Its pins are quasi-bidirectional: a 1 is a weak pull-up, which the display can pull low. They are all high at
/// power-on, and change at the acknowledge of each byte. Not emulated: the INT pin, and the limit on the bus's speed.
/// </summary>
internal sealed class Pcf8574 : I2cBackpack
{
    private byte latch;

    public Pcf8574(Display display, BackpackMap map) : base(display, map) => PowerOn(0);

    protected override void Receive(byte value, long time)
    {
        latch = value;
        Drive(value, floating: value & Map.ToBits(Pins.Data), time);
    }

    public override byte Read(long time) => (byte)(latch & ~SampleLowBits(time));

    public override void Persist(StateArchive archive) => archive.Value("latch", ref latch);

    protected override void PowerOn(long time) => Receive(0xFF, time);
}
