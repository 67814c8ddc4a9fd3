using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>
/// An 8-bit or 16-bit Timer/Counter. Only the ticks that leave a compare value, TOP or BOTTOM are run one by one, each
/// by an alarm; the count in between is worked out when someone asks. The input capture noise canceller's delay and
/// the update-busy flags of the asynchronous mode are not modelled.
/// </summary>
internal sealed class TimerCounter : IOnChipPeripheral
{
    private static readonly string[] RegisterKinds = ["TCCR", "TCNT", "OCR", "ICR", "TIMSK", "TIFR"];

    private readonly IReadOnlyList<Waveform> waveforms;
    private readonly Clock clock;
    private readonly int max;
    private readonly BitField waveformSelect;
    private readonly Bit overflowFlag;
    private readonly Bit? captureFlag;
    private readonly PowerGate power;
    private readonly Prescaler prescaler;
    private readonly TimerRegisters registers;
    private readonly CompareUnit[] units;
    private readonly Clock.Alarm nextEventfulTick;

    private Waveform waveform;
    private int count;
    private int captured;
    private bool isCountingDown;
    private bool isCompareBlocked;

    public TimerCounter(TimerDescription description, ChipParts parts)
    {
        var (io, number) = (parts.Io, description.Number);
        waveforms = description.Bits == 16 ? Waveform.SixteenBit : Waveform.EightBit;
        (waveform, clock) = (waveforms[0], parts.Clock);
        max = (1 << description.Bits) - 1;
        waveformSelect = io.Field($"WGM{number}");
        overflowFlag = io.Bit($"TOV{number}").AsFlag();
        parts.Interrupts.ConnectFlag($"TIMER{number}_OVF", overflowFlag, io.Bit($"TOIE{number}"));
        power = new PowerGate(
            parts, $"PRTIM{number}", [.. RegisterKinds.Select(kind => $"{kind}{number}")], $"AS{number}");
        prescaler = new Prescaler(description, parts, power);
        registers = new TimerRegisters(io, description.Bits == 16);
        units = [.. description.CompareUnits.Select((unit, index) => new CompareUnit(number, unit, index == 0, parts))];
        nextEventfulTick = parts.Clock.CreateAlarm($"timer{number}", () =>
        {
            CatchUp();
            Publish();
        });

        registers.Expose($"TCNT{number}", ReadCount, WriteCount, latchesOnRead: true);
        if (description.Bits == 8)
        {
            io.Register($"TCNT{number}").Forecaster = () => prescaler.Foresee(count, Step);
        }
        Array.ForEach(units, unit => ConnectCompareUnit(unit, io));
        ConnectControls(description, parts);
        if (description.CaptureInput is { } capturePin)
        {
            captureFlag = io.Bit($"ICF{number}").AsFlag();
            parts.Interrupts.ConnectFlag(
                $"TIMER{number}_CAPT", captureFlag, io.Bit(description.CaptureInterruptEnable));
            ConnectInputCapture(number, capturePin, captureFlag, parts);
        }
    }

    private int Top => waveform.TopSource switch
    {
        TopSource.CompareA => units[0].Value,
        TopSource.InputCapture => captured,
        _ => waveform.FixedTop,
    };

    private int Step => isCountingDown ? -1 : 1;

    public void Reset()
    {
        (waveform, count, captured, isCountingDown, isCompareBlocked) = (waveforms[0], 0, 0, false, false);
        power.Reset();
        prescaler.Reset();
        registers.Reset();
        Array.ForEach(units, unit => unit.Reset());
    }

    public void Persist(StateArchive archive)
    {
        archive.Value("count", ref count);
        archive.Value("captured", ref captured);
        archive.Value("isCountingDown", ref isCountingDown);
        archive.Value("isCompareBlocked", ref isCompareBlocked);
        archive.Child("power", power);
        archive.Child("prescaler", prescaler);
        archive.Child("registers", registers);
        Array.ForEach(units, unit => archive.Child(unit.Name, unit));
        waveform = waveforms[waveformSelect.Value];
    }

    private void ConnectControls(TimerDescription description, ChipParts parts)
    {
        var controls = waveformSelect.Registers.Concat(prescaler.Registers)
            .Concat(units.SelectMany(unit => unit.Registers));
        foreach (var register in controls.Distinct())
        {
            register.Changed += Reconfigure;
        }
        parts.Sleep.ModeChanged += Reconfigure;
        parts.Clock.DivisorChanged += Reconfigure;
        power.Switched += Reconfigure;

        parts.Io.Bit(description.PrescalerReset).AsReadOnly().OnOneWritten(() =>
        {
            CatchUp();
            prescaler.Reset();
            Publish();
        });
        if (description.ClockInput is { } clockPin)
        {
            parts.OnEdge(clockPin, isRising =>
            {
                if (prescaler.CountsExternalEdge(isRising))
                {
                    Tick();
                    Publish();
                }
            });
        }
    }

