namespace RenodeLcd.Lcd.Backpacks;

/// <summary>
/// What the MCP23008 and MCP23017 share: eleven registers for each port of eight pins. The first byte of a write
/// selects one. Interrupts are not emulated.
/// </summary>
internal abstract class McpExpander : I2cBackpack
{
    protected const int RegisterCount = 11;

    private const int Inputs = 0x00;
    private const int Polarity = 0x01;
    private const int Configuration = 0x05;
    private const int PullUps = 0x06;
    private const int InterruptFlags = 0x07;
    private const int Port = 0x09;
    private const int OutputLatch = 0x0A;

    private const byte SequentialOperationDisabled = 0x20;

    private readonly byte[] registers;
    private readonly byte configurationBits;
    private readonly Driver driver;
    private byte pointer;
    private bool hasPointer;

    protected McpExpander(Display display, BackpackMap map, int portCount, byte configurationBits) : base(display, map)
    {
        (registers, this.configurationBits) = (new byte[portCount * RegisterCount], configurationBits);
        driver = new Driver(map);
        PowerOn(0);
    }

    /// <summary>Gives the pins that keys hold at ground.</summary>
    public Func<int> Grounded { get; set; } = () => 0;

    /// <summary>The pins that light a backlight.</summary>
    protected int Lights => Map.Lights(AllPorts(OutputLatch), floating: AllPorts(Inputs));

    /// <summary>The ports share this one register.</summary>
    protected byte Settings => registers[Configuration];

    protected bool IsSequential => (Settings & SequentialOperationDisabled) == 0;

    protected override void Receive(byte value, long time)
    {
        if (!hasPointer)
        {
            (pointer, hasPointer) = (value, true);
            return;
        }

        var (port, register) = Locate(pointer);
        switch (register)
        {
            case Inputs or Port or OutputLatch:
                registers[port * RegisterCount + (register is Inputs ? Inputs : OutputLatch)] = value;
                DriveOutputs(time);
                break;
            case Configuration:
                registers[Configuration] = (byte)(value & configurationBits);
                break;
            case < InterruptFlags:
                registers[port * RegisterCount + register] = value;
                break;
        }
        pointer = (byte)After(pointer);
    }

    public override byte Read(long time)
    {
        var (port, register) = Locate(pointer);
        pointer = (byte)After(pointer);
        return register switch
        {
            Port => (byte)(ReadPins(time) >> 8 * port),
            Configuration => Settings,
            < RegisterCount => registers[port * RegisterCount + register],
            _ => 0,
        };
    }

    protected override void TransferEnded() => hasPointer = false;

    public override void Persist(StateArchive archive)
    {
        archive.Values<byte>("registers", registers);
        archive.Value("pointer", ref pointer);
        archive.Value("hasPointer", ref hasPointer);
    }

    /// <summary>An address that has no register gives one beyond the last.</summary>
    protected abstract (int Port, int Register) Locate(int address);

    protected abstract int After(int address);

    protected sealed override void PowerOn(long time)
    {
        for (var index = 0; index < registers.Length; index++)
        {
            registers[index] = index % RegisterCount is Inputs ? byte.MaxValue : (byte)0;
        }
        (pointer, hasPointer) = (0, false);
        DriveOutputs(time);
    }

    private int AllPorts(int register) =>
        registers[register] | (registers.Length > RegisterCount ? registers[RegisterCount + register] << 8 : 0);

    private void DriveOutputs(long time)
    {
        var (levels, inputs) = (AllPorts(OutputLatch), AllPorts(Inputs));
        Display.PinRules.Follow(driver, Map.ToPins(~inputs), Map.ToPins(levels & inputs), time);
        Drive(levels, floating: inputs, time);
    }

    private int ReadPins(long time)
    {
        var pulledUp = AllPorts(PullUps) | Map.MaskOf(Pins.Data | Pins.Address);
        var inputs = pulledUp & ~(SampleLowBits(time) | Grounded()) ^ AllPorts(Polarity);
        return inputs & AllPorts(Inputs) | AllPorts(OutputLatch) & ~AllPorts(Inputs);
    }

    private sealed class Driver(BackpackMap map) : PinDriver
    {
        public override string OutputCure => "clear its bit in the expander's IODIR";

        public override string NameOf(Pins pin) => $"the expander's pin {int.Log2(map.MaskOf(pin))}";
    }
}
