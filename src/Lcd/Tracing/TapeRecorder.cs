using System.Runtime.InteropServices;
using RenodeLcd.Circuit;

namespace RenodeLcd.Lcd.Tracing;

/// <summary>Makes the <see cref="Tape"/> of a new display, for as long as the firmware does not read it.</summary>
internal sealed class TapeRecorder(Display display, FirmwareSource source)
{
    // Some 50 MB.
    private const int MostEvents = 1 << 20, MostSpots = 1 << 16;

    private readonly (Pins Wired, Pins Levels, Pins Driven) start =
        (display.Wires.Wired, display.Wires.Levels, display.Wires.Driven);
    private readonly List<TapeEvent> events = [];
    private readonly List<Spot> spots = [];
    private readonly Dictionary<int, int> spotsByHash = [];
    private readonly HashSet<uint> addresses = [];
    private Dictionary<uint, string?> symbols = [];
    private int takenEvents;
    private int takenSpots;
    private bool isSpoilt;

    // An answer on the chip's own pins can reach the firmware in many ways: as an interrupt, or through a keypad.
    public void Store(Pins levels, Pins floating, long time, bool continuesStore, Pins changed)
    {
        isSpoilt |= !display.Wires.IsBehindExpander && IsReadUnderWay;
        Add(
            continuesStore ? TapeEventKind.RestOfStore : TapeEventKind.Store, time, levels, floating,
            changed.HasAny(Pins.Enables) ? source.PeekSender() : default);
    }

    // Behind an expander it does only by a read. A PCF8574 powers up with R/W and E high.
    public void Sample() => isSpoilt |= IsReadUnderWay;

    public void Control(Pins outputs, Pins levels, long time) => Add(TapeEventKind.Control, time, levels, outputs);

    public void Byte(byte value, bool isFirst, long time) =>
        Add(isFirst ? TapeEventKind.FirstByte : TapeEventKind.Byte, time, (Pins)value);

    public void BusStart() => Add(TapeEventKind.BusStart, sender: source.PeekSender());

    public void HostReset() => Add(TapeEventKind.HostReset);

    /// <summary>The stretch since the last call.</summary>
    public Tape Take()
    {
        Add(TapeEventKind.Pause);
        var label = new TapeLabel(
            start.Wired, start.Levels, start.Driven, source.KnowsDirections, source.IsBehindBus, source.HighVolts,
            source.ClockDoubt?.Problem, source.ClockDoubt?.Cure);
        var tape = isSpoilt
            ? new Tape(label, [], [], [], IsSpoilt: true)
            : new Tape(
                label, MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(events)).ToArray(), [.. spots[takenSpots..]],
                symbols, IsSpoilt: false);
        (takenEvents, takenSpots, symbols) = (takenEvents + events.Count, spots.Count, []);
        events.Clear();
        return tape;
    }

    private bool IsReadUnderWay =>
        display.Wires.Levels.HasAny(Pins.RW) && display.Wires.Levels.HasAny(Pins.Enables);

    private void Add(TapeEventKind kind, long time = 0, Pins levels = 0, Pins others = 0, Sender sender = default)
    {
        isSpoilt |= takenEvents + events.Count == MostEvents || spots.Count == MostSpots;
        if (!isSpoilt)
        {
            events.Add(new TapeEvent(kind, time, levels, others, display.PinRules.Taken, FindSpot(), sender));
        }
    }

    private int FindSpot()
    {
        var accuracy = source.Accuracy;
        var stack = source.PeekCallStack();
        var hash = new HashCode();
        hash.Add(accuracy);
        hash.AddBytes(MemoryMarshal.AsBytes(stack));
        if (spotsByHash.TryGetValue(hash.ToHashCode(), out var number)
            && spots[number].Accuracy == accuracy && stack.SequenceEqual(spots[number].CallStack))
        {
            return number;
        }
        foreach (var address in stack)
        {
            if (addresses.Add(address))
            {
                symbols[address] = source.SymbolAt(address);
            }
        }
        spots.Add(new Spot(accuracy, stack.ToArray()));
        return spotsByHash[hash.ToHashCode()] = spots.Count - 1;
    }
}
