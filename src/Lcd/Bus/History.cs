using System.Runtime.InteropServices;

namespace RenodeLcd.Lcd.Bus;

internal enum Outcome : byte
{
    Performed,
    Ignored,
    NibbleIgnored,
}

/// <summary>A byte that crossed the bus, or a pulse that was ignored. Snapshots hold this layout as it is.</summary>
/// <param name="Address">The address counter before the transfer.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct Transfer(
    long Time, long Repeats, byte Controller, Operation Operation, Outcome Outcome,
    byte Value, byte Address, bool InCgram);

/// <summary>The latest transfers, in a ring.</summary>
internal sealed class History : IPersistent
{
    public const int Capacity = 1024;

    private readonly Transfer[] ring = new Transfer[Capacity];
    private long count;

    /// <summary>How many entries there have ever been.</summary>
    public long Count => count;

    public void Add(in Transfer transfer)
    {
        // A busy poll would otherwise push everything else out.
        if (transfer.Operation is Operation.StatusRead && count > 0)
        {
            ref var latest = ref ring[(count - 1) % Capacity];
            if (latest with { Time = transfer.Time, Repeats = 1 } == transfer)
            {
                latest = latest with { Repeats = latest.Repeats + 1 };
                return;
            }
        }
        ring[count++ % Capacity] = transfer;
    }

    /// <summary>Oldest first.</summary>
    public IEnumerable<Transfer> Latest(int wanted)
    {
        for (var number = Math.Max(0, count - Math.Min(wanted, Capacity)); number < count; number++)
        {
            yield return ring[number % Capacity];
        }
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("count", ref count);
        archive.Values<Transfer>("ring", ring);
    }
}
