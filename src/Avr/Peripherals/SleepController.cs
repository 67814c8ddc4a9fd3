using RenodeLcd.State;

namespace RenodeLcd.Avr;

internal enum SleepMode
{
    Awake = -1,
    Idle = 0,
    AdcNoiseReduction = 1,
    PowerDown = 2,
    PowerSave = 3,
    Standby = 6,
    ExtendedStandby = 7,
}

/// <summary>"Power Management and Sleep Modes". The oscillator's start-up time is not modelled.</summary>
internal sealed class SleepController(IoSpace io) : IOnChipPeripheral
{
    private readonly Bit enable = io.Bit("SE");
    private readonly BitField select = io.Field("SM");

    public event Action? ModeChanged;

    public SleepMode Mode { get; private set; } = SleepMode.Awake;

    public bool IsAsleep => Mode != SleepMode.Awake;

    public bool IsIoClockRunning => Mode is SleepMode.Awake or SleepMode.Idle;

    public bool IsAsynchronousClockRunning => Mode is not (SleepMode.PowerDown or SleepMode.Standby);

    public bool IsSavingPower => Mode is SleepMode.PowerSave or SleepMode.ExtendedStandby;

    public void Enter()
    {
        if (enable.IsSet)
        {
            Change((SleepMode)select.Value);
        }
    }

    public void WakeUp() => Change(SleepMode.Awake);

    public void Reset() => Mode = SleepMode.Awake;

    public void Persist(StateArchive archive) => Mode = archive.Value("mode", Mode);

    private void Change(SleepMode mode)
    {
        Mode = mode;
        ModeChanged?.Invoke();
    }
}
