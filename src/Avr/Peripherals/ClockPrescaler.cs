using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>
/// The "System Clock Prescaler", CLKPR. A new rate holds from the end of the write; the chip takes a cycle or two more.
/// </summary>
internal sealed class ClockPrescaler : IOnChipPeripheral
{
    private const int SlowestSetting = 8;
    private const int ByEight = 3;

    private readonly ChipParts parts;
    private readonly Fuses fuses;
    private readonly Bit changeEnable;
    private readonly BitField select;
    private readonly Clock.Alarm changeEnableEnd;

    public ClockPrescaler(Bit changeEnable, Fuses fuses, ChipParts parts)
    {
        (this.changeEnable, this.fuses, this.parts) = (changeEnable.AsReadOnly(), fuses, parts);
        select = parts.Io.Field("CLKPS").AsReadOnly();
        changeEnableEnd = parts.Clock.CreateAlarm("clockChangeEnable", () => changeEnable.IsSet = false);
        changeEnable.Register.Written += Control;
    }

    public void Reset() => Select(fuses.DividesClockByEight ? ByEight : 0);

    // A snapshot from before this was modelled holds whatever was written, beside a clock that ignored it.
    public void Persist(StateArchive archive)
    {
        select.Value = int.Log2(parts.Clock.Divisor);
        changeEnable.IsSet = changeEnableEnd.IsSet;
    }

    private void Control(byte value)
    {
        if (value == changeEnable.Mask && !changeEnable.IsSet)
        {
            changeEnable.IsSet = true;
            changeEnableEnd.SetAfterTimedSequence();
        }
        else if (changeEnable.IsSet && !changeEnable.IsSetIn(value))
        {
            changeEnable.IsSet = false;
            changeEnableEnd.Cancel();
            Select(select.ValueIn(value));
        }
    }

    private void Select(int setting)
    {
        if (setting > SlowestSetting)
        {
            parts.Io.WarnOnce("CLKPS in CLKPR was given a reserved value, and the clock stays as it was. Give 0 to 8.");
            return;
        }
        select.Value = setting;
        parts.Clock.Divide(1 << setting);
    }
}
