using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>
/// A timer's clock, as a way to convert between cycles and ticks. It runs freely, so the first tick after a timer is
/// started can come early. An asynchronous timer has a 32768 Hz crystal.
/// </summary>
internal sealed class Prescaler(TimerDescription timer, ChipParts parts, PowerGate power) : IOnChipPeripheral
{
    private const int WatchCrystalHertz = 32768;
    private const int ExternalFallingEdge = 6;
    private const int ExternalRisingEdge = 7;

    private readonly BitField select = parts.Io.Field($"CS{timer.Number}");
    private readonly Bit? asynchronous = parts.Io.FindBit($"AS{timer.Number}");

    // The rate is this many ticks in that many cycles, or periods of the oscillator while on the crystal.
    private long ticks;
    private long cycles = 1;
    private long origin;
    private long originPeriod;
    private long ticksTaken;

    public IEnumerable<IoRegister> Registers =>
        asynchronous is null ? select.Registers : select.Registers.Append(asynchronous.Register);

    public long TicksNotTaken => TicksSinceOrigin - ticksTaken;

    private long TicksSinceOrigin =>
        (IsOnCrystal ? parts.Clock.Periods - originPeriod : parts.Clock.Now - origin) * ticks / cycles;

    private bool IsOnCrystal => ticks == WatchCrystalHertz;

    private bool HasSystemClock =>
        power.IsOn && (parts.Sleep.IsIoClockRunning || (parts.Sleep.IsSavingPower && timer.HasSystemClockInPowerSave));

    public bool CountsExternalEdge(bool isRising) =>
        select.Value == (isRising ? ExternalRisingEdge : ExternalFallingEdge) && HasSystemClock;

    /// <summary>The ticks since the last call.</summary>
    public long TakeTicks()
    {
        var before = ticksTaken;
        ticksTaken = TicksSinceOrigin;
        return ticksTaken - before;
    }

    /// <summary>For a count that moves by a step at each tick, and has had all that were taken.</summary>
    public Forecast? Foresee(int count, int step) =>
        ticks == 0 ? new Forecast(count)
        : IsOnCrystal ? null
        : new Forecast(count, step, origin + (ticksTaken * cycles), (int)long.Log2(cycles));

    /// <summary>The cycle of the nth tick not yet taken.</summary>
    public long CycleOfTick(long number)
    {
        if (ticks == 0)
        {
            return Clock.Never;
        }
        var sinceOrigin = (((ticksTaken + number) * cycles) + ticks - 1) / ticks;
        return IsOnCrystal ? parts.Clock.CycleAt(originPeriod + sinceOrigin) : origin + sinceOrigin;
    }

    /// <summary>Follows the registers and the sleep mode. Ticks not yet taken are lost.</summary>
    public void Reconfigure()
    {
        var index = select.Value - 1;
        var isAsynchronous = asynchronous?.IsSet == true;
        var hasClock = isAsynchronous ? parts.Sleep.IsAsynchronousClockRunning : HasSystemClock;
        (ticks, cycles) = !hasClock || index < 0 || index >= timer.Prescalers.Length ? (0, 1L)
            : isAsynchronous ? (WatchCrystalHertz, parts.Clock.OscillatorHertz * timer.Prescalers[index])
            : (1, timer.Prescalers[index]);
        TakeTicks();
    }

    public void Reset()
    {
        (origin, originPeriod) = (parts.Clock.Now, parts.Clock.Periods);
        Reconfigure();
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("ticks", ref ticks);
        archive.Value("cycles", ref cycles);
        archive.Value("origin", ref origin);
        // In a snapshot that lacks it, periods and cycles are the same.
        originPeriod = archive.Value("originPeriod", archive.IsRestoring ? origin : originPeriod);
        archive.Value("ticksTaken", ref ticksTaken);
    }
}
