namespace RenodeLcd.Lcd.Backpacks;

/// <summary>
/// The I2C side of an AiP31068. It stands where a backpack would, and gives the controller each byte as one pulse on
/// eight lines. It cannot be read. Not emulated: its SPI mode, and the limit on the bus's speed.
/// </summary>
internal sealed class Aip31068 : I2cBackpack
{
    public const int Address = 0x3E;

    private const byte EightBit = 0x10;

    private readonly ControlBytes framing = new();

    public Aip31068(Display display) : base(display, BackpackMap.BuiltIn) => PowerOn(0);

    public override bool AcknowledgesReads => false;

    protected override void Receive(byte value, long time)
    {
        if (!framing.Take(value))
        {
            return;
        }
        // DL is about a parallel bus, and drivers send either value.
        var isFunctionSet = !framing.IsData && new Instruction(value).Kind is InstructionKind.FunctionSet;
        var lines = (isFunctionSet ? (byte)(value | EightBit) : value).ToDataPins()
            | (framing.IsData ? Pins.RS : Pins.None);
        Display.SetPins(lines, Pins.None, time);
        Display.SetPins(lines | Pins.E, Pins.None, time);
        Display.SetPins(lines, Pins.None, time);
    }

    public override byte Read(long time) => byte.MaxValue;

    protected override void TransferEnded() => framing.EndTransfer();

    public override void Persist(StateArchive archive) => framing.Persist(archive);

    protected override void PowerOn(long time)
    {
        framing.EndTransfer();
        Display.SetPins(Pins.None, Pins.None, time);
    }
}
