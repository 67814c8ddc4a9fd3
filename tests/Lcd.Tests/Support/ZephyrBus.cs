namespace RenodeLcd.Lcd.Tests;

/// <summary>
/// What Zephyr's auxdisplay driver for the HD44780 puts on the wires. It moves one pin at a time, and every wait is a
/// sleep of the kernel, which ends at a tick and lasts at least one whole tick.
/// </summary>
internal sealed class ZephyrBus(Bench bench, long tick)
{
    private const long PinCall = 500;

    // The newer binding gives its three waits around E in nanoseconds. Any such value sleeps for the same one tick.
    private const long Moment = 1;

    /// <summary>The older driver, which never reads, and holds E for 800 µs and then waits 100 µs.</summary>
    public bool IsOlder { get; init; }

    /// <summary>Whether DB7 still has the busy flag after E has fallen. The driver pulls it down.</summary>
    public bool KeepsFlagAfterPulse { get; init; }

    public int BusyPolls { get; private set; }

    private bool Polls => !IsOlder && bench.Display.Wires.Wired.HasAny(Pins.RW);

    public void Initialise()
    {
        var function = bench.IsFourBit ? 0x28 : 0x38;
        long[] pauses = !IsOlder ? [4100, 100, 100] : bench.IsFourBit ? [0, 0] : [];
        foreach (var pause in pauses)
        {
            Lone(0x30);
            Sleep(pause * Microsecond);
        }
        if (bench.IsFourBit)
        {
            Lone(0x20);
        }
        foreach (var code in IsOlder ? [function, 0x0C, 0x06, 0x01] : (int[])[function, 0x08, 0x01, 0x06, 0x0C])
        {
            Command(code);
        }
    }

    public void Command(int code)
    {
        Transfer(Pins.None, code);
        Sleep(code == 0x01 ? 5 * Millisecond : 0);
    }

    public void Print(string text) => Array.ForEach(text.ToCharArray(), character => Transfer(Pins.RS, character));

    private void Lone(int lines)
    {
        Put(Pins.None, [lines]);
        Sleep(IsOlder ? 0 : 37 * Microsecond);
    }

    private void Transfer(Pins select, int value)
    {
        if (Polls)
        {
            Poll();
        }
        Put(select, bench.IsFourBit ? [value & 0xF0, value << 4] : [value]);
        Sleep(Polls || IsOlder ? 0 : (value == 0x01 ? 1520 : 37) * Microsecond);
    }

    private void Put(Pins select, int[] pulses)
    {
        if (!IsOlder)
        {
            Address(select);
        }
        foreach (var lines in pulses)
        {
            foreach (var pin in DataPins())
            {
                Move(((byte)lines).ToDataPins(), pin);
            }
            if (IsOlder)
            {
                Move(select, Pins.RS);
            }
            Pulse();
        }
    }

    // The data pins become outputs again before R/W falls, while E is low.
    private void Poll()
    {
        Turn(toInputs: true);
        Address(Pins.RW);
        for (var isBusy = true; isBusy; BusyPolls += isBusy ? 1 : 0)
        {
            isBusy = Pulse() >= 0x80 && KeepsFlagAfterPulse;
            if (bench.IsFourBit)
            {
                Pulse();
            }
        }
        Turn(toInputs: false);
    }

    private void Turn(bool toInputs)
    {
        foreach (var pin in DataPins())
        {
            bench.Floating = toInputs ? bench.Floating | pin : bench.Floating & ~pin;
            Move(bench.Levels, pin);
        }
    }

    private void Address(Pins levels)
    {
        Move(levels, Pins.RS);
        Move(levels, Pins.RW);
        Sleep(Moment);
    }

    private byte Pulse()
    {
        Move(Pins.E, Pins.E);
        Sleep(IsOlder ? 800 * Microsecond : Moment);
        var lines = bench.Display.OutputAt(bench.Time).ToByte();
        Move(Pins.None, Pins.E);
        Sleep(IsOlder ? 100 * Microsecond : Moment);
        return lines;
    }

    private IEnumerable<Pins> DataPins() =>
        Enumerable.Range(0, bench.IsFourBit ? 4 : 8).Select(index => ((byte)(0x80 >> index)).ToDataPins());

    private void Move(Pins levels, Pins pin) => bench.After(PinCall, levels, pin);

    private void Sleep(long duration)
    {
        if (duration > 0)
        {
            bench.Time = (bench.Time / tick + (duration + tick - 1) / tick + 1) * tick;
        }
    }
}
