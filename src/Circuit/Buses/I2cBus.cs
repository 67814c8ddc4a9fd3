namespace RenodeLcd.Circuit;

/// <summary>
/// The devices on one I2C bus. A chip's master finds them here, and so does firmware that toggles the bus's pins.
/// </summary>
internal sealed class I2cBus : IPersistent
{
    public const int HighestAddress = 0x7F;

    private readonly long[] calls = new long[HighestAddress + 1];
    private readonly SortedDictionary<int, II2cDevice> devices = [];
    private readonly List<I2cPins> pins = [];
    private Action? startAsked;

    public IEnumerable<int> Addresses => devices.Keys;

    /// <summary>The address that firmware last called by toggling pins, if nobody answered.</summary>
    public int? UnansweredByHand { get; internal set; }

    /// <summary>A master may come out on several pairs. The first is taken to have the bus's pull-ups.</summary>
    public void AddPins(Wire clock, Wire data)
    {
        pins.Add(new I2cPins(this, clock, data, hasPullUps: pins.Count == 0));
        if (devices.Count > 0)
        {
            pins[^1].Attach();
        }
    }

    public bool IsOn(Wire clock, Wire data) => pins.Exists(pair => (pair.Clock, pair.Data) == (clock, data));

    public II2cDevice? Find(int address) => devices.GetValueOrDefault(address);

    /// <summary>A master sends an address. Returns the acknowledge.</summary>
    public bool Call(int address, bool isRead)
    {
        calls[address & HighestAddress]++;
        return Find(address)?.Start(isRead) == true;
    }

    /// <summary>How often it was called, since the start or a snapshot.</summary>
    public long CallsTo(int address) => calls[address];

    /// <summary>A device brings the bus's pull-ups with it, which some drivers look for before they start.</summary>
    /// <param name="address">Seven bits.</param>
    public void Attach(int address, II2cDevice device)
    {
        if (!devices.TryAdd(address, device))
        {
            throw new InputException($"Another device is at I2C address 0x{address:X2}. Give each its own.");
        }
        startAsked += device.ExpectStart;
        pins.ForEach(pair => pair.Attach());
    }

    /// <summary>A master calls this within the firmware's own access, ahead of what follows on the wires.</summary>
    public void AskForStart() => startAsked?.Invoke();

    /// <summary>
    /// For pins that were found to be a bus only as the clock rose on the last bit of this address byte.
    /// </summary>
    public void Join(byte firstByte) => pins[0].Join(firstByte);

    public void Detach(int address)
    {
        if (devices.Remove(address, out var device))
        {
            startAsked -= device.ExpectStart;
        }
    }

    /// <summary>A transfer by hand that is under way. Whoever has a device on the bus saves it.</summary>
    public void Persist(StateArchive archive)
    {
        for (var index = 0; index < pins.Count; index++)
        {
            archive.Child($"pins{index}", pins[index]);
        }
    }
}
