using RenodeLcd.Circuit;

namespace RenodeLcd.Lcd.Checking;

/// <summary>
/// What drives the pins, as far as the checker needs to know. It asks only when something looks wrong, so answers may
/// be slow. This base is a source with an exact clock and no firmware.
/// </summary>
internal class SignalSource
{
    public virtual Accuracy Accuracy => Accuracy.Exact;

    /// <summary>Whether the pins reported as driven really are, which proving contention needs.</summary>
    public virtual bool KnowsDirections => true;

    /// <summary>The level of an output that is high, where that is known.</summary>
    public virtual double? HighVolts => null;

    /// <summary>The CPU's present clock, where that is known exactly.</summary>
    public virtual double? ClockHertz => null;

    /// <summary>
    /// Why the emulated CPU's waits may be shorter than the real one's, on a platform where they may.
    /// </summary>
    public virtual (string Problem, string Cure)? ClockDoubt => null;

    /// <summary>The address in the display driver that is running now.</summary>
    public virtual uint? FindPlace() => null;

    /// <summary>The function at that place, then its callers.</summary>
    public virtual CallChain FindFunctions() => [];

    /// <summary>Who made the present edge. This alone is asked for every pulse, and has to be quick.</summary>
    public virtual Sender FindSender() => default;

    /// <summary>The firmware begins a transfer on the display's bus, whose bytes will land later.</summary>
    public virtual void NoteBusStart()
    {
    }

    /// <summary>Remembers where that sender is, without allocating or reading debug data.</summary>
    public virtual void SetBookmark(int slot)
    {
    }

    public virtual Bookmark FindBookmark(int slot) => Bookmark.Unknown;
}
