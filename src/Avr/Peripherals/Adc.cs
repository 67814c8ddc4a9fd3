using RenodeLcd.State;

namespace RenodeLcd.Avr;

/// <summary>
/// An ideal "Analog-to-Digital Converter". A conversion takes 13 of its clocks, or 25 for the first, and samples its
/// input as it starts. Not modelled: differential channels, noise, and the comparator as a trigger.
/// </summary>
internal sealed class Adc : IOnChipPeripheral
{
    private const int Bits = 10, Steps = 1 << Bits;
    private const int ConversionClocks = 13;
    private const int FirstConversionClocks = 25;
    private const int FreeRunning = 0;
    private const int LowReference = 2, InternalReference = 3;
    private const int Mux5 = 32, ChannelsPerBank = 8;

    private readonly AdcDescription description;
    private readonly IoSpace io;
    private readonly Bit enable, converting, autoTrigger, interruptFlag, leftAdjust;
    private readonly BitField prescaler, channel, reference, triggerSource;
    private readonly Clock.Alarm conversionEnd;
    private readonly AnalogInputs inputs;
    private readonly PowerGate power;

    private int sample;
    private int result;
    private bool isWarm;
    private bool isResultLocked;
    private int raisedTriggers;

    public Adc(AdcDescription description, ChipParts parts)
    {
        (this.description, io) = (description, parts.Io);
        inputs = new AnalogInputs(description, parts);
        power = new PowerGate(parts, "PRADC", ["ADC", "ADMUX"]);
        enable = io.Bit("ADEN");
        converting = io.Bit("ADSC").AsReadOnly();
        autoTrigger = io.FindBit("ADATE") ?? io.Bit("ADFR");
        interruptFlag = io.Bit("ADIF").AsFlag();
        leftAdjust = io.Bit("ADLAR");
        prescaler = io.Field("ADPS");
        channel = io.Field("MUX");
        reference = io.Field("REFS");
        triggerSource = io.Field("ADTS");
        conversionEnd = power.CreateAlarm("adc", FinishConversion);
        parts.Interrupts.ConnectFlag("ADC", interruptFlag, io.Bit("ADIE"));

        enable.Register.Written += Control;
        foreach (var register in triggerSource.Registers.Append(enable.Register).Distinct())
        {
            register.Written += _ => CheckTriggerSource();
        }
        ExposeResult("ADCL", shift: 0, locksResult: true);
        ExposeResult("ADCH", shift: 8, locksResult: false);
        for (var index = 0; index < description.Triggers.Length; index++)
        {
            ConnectTrigger(index + 1, io.ObserveBit(description.Triggers[index]));
        }
        parts.Sleep.ModeChanged += () =>
        {
            if (parts.Sleep.Mode == SleepMode.AdcNoiseReduction)
            {
                StartConversion();
            }
        };
    }

    public int Channels => description.Channels;

    /// <inheritdoc cref="AnalogInputs.Wires"/>
    public WirePort Wires => inputs.Wires;

    /// <summary>The voltage on AVCC and on AREF.</summary>
    public double ReferenceVolts { get; set; } = 5;

    public double GetInput(int number) => inputs[number];

    public void SetInput(int number, double volts) => inputs[number] = volts;

    /// <inheritdoc cref="AnalogInputs.Tap"/>
    public void TapInput(int number, double volts) => inputs.Tap(number, volts);

    public void Reset()
    {
        (result, isWarm, isResultLocked, raisedTriggers) = (0, false, false, 0);
        inputs.Reset();
        power.Reset();
    }

    public void Persist(StateArchive archive)
    {
        inputs.Persist(archive);
        archive.Child("power", power);
        ReferenceVolts = archive.Value("referenceVolts", ReferenceVolts);
        archive.Value("sample", ref sample);
        archive.Value("result", ref result);
        archive.Value("isWarm", ref isWarm);
        archive.Value("isResultLocked", ref isResultLocked);
        archive.Value("raisedTriggers", ref raisedTriggers);
    }

    // Reading ADCL holds the result until ADCH is read, so that both belong to one conversion.
    private void ExposeResult(string name, int shift, bool locksResult)
    {
        var register = io.Register(name);
        register.Source = () => (byte)((leftAdjust.IsSet ? result << (16 - Bits) : result) >> shift);
        register.WasRead += () => isResultLocked = locksResult;
    }

    private void ConnectTrigger(int source, Bit flag) => flag.Register.Changed += () =>
    {
        var mask = 1 << source;
        var isRisingEdge = flag.IsSet && (raisedTriggers & mask) == 0;
        raisedTriggers = flag.IsSet ? raisedTriggers | mask : raisedTriggers & ~mask;
        if (isRisingEdge && autoTrigger.IsSet && triggerSource.Value == source)
        {
            StartConversion();
        }
    };

    private void CheckTriggerSource()
    {
        var source = triggerSource.Value;
        if (enable.IsSet && autoTrigger.IsSet && source != FreeRunning && description.Triggers[source - 1] == "ACI")
        {
            io.WarnOnce("The analog comparator is not modelled, so it never triggers the ADC.");
        }
    }

    private void Control(byte value)
    {
        if (!enable.IsSet)
        {
            conversionEnd.Cancel();
            converting.IsSet = isWarm = false;
        }
        else if (converting.IsSetIn(value))
        {
            StartConversion();
        }
    }

    private void StartConversion()
    {
        if (!enable.IsSet || converting.IsSet || !power.IsOn)
        {
            return;
        }
        var fullScale = reference.Value switch
        {
            InternalReference => description.InternalReferenceVolts,
            LowReference => description.LowReferenceVolts ?? ReferenceVolts,
            _ => ReferenceVolts,
        };
        sample = (int)Math.Clamp(SelectedVolts() * Steps / fullScale, 0, Steps - 1);
        conversionEnd.SetAfter((isWarm ? ConversionClocks : FirstConversionClocks) << Math.Max(1, prescaler.Value));
        converting.IsSet = isWarm = true;
    }

    private double SelectedVolts()
    {
        var selected = channel.Value;
        if (selected % Mux5 < ChannelsPerBank)
        {
            return inputs.Sample((selected / Mux5 * ChannelsPerBank) + (selected % Mux5), ReferenceVolts);
        }
        if (!description.FixedVolts.TryGetValue(selected, out var volts))
        {
            io.WarnOnce("The differential and reserved channels of ADMUX are not modelled: they convert to 0.");
        }
        return volts;
    }

    private void FinishConversion()
    {
        result = isResultLocked ? result : sample;
        converting.IsSet = false;
        interruptFlag.IsSet = true;
        if (autoTrigger.IsSet && triggerSource.Value == FreeRunning)
        {
            StartConversion();
        }
    }
}
