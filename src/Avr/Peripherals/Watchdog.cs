using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>
/// The "Watchdog Timer". Its time-out is about 16 ms, doubled for each step of WDP, on an oscillator of its own that is
/// exact here. Not modelled: the WDTON fuse.
/// </summary>
internal sealed class Watchdog : IOnChipPeripheral
{
    private const int LongestSetting = 9;

    private readonly WatchdogDescription description;
    private readonly Clock clock;
    private readonly Bit resetEnable, changeEnable, resetFlag;
    private readonly Bit? interruptFlag, interruptEnable;
    private readonly BitField prescaler;
    private readonly Clock.Alarm timeout, changeEnableEnd;
    private long startedAt;

    public Watchdog(WatchdogDescription description, ChipParts parts)
    {
        (this.description, clock) = (description, parts.Clock);
        var io = parts.Io;
        resetEnable = io.Bit("WDE").AsReadOnly();
        changeEnable = io.Bit(description.ChangeEnable).AsReadOnly();
        resetFlag = io.Bit("WDRF");
        prescaler = io.Field("WDP").AsReadOnly();
        interruptFlag = io.FindBit("WDIF")?.AsFlag();
        interruptEnable = io.FindBit("WDIE");
        timeout = clock.CreateRealTimeAlarm("watchdog", TimeOut);
        changeEnableEnd = clock.CreateAlarm("watchdogChangeEnable", () => changeEnable.IsSet = false);
        resetEnable.Register.Written += Control;

        if (interruptFlag is { } flag && interruptEnable is { } enable)
        {
            parts.Interrupts.Connect("WDT", () => flag.IsSet && enable.IsSet, EnterHandler, flag.Register);

            // In "Interrupt and System Reset Mode", the next time-out resets.
            void EnterHandler() => (flag.IsSet, enable.IsSet) = (false, !resetEnable.IsSet);
        }
    }

    public event Action? Expired;

    // The kind with an interrupt also guards its prescaler, and stays on for as long as WDRF is set.
    private bool IsEnhanced => interruptEnable is not null;

    /// <summary>WDR.</summary>
    public void Kick()
    {
        startedAt = clock.Periods;
        Schedule();
    }

    public void Reset()
    {
        resetEnable.IsSet = IsEnhanced && resetFlag.IsSet;
        Kick();
    }

    public void Persist(StateArchive archive) => archive.Value("startedAt", ref startedAt);

    private void Control(byte value)
    {
        var isUnlocked = changeEnable.IsSet;
        if (isUnlocked || !IsEnhanced)
        {
            prescaler.Value = prescaler.ValueIn(value);
        }
        resetEnable.IsSet =
            resetEnable.IsSetIn(value) || (resetEnable.IsSet && !isUnlocked) || (IsEnhanced && resetFlag.IsSet);
        changeEnable.IsSet = changeEnable.IsSetIn(value) && resetEnable.IsSetIn(value);
        changeEnableEnd.SetAfterTimedSequence();

        startedAt = timeout.IsSet ? startedAt : clock.Periods;
        Schedule();
    }

    private void Schedule()
    {
        if (!resetEnable.IsSet && interruptEnable?.IsSet != true)
        {
            timeout.Cancel();
            return;
        }
        var oscillatorCycles = (long)description.ShortestTimeout << Math.Min(prescaler.Value, LongestSetting);
        var due = startedAt + (oscillatorCycles * clock.OscillatorHertz / description.OscillatorHertz);
        timeout.SetAt(Math.Max(due, clock.Periods + 1));
    }

    private void TimeOut()
    {
        var wasInterruptIgnored = interruptFlag?.IsSet == true && resetEnable.IsSet;
        if (interruptEnable?.IsSet == true && !wasInterruptIgnored)
        {
            interruptFlag!.IsSet = true;
            Kick();
        }
        else
        {
            Expired?.Invoke();
        }
    }
}
