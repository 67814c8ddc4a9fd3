using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>
/// A timer's clock, as a way to convert between cycles and ticks. It runs freely, so the first tick after a timer is
/// started can come early. An asynchronous timer has a 32768 Hz crystal.
/// </summary>
internal sealed class Prescaler(TimerDescription timer, ChipParts parts) : IOnChipPeripheral
{
    private const int WatchCrystalHertz = 32768;
    private const int ExternalFallingEdge = 6;
    private const int ExternalRisingEdge = 7;

    private readonly BitField select = parts.Io.Field($"CS{timer.Number}");
    private readonly Bit? asynchronous = parts.Io.FindBit($"AS{timer.Number}");

    // The rate is this many ticks in that many cycles.
    private long ticks;
    private long cycles = 1;
    private long origin;
    private long ticksTaken;

    public IEnumerable<IoRegister> Registers =>
        asynchronous is null ? select.Registers : select.Registers.Append(asynchronous.Register);

    public bool CountsExternalEdge(bool isRising) =>
        select.Value == (isRising ? ExternalRisingEdge : ExternalFallingEdge) && parts.Sleep.IsIoClockRunning;

    /// <summary>The ticks since the last call.</summary>
    public long TakeTicks()
    {
        var before = ticksTaken;
        ticksTaken = (parts.Clock.Now - origin) * ticks / cycles;
        return ticksTaken - before;
    }

    /// <summary>The cycle of the nth tick not yet taken.</summary>
    public long CycleOfTick(long number) =>
        ticks == 0 ? Clock.Never : origin + ((((ticksTaken + number) * cycles) + ticks - 1) / ticks);

    /// <summary>Follows the registers and the sleep mode. Ticks not yet taken are lost.</summary>
    public void Reconfigure()
    {
        var index = select.Value - 1;
        var isAsynchronous = asynchronous?.IsSet == true;
        var hasClock = isAsynchronous ? parts.Sleep.IsAsynchronousClockRunning : parts.Sleep.IsIoClockRunning;
        (ticks, cycles) = !hasClock || index < 0 || index >= timer.Prescalers.Length ? (0, 1L)
            : isAsynchronous ? (WatchCrystalHertz, parts.Clock.Hertz * timer.Prescalers[index])
            : (1, timer.Prescalers[index]);
        TakeTicks();
    }

    public void Reset()
    {
        origin = parts.Clock.Now;
        Reconfigure();
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("ticks", ref ticks);
        archive.Value("cycles", ref cycles);
        archive.Value("origin", ref origin);
        archive.Value("ticksTaken", ref ticksTaken);
    }
}
