namespace RenodeLcd.Lcd.Backpacks;

/// <summary>The first byte of a write selects a register. Interrupts are not emulated.</summary>
internal sealed class Mcp23008 : I2cBackpack
{
    private const int Inputs = 0x00;
    private const int Polarity = 0x01;
    private const int Configuration = 0x05;
    private const int PullUps = 0x06;
    private const int InterruptFlags = 0x07;
    private const int Port = 0x09;
    private const int OutputLatch = 0x0A;

    private const byte ConfigurationBits = 0x3E;
    private const byte SequentialOperationDisabled = 0x20;

    private readonly byte[] registers = new byte[OutputLatch + 1];
    private byte pointer;
    private bool hasPointer;

    public Mcp23008(Display display, BackpackMap map) : base(display, map) => PowerOn(0);

    public override void Write(byte value, long time)
    {
        if (!hasPointer)
        {
            (pointer, hasPointer) = (value, true);
            return;
        }

        switch (pointer)
        {
            case Inputs or Port or OutputLatch:
                registers[pointer is Inputs ? Inputs : OutputLatch] = value;
                DriveOutputs(time);
                break;
            case Configuration:
                registers[Configuration] = (byte)(value & ConfigurationBits);
                break;
            case < InterruptFlags:
                registers[pointer] = value;
                break;
        }
        Advance();
    }

    public override byte Read(long time)
    {
        var value = pointer is Port ? ReadPort(time) : pointer < registers.Length ? registers[pointer] : (byte)0;
        Advance();
        return value;
    }

    public override void EndTransfer() => hasPointer = false;

    public override void Persist(StateArchive archive)
    {
        archive.Values<byte>("registers", registers);
        archive.Value("pointer", ref pointer);
        archive.Value("hasPointer", ref hasPointer);
    }

    protected override void PowerOn(long time)
    {
        Array.Clear(registers);
        registers[Inputs] = 0xFF;
        (pointer, hasPointer) = (0, false);
        DriveOutputs(time);
    }

    private void DriveOutputs(long time) => Drive(registers[OutputLatch], floating: registers[Inputs], time);

    private byte ReadPort(long time)
    {
        var pulledUp = registers[PullUps] | Map.ToBits(Pins.Data | Pins.Address);
        var inputs = pulledUp & ~SampleLowBits(time) ^ registers[Polarity];
        return (byte)(inputs & registers[Inputs] | registers[OutputLatch] & ~registers[Inputs]);
    }

    private void Advance()
    {
        if ((registers[Configuration] & SequentialOperationDisabled) == 0)
        {
            pointer = (byte)(pointer >= OutputLatch ? 0 : pointer + 1);
        }
    }
}
