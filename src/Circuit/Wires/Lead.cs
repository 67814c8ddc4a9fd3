namespace RenodeLcd.Circuit;

/// <summary>A device's end of one wire, or of several on one port. Disposing of it takes the device off.</summary>
internal sealed class Lead(WirePort port, uint pins) : IPersistent, IDisposable
{
    private Drive drive;

    /// <summary>Something on its wires drives or pulls otherwise, whether or not a level changed.</summary>
    public event Action? Changed;

    /// <summary>The port's <see cref="WirePort.Control"/> has changed on its wires.</summary>
    public event Action? ControlChanged;

    /// <summary>With the new level. For a lead on one wire; its own doing counts too.</summary>
    public event Action<bool>? Edge;

    /// <summary>The firmware is reading the port.</summary>
    public event Action? Sampled;

    /// <summary>The same, but only while this lead drives a pin. Other reads can then be left out.</summary>
    public event Action? SampledWhileDriving;

    public uint Pins { get; } = pins;

    public WirePort Port => port;

    public bool IsHigh => (port.Levels & Pins) != 0;

    /// <summary>What the chip and all other leads put on the port.</summary>
    public Drive Others => port.SeenBy(this);

    /// <summary>The same for a lead on one wire.</summary>
    public Signal OthersSignal => Others.SignalAt(Pins);

    /// <summary>The chip's share of that.</summary>
    public Signal ChipSignal => port.Chip.SignalAt(Pins);

    public double? Volts { get; private set; }

    internal bool HeedsSamples => Sampled is not null || (SampledWhileDriving is not null && drive.Driven != 0);

    public Drive Drive
    {
        get => drive;
        set
        {
            if (value.Differences(drive) is not 0 and var touched)
            {
                drive = value;
                port.Recombine(touched);
            }
        }
    }

    public Signal Signal
    {
        get => drive.SignalAt(Pins);
        set => (Volts, Drive) = (null, Drive.Of(value, Pins));
    }

    /// <summary>Makes it an analog source, which a digital input reads as high from half the supply.</summary>
    public void SetVolts(double volts, double supply) =>
        (Volts, Drive) = (volts, Drive.Of(volts >= supply / 2 ? Signal.High : Signal.Low, Pins));

    /// <summary>Keeps its pulls from the ADC, which sees 0 V unless an earlier lead is a source.</summary>
    public void HideFromAdc() => Volts = 0;

    public void Persist(StateArchive archive)
    {
        Volts = archive.Value("volts", Volts ?? double.NaN) is var volts && double.IsNaN(volts) ? null : volts;
        Drive = new(
            archive.Value("low", drive.Low), archive.Value("high", drive.High), archive.Value("pullUps", drive.PullUps),
            archive.Value("pullDowns", drive.PullDowns), archive.Value("weakPullUps", drive.WeakPullUps));
    }

    public void Dispose() => port.Detach(this);

    internal void NoteChange(uint edges)
    {
        Changed?.Invoke();
        if ((edges & Pins) != 0)
        {
            Edge?.Invoke(IsHigh);
        }
    }

    internal void NoteControl() => ControlChanged?.Invoke();

    internal void NoteSample()
    {
        Sampled?.Invoke();
        if (drive.Driven != 0)
        {
            SampledWhileDriving?.Invoke();
        }
    }
}
