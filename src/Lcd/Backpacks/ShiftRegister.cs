namespace RenodeLcd.Lcd.Backpacks;

/// <summary>
/// A 74HC595: bits move in at QA, and reach the pins when the latch clock rises. It takes any speed, and powers up with
/// zeros. Not emulated: the clear and output-enable pins, and the serial output.
/// </summary>
internal sealed class ShiftRegister : Backpack
{
    private byte shifted;

    public ShiftRegister(Display display, BackpackMap map) : base(display, map) => PowerOn(0);

    public void ShiftBit(bool bit) => shifted = (byte)(shifted << 1 | (bit ? 1 : 0));

    /// <summary>Eight clocks, the most significant bit first.</summary>
    public void ShiftByte(byte value) => shifted = value;

    public void Latch(long time)
    {
        Rules.Hear(shifted, isFirst: true, time);
        Drive(shifted, floating: 0, time);
    }

    public override void Persist(StateArchive archive) => archive.Value("shifted", ref shifted);

    protected override void PowerOn(long time)
    {
        shifted = 0;
        Drive(shifted, floating: 0, time);
    }
}
