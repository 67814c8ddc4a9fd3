namespace RenodeLcd.Lcd.Backpacks;

/// <summary>
/// What the MCP23008 and MCP23017 share: eleven registers for each port of eight pins. The first byte of a write
/// selects one, and pins change at the acknowledge of their byte. Not emulated: interrupts, the reset pin, and the
/// limit on the bus's speed.
/// </summary>
internal abstract class McpExpander : I2cBackpack
{
    private const byte SequentialOperationDisabled = 0x20;

    private readonly byte[] registers;
    private readonly byte configurationBits;
    private readonly Driver driver;
    private byte pointer;
    private bool hasPointer;

    protected McpExpander(Display display, BackpackMap map, int portCount, byte configurationBits) : base(display, map)
    {
        (registers, this.configurationBits) = (new byte[portCount * McpRegisters.PerPort], configurationBits);
        driver = new Driver(map);
        PowerOn(0);
    }

    /// <summary>Gives the pins that keys hold at ground.</summary>
    public Func<int> Grounded { get; set; } = () => 0;

    /// <summary>The pins that light a backlight.</summary>
    protected int Lights => Map.Lights(Latches, floating: Inputs);

    /// <summary>The ports share this one register.</summary>
    protected byte Settings => At(0, McpRegister.Configuration);

    protected bool IsSequential => (Settings & SequentialOperationDisabled) == 0;

    private int Inputs => AllPorts(McpRegister.Direction);

    private int Latches => AllPorts(McpRegister.OutputLatch);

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
            case McpRegister.Direction or McpRegister.Pins or McpRegister.OutputLatch:
                At(port, register.SetsOutputs() ? McpRegister.OutputLatch : register) = value;
                DriveOutputs(time);
                break;
            case McpRegister.Configuration:
                At(0, register) = (byte)(value & configurationBits);
                break;
            case < McpRegister.InterruptFlags:
                At(port, register) = value;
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
            McpRegister.Pins => (byte)(ReadPins(time) >> 8 * port),
            McpRegister.Configuration => Settings,
            <= McpRegister.OutputLatch => At(port, register),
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
    protected abstract (int Port, McpRegister Register) Locate(int address);

    protected abstract int After(int address);

    protected sealed override void PowerOn(long time)
    {
        for (var index = 0; index < registers.Length; index++)
        {
            var register = (McpRegister)(index % McpRegisters.PerPort);
            registers[index] = register is McpRegister.Direction ? byte.MaxValue : (byte)0;
        }
        (pointer, hasPointer) = (0, false);
        DriveOutputs(time);
    }

    private ref byte At(int port, McpRegister register) => ref registers[port * McpRegisters.PerPort + (int)register];

    private int AllPorts(McpRegister register) =>
        At(0, register) | (registers.Length > McpRegisters.PerPort ? At(1, register) << 8 : 0);

    private void DriveOutputs(long time)
    {
        var (levels, inputs) = (Latches, Inputs);
        Display.PinRules.Follow(driver, Map.ToPins(~inputs), Map.ToPins(levels & inputs), time);
        Drive(levels, floating: inputs, time);
    }

    private int ReadPins(long time)
    {
        var pulledUp = AllPorts(McpRegister.PullUps) | Map.MaskOf(Pins.Data | Pins.Address);
        var levels = pulledUp & ~(SampleLowBits(time) | Grounded());
        var sensed = levels ^ AllPorts(McpRegister.Polarity);
        return (sensed & Inputs) | (Latches & ~Inputs);
    }

    private sealed class Driver(BackpackMap map) : PinDriver
    {
        public override string OutputCure => "clear its bit in the expander's IODIR";

        public override string NameOf(Pins pin) => $"the expander's pin {int.Log2(map.MaskOf(pin))}";
    }
}
