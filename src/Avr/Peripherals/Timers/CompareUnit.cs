using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>"Output Compare Unit" and "Compare Match Output Unit".</summary>
internal sealed class CompareUnit : IOnChipPeripheral
{
    private readonly ChipParts parts;
    private readonly PortPin pin;
    private readonly string owner;
    private readonly bool isFirst;
    private readonly Bit flag;
    private readonly BitField outputSelect;
    private OutputMode mode;
    private bool level;

    public CompareUnit(int timer, CompareUnitDescription description, bool isFirst, ChipParts parts)
    {
        (this.parts, this.isFirst, pin) = (parts, isFirst, description.Output);
        owner = $"timer {timer}";
        Name = $"{timer}{description.Letter}";
        flag = parts.Io.Bit($"OCF{Name}").AsFlag();
        outputSelect = parts.Io.Field($"COM{Name}");
        parts.Interrupts.ConnectFlag($"TIMER{timer}_COMP{description.Letter}", flag, parts.Io.Bit($"OCIE{Name}"));
    }

    private enum OutputMode
    {
        Disconnected,
        Toggle,
        Clear,
        Set,
    }

    /// <summary>As in OCR1A.</summary>
    public string Name { get; }

    public IEnumerable<IoRegister> Registers => outputSelect.Registers;

    /// <summary>What the firmware wrote. In the PWM modes it waits here for TOP or BOTTOM.</summary>
    public int Buffer { get; set; }

    /// <summary>What the counter is compared with.</summary>
    public int Value { get; private set; }

    public void LoadBuffer() => Value = Buffer;

    public void Reconfigure(Waveform waveform)
    {
        mode = (OutputMode)outputSelect.Value;
        if (!waveform.IsPwm)
        {
            LoadBuffer();
        }
        else if (mode == OutputMode.Toggle && !(isFirst && waveform.CanToggleUnitA))
        {
            mode = OutputMode.Disconnected;
        }
    }

    public void Match(bool isCountingDown)
    {
        flag.IsSet = true;
        ActOnOutput(isCountingDown);
    }

    /// <summary>What a match does to the pin, which is reversed on the way down.</summary>
    public void ActOnOutput(bool isCountingDown)
    {
        if (mode == OutputMode.Toggle)
        {
            level = !level;
        }
        else
        {
            SetPwmPhase(isBeforeMatch: isCountingDown);
        }
    }

    /// <summary>Gives a PWM output its level for counts below the compare value, or above it.</summary>
    public void SetPwmPhase(bool isBeforeMatch)
    {
        if (mode is OutputMode.Clear or OutputMode.Set)
        {
            level = isBeforeMatch == (mode == OutputMode.Clear);
        }
    }

    public void DrivePin() => parts.Claim(pin, owner, mode == OutputMode.Disconnected ? null : level, yields: true);

    public void Reset() => (Buffer, Value, mode, level) = (0, 0, OutputMode.Disconnected, false);

    public void Persist(StateArchive archive)
    {
        Buffer = archive.Value("buffer", Buffer);
        Value = archive.Value("value", Value);
        archive.Value("mode", ref mode);
        archive.Value("level", ref level);
    }
}
