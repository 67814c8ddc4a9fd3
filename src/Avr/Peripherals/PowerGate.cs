using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>
/// One bit of the "Power Reduction Register". While it is set, its peripheral stands still, takes no writes and reads
/// as it was left. On a chip without the bit, the peripheral is always on.
/// </summary>
internal sealed class PowerGate : IOnChipPeripheral
{
    private readonly Clock clock;
    private readonly Bit? shutDown, exemption;
    private readonly IoRegister[] registers;
    private readonly List<Clock.Alarm> alarms = [];
    private long offSince = Clock.Never;

    /// <param name="registerPrefixes">What the names of the peripheral's registers start with.</param>
    /// <param name="exemptionName">A bit that keeps the peripheral on, by giving it another clock.</param>
    public PowerGate(ChipParts parts, string bitName, string[] registerPrefixes, string? exemptionName = null)
    {
        clock = parts.Clock;
        shutDown = parts.Io.FindBit(bitName);
        exemption = exemptionName is null ? null : parts.Io.FindBit(exemptionName);
        registers = [.. parts.Io.Registers.Where(
            register => registerPrefixes.Any(prefix => register.Name.StartsWith(prefix, StringComparison.Ordinal)))];
        foreach (var bit in new[] { shutDown, exemption }.OfType<Bit>())
        {
            bit.Register.Changed += Follow;
        }
    }

    public event Action? Switched;

    public bool IsOn => offSince == Clock.Never;

    /// <summary>An alarm that counts only the cycles for which the peripheral is on.</summary>
    public Clock.Alarm CreateAlarm(string name, Action ring)
    {
        alarms.Add(clock.CreateAlarm(name, ring));
        return alarms[^1];
    }

    public void Reset() => Apply(Clock.Never);

    public void Persist(StateArchive archive) => Apply(archive.Value("offSince", offSince));

    private void Follow()
    {
        var shouldBeOn = shutDown?.IsSet != true || exemption?.IsSet == true;
        if (shouldBeOn != IsOn)
        {
            Apply(shouldBeOn ? Clock.Never : clock.Now);
            Switched?.Invoke();
        }
    }

    private void Apply(long since)
    {
        offSince = since;
        foreach (var register in registers)
        {
            register.IsPoweredDown = !IsOn;
        }
        foreach (var alarm in alarms)
        {
            if (IsOn)
            {
                alarm.Thaw();
            }
            else
            {
                alarm.Freeze(offSince);
            }
        }
    }
}
