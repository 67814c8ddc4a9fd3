namespace RenodeLcd.Circuit;

/// <summary>One pin of a chip, with all that is attached to it.</summary>
internal sealed class Wire(WirePort port, int number)
{
    public WirePort Port { get; } = port;

    public int Number { get; } = number;

    public uint Mask { get; } = 1u << number;

    /// <summary>What has taken the pin from its port: a timer, or one of <see cref="PinOwners"/>.</summary>
    public string? Owner { get; set; }

    public bool IsHigh => (Port.Levels & Mask) != 0;

    public bool IsAttached => (Port.Attached & Mask) != 0 || Port.HasConnection?.Invoke(Number) == true;

    public bool IsDrivenByChip => (Port.Chip.Driven & Mask) != 0;

    /// <summary>What an analog source puts on it, if it has one.</summary>
    public double? SourceVolts => Port.SourceVolts(Mask);

    /// <summary>What an ADC finds: an output beats an analog source, and that beats the rest.</summary>
    public double Volts(double supply) => (IsDrivenByChip ? null : SourceVolts) ?? (IsHigh ? supply : 0);

    public Lead Attach() => Port.Attach(Mask);
}
