using RenodeLcd.Lcd.Animations;

namespace RenodeLcd.Cli;

/// <summary>How far a run or a replay has come, and what it has given so far.</summary>
internal sealed class RunState(Display display)
{
    /// <summary>Of more than this on the UARTs, the end is kept.</summary>
    public const int MostSerialBytes = 1 << 20;

    /// <summary>Likewise of the finished screens.</summary>
    public const int MostScreens = 10_000;

    private readonly Queue<byte> serial = new();
    private readonly LinkedList<FinishedScreen> screens = new();
    private long transfers;
    private long heardAt;

    /// <summary>Raised for a repeat too.</summary>
    public event Action<FinishedScreen>? ScreenFinished;

    public Display Display { get; set; } = display;

    public Recorder? Recorder { get; set; }

    /// <summary>Whether someone looks at the display between slices.</summary>
    public bool IsWatched { get; set; } = true;

    public long Time { get; set; }

    public bool HasTriggered { get; set; }

    public bool HasEndedAtScreen { get; private set; }

    /// <summary>Why the CPU stopped, if it did.</summary>
    public string? Fault { get; set; }

    /// <summary>Why a step could not be done, if one could not.</summary>
    public string? StepFailure { get; set; }

    /// <summary>The name of the UART that a step sent to.</summary>
    public string? Uart { get; set; }

    public long ResetAt { get; set; }

    /// <summary>For how long the display has had no transfer.</summary>
    public long Silence => Time - heardAt;

    /// <summary>Of those that have ended.</summary>
    public long LongestSilence { get; private set; }

    /// <summary>Where they were asked for. Each differs from the one before.</summary>
    public IReadOnlyCollection<FinishedScreen> Screens => screens;

    public bool HasStopped => HasTriggered || Fault is not null;

    public bool WasDriven => Display.History.Count > 0;

    /// <summary>A display that is on only for a moment of its initialisation was not.</summary>
    public bool WasSwitchedOn => Display.Drawing.HasBeenOn;

    public bool IsLeftOff => !WasSwitchedOn || Display.Findings.All.Any(finding => finding.Rule is Rule.DisplayOff);

    /// <summary>What the emulator has to say about the firmware, such as a register that it does not model.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>By port, the outputs that have changed.</summary>
    public SortedDictionary<char, uint> ToggledPins { get; } = [];

    public string Serial => System.Text.Encoding.UTF8.GetString(serial.ToArray());

    public void MeasureSilence()
    {
        foreach (var transfer in Display.History.Latest((int)(Display.History.Count - transfers)))
        {
            (LongestSilence, heardAt) = (Math.Max(LongestSilence, transfer.Time - heardAt), transfer.Time);
        }
        transfers = Display.History.Count;
    }

    public void AddScreen(FinishedScreen screen)
    {
        if (!screen.HasTextOf(screens.Last?.Value))
        {
            screens.AddLast(screen with { State = null });
        }
        if (screens.Count > MostScreens)
        {
            screens.RemoveFirst();
        }
        ScreenFinished?.Invoke(screen);
    }

    /// <summary>Goes back to a screen of the latest slice, which the firmware may have wiped since.</summary>
    public void EndAt(FinishedScreen screen)
    {
        while (screens.Last?.Value.Time > screen.Time)
        {
            screens.RemoveLast();
        }
        Display = Display.Revive(screen.State!);
        (Time, HasTriggered, HasEndedAtScreen) = (Math.Max(Display.Now, screen.Time), true, true);
    }

    public void AddSerial(byte value)
    {
        if (serial.Count == MostSerialBytes)
        {
            serial.Dequeue();
        }
        serial.Enqueue(value);
    }
}
