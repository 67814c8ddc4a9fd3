namespace RenodeLcd.Cli;

/// <summary>How far a run or a replay has come, and what it has given so far.</summary>
internal sealed class RunState(Display display)
{
    /// <summary>Of more than this on the UARTs, the end is kept.</summary>
    public const int MostSerialBytes = 1 << 20;

    private readonly Queue<byte> serial = new();

    public Display Display { get; set; } = display;

    public long Time { get; set; }

    public bool HasTriggered { get; set; }

    /// <summary>Why the CPU stopped, if it did.</summary>
    public string? Fault { get; set; }

    public bool HasStopped => HasTriggered || Fault is not null;

    public bool WasDriven => Display.History.Count > 0;

    /// <summary>A display that is on only for a moment of its initialisation was not.</summary>
    public bool WasSwitchedOn => Display.Drawing.HasBeenOn;

    /// <summary>What the emulator has to say about the firmware, such as a register that it does not model.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>By port, the outputs that have changed.</summary>
    public SortedDictionary<char, uint> ToggledPins { get; } = [];

    public string Serial => System.Text.Encoding.UTF8.GetString(serial.ToArray());

    public void AddSerial(byte value)
    {
        if (serial.Count == MostSerialBytes)
        {
            serial.Dequeue();
        }
        serial.Enqueue(value);
    }
}
