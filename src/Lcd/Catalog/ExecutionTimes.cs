namespace RenodeLcd.Lcd.Catalog;

/// <summary>How long the chip stays busy, in nanoseconds.</summary>
/// <param name="AddressLag">How long after the busy flag falls a RAM access moves the address counter.</param>
internal sealed record ExecutionTimes(long ClearOrHome, long Instruction, long Data, long AddressLag = 0)
{
    /// <summary>The oscillator for which the catalogue gives its times, in hertz.</summary>
    public const int NominalOscillator = 270_000;

    /// <summary>Hitachi's figure. The other makers give only the wait that they ask of firmware.</summary>
    public long PowerOn { get; private init; } = 10 * Duration.Millisecond;

    public ExecutionTimes At(int oscillator)
    {
        long Scale(long time) => time * NominalOscillator / oscillator;
        return new(Scale(ClearOrHome), Scale(Instruction), Scale(Data), Scale(AddressLag)) { PowerOn = Scale(PowerOn) };
    }
}
