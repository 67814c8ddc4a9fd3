using RenodeLcd.Lcd.Decoding;

namespace RenodeLcd.Lcd.Checking;

/// <summary>The first stores after a reset, kept so that rules can read them as the firmware meant them.</summary>
internal sealed class Opening(Wires wires) : IPersistent
{
    public const int Capacity = 1024;

    private readonly Entry[] entries = new Entry[Capacity];
    private int count;
    private UsualStep steps;
    private bool isClosed;

    /// <summary>Bit n of each is the header's pin n.</summary>
    public IReadOnlyList<Moment> Moments =>
        Array.ConvertAll(entries[..count], each => new Moment(each.Time, (ulong)each.Levels, ~(ulong)each.Driven));

    /// <summary>When the microcontroller started, as far as the display can tell.</summary>
    public long BeganAt { get; private set; }

    /// <summary>Whether the usual instructions and some data arrived, which between them prove every line.</summary>
    public bool IsSound => steps is UsualStep.All;

    public void Restart(long time) => (count, steps, isClosed, BeganAt) = (0, UsualStep.None, false, time);

    public void Store(long time, bool continuesStore)
    {
        if (!isClosed)
        {
            count -= continuesStore && count > 0 ? 1 : 0;
            entries[count++] = new Entry(time, wires.Levels, wires.Driven);
            isClosed = count == Capacity;
        }
    }

    public void Performed(Operation operation, byte value) => steps |= operation switch
    {
        Operation.InstructionWrite when !isClosed => UsualSteps.Of(value),
        Operation.DataWrite when !isClosed => UsualStep.Text,
        _ => UsualStep.None,
    };

    /// <summary>What the stores spell on the display's own wiring. Null unless that begins with instructions.</summary>
    public Header? Read(int width)
    {
        static int Number(Pins pin) => int.Log2((int)pin);
        return HeaderSearch.Read(
            Moments, Number(Pins.E), Number(Pins.RS), wires.Wired.HasAny(Pins.RW) ? Number(Pins.RW) : null,
            [.. Enumerable.Range(Number(Pins.DB7) + 1 - width, width)]);
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("signs", ref steps);
        BeganAt = archive.Value("beganAt", BeganAt);
        count = Math.Clamp(archive.Value("count", count), 0, Capacity);
        archive.Values("entries", entries.AsSpan(0, count));
        // A snapshot that lacks it was taken at some later time.
        isClosed = archive.Value("isClosed", isClosed || archive.IsRestoring) || count == Capacity;
    }

    private readonly record struct Entry(long Time, Pins Levels, Pins Driven);
}