    private void ConnectCompareUnit(CompareUnit unit, IoSpace io)
    {
        registers.Expose($"OCR{unit.Name}", () => unit.Buffer, WriteCompareValue, latchesOnRead: false);
        io.Bit($"FOC{unit.Name}").AsReadOnly().OnOneWritten(() =>
        {
            if (!waveform.IsPwm)
            {
                unit.ActOnOutput(isCountingDown: false);
                unit.DrivePin();
            }
        });

        void WriteCompareValue(int value)
        {
            CatchUp();
            unit.Buffer = value;
            unit.Reconfigure(waveform);
            Publish();
        }
    }

    private void ConnectInputCapture(int number, PortPin pin, Bit flag, ChipParts parts)
    {
        var capturesRisingEdge = parts.Io.Bit($"ICES{number}");
        parts.Io.Accept($"ICNC{number}");
        registers.Expose($"ICR{number}", () => captured, WriteTop, latchesOnRead: true);
        parts.OnEdge(pin, isRising =>
        {
            if (power.IsOn && isRising == capturesRisingEdge.IsSet && waveform.TopSource != TopSource.InputCapture)
            {
                captured = ReadCount();
                flag.IsSet = true;
            }
        });

        // The register can be written only in the modes that use it as TOP.
        void WriteTop(int value)
        {
            if (waveform.TopSource == TopSource.InputCapture)
            {
                CatchUp();
                captured = value;
                Publish();
            }
        }
    }

    // Between eventful ticks a read changes nothing, so that compiled code may leave it out.
    private int ReadCount()
    {
        if (clock.Now >= nextEventfulTick.Due)
        {
            CatchUp();
        }
        return count + (Step * (int)prescaler.TicksNotTaken);
    }

    // "Compare Match Blocking by TCNT Write".
    private void WriteCount(int value)
    {
        CatchUp();
        (count, isCompareBlocked) = (value, true);
        Publish();
    }

    private void Reconfigure()
    {
        CatchUp();
        waveform = waveforms[waveformSelect.Value];
        isCountingDown &= waveform.IsDualSlope;
        prescaler.Reconfigure();
        foreach (var unit in units)
        {
            unit.Reconfigure(waveform);
        }
        Publish();
    }

    private void CatchUp()
    {
        for (var ticks = prescaler.TakeTicks(); ticks > 0; ticks--)
        {
            var uneventful = (int)Math.Min(ticks - 1, UneventfulTicks());
            count += isCountingDown ? -uneventful : uneventful;
            ticks -= uneventful;
            Tick();
        }
    }

    // The pins come last, because whatever listens to them may call back into this timer.
    private void Publish()
    {
        nextEventfulTick.SetAt(prescaler.CycleOfTick(UneventfulTicks() + 1));
        foreach (var unit in units)
        {
            unit.DrivePin();
        }
    }

    private int UneventfulTicks()
    {
        if (isCompareBlocked)
        {
            return 0;
        }
        var ticks = isCountingDown ? Math.Max(0, count - 1) : (count <= Top ? Top : max) - count;
        foreach (var unit in units)
        {
            var distance = isCountingDown ? count - unit.Value : unit.Value - count;
            ticks = distance >= 0 ? Math.Min(ticks, distance) : ticks;
        }
        return ticks;
    }

    // As in the timing diagrams, a match takes effect on the tick that leaves the matching count.
    private void Tick()
    {
        var isAtTop = !isCountingDown && count == Top && (!isCompareBlocked || waveform.TopSource == TopSource.Fixed);
        if (isAtTop && waveform.TopSource == TopSource.InputCapture)
        {
            captureFlag!.IsSet = true;
        }
        isCountingDown |= isAtTop && waveform.IsDualSlope;
        foreach (var unit in units)
        {
            if (count == unit.Value && !isCompareBlocked)
            {
                unit.Match(isCountingDown);
            }
        }
        isCompareBlocked = false;

        if (waveform.IsDualSlope)
        {
            StepDualSlope(isAtTop);
        }
        else
        {
            StepSingleSlope(isAtTop);
        }
    }

    private void StepSingleSlope(bool isAtTop)
    {
        if (waveform.IsPwm ? isAtTop : count == max)
        {
            overflowFlag.IsSet = true;
        }
        count = isAtTop ? 0 : (count + 1) & max;
        if (count == 0 && waveform.IsPwm)
        {
            foreach (var unit in units)
            {
                unit.LoadBuffer();
                unit.SetPwmPhase(isBeforeMatch: true);
            }
        }
    }

    private void StepDualSlope(bool isAtTop)
    {
        if (isAtTop)
        {
            LoadBuffersIn(Counting.PhaseCorrectPwm);
            foreach (var unit in units)
            {
                // Keeps the pulse symmetrical when the compare value has just moved to or from TOP.
                unit.SetPwmPhase(isBeforeMatch: unit.Value >= count);
            }
        }
        count = isCountingDown ? Math.Max(0, count - 1) : (count + 1) & max;
        if (isCountingDown && count == 0)
        {
            isCountingDown = false;
            overflowFlag.IsSet = true;
            LoadBuffersIn(Counting.PhaseAndFrequencyCorrectPwm);
        }
    }

    private void LoadBuffersIn(Counting counting)
    {
        if (waveform.Counting == counting)
        {
            Array.ForEach(units, static unit => unit.LoadBuffer());
        }
    }
}
