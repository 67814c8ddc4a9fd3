using System.Runtime.InteropServices;
using RenodeLcd.Circuit;
using RenodeLcd.Lcd.Backpacks;
using RenodeLcd.Lcd.Sources;

namespace RenodeLcd.Lcd.Tracing;

/// <summary>Something was asked of a tape that only a run of the firmware can answer.</summary>
internal sealed class NotOnTapeException : Exception;

/// <summary>Plays a <see cref="Tape"/> to a new display of any kind, and stands in for the firmware's CPU.</summary>
internal sealed class TapePlayer : FirmwareSource
{
    private readonly Func<uint, IReadOnlyList<SourceFrame>> findSource;
    private readonly Backpack? backpack;
    private readonly TapedPins pins = new();
    private readonly List<Spot> spots = [];
    private readonly Dictionary<uint, string?> symbols = [];
    private TapeLabel label;
    private TapeEvent present;

    public TapePlayer(
        TapeLabel label, DisplaySpec spec, BackpackMap? map, Func<uint, IReadOnlyList<SourceFrame>> findSource)
    {
        (this.label, this.findSource, IsBehindBus) = (label, findSource, label.IsBehindBus);
        spots.Add(new Spot(Accuracy.Exact, []));
        Display = new Display(spec, Pins.None, this);
        backpack = map is null ? null : Backpack.Create(Display, map);
        Display.Wires.Wired = label.Wired;
        Display.Wires.Set(label.Levels, ~label.Driven);
        spots.Clear();
    }

    public Display Display { get; }

    public override Accuracy Accuracy => spots[present.Spot].Accuracy;

    public override bool KnowsDirections => label.KnowsDirections;

    public override double? HighVolts => label.HighVolts;

    public override (string Problem, string Cure)? ClockDoubt =>
        label.ClockProblem is { } problem ? (problem, label.ClockCure!) : null;

    protected override Sender RunningSender => present.Sender;

    /// <summary>Give it each stretch in turn.</summary>
    public void Play(Tape tape)
    {
        if (tape.IsSpoilt)
        {
            throw new NotOnTapeException();
        }
        (label, IsBehindBus) = (tape.Label, tape.Label.IsBehindBus);
        spots.AddRange(tape.Spots);
        foreach (var (address, symbol) in tape.Symbols)
        {
            symbols[address] = symbol;
        }
        foreach (var next in MemoryMarshal.Cast<byte, TapeEvent>(tape.Events))
        {
            (present, pins.Taken) = (next, next.Taken);
            Apply(next);
        }
    }

    protected override int GetCallStack(Span<uint> addresses)
    {
        var stack = spots[present.Spot].CallStack;
        var depth = Math.Min(stack.Length, addresses.Length);
        stack.AsSpan(0, depth).CopyTo(addresses);
        return depth;
    }

    protected override string? FindSymbol(uint address) => symbols[address];

    protected override IReadOnlyList<SourceFrame> FindSource(uint address) => findSource(address);

    private void Apply(in TapeEvent next)
    {
        switch (next.Kind)
        {
            case TapeEventKind.Store or TapeEventKind.RestOfStore:
                Display.SetPins(next.Levels, next.Others, next.Time, next.Kind is TapeEventKind.RestOfStore);
                break;
            case TapeEventKind.Control:
                Display.PinRules.Follow(pins, next.Others, next.Levels, next.Time);
                break;
            case TapeEventKind.Byte or TapeEventKind.FirstByte:
                (backpack ?? throw new NotOnTapeException()).Rules
                    .Hear((byte)next.Levels, next.Kind is TapeEventKind.FirstByte, next.Time);
                break;
            case TapeEventKind.BusStart:
                NoteBusStart();
                break;
            case TapeEventKind.HostReset:
                Display.HostWasReset();
                break;
        }
    }

    // It knows enough to find a pin at fault, but not to describe it.
    private sealed class TapedPins : PinDriver
    {
        public Pins Taken { get; set; }

        public override string OutputCure => throw new NotOnTapeException();

        public override string NameOf(Pins pin) => throw new NotOnTapeException();

        public override string? OwnerOf(Pins pin) => Taken.HasAny(pin) ? "" : null;
    }
}
