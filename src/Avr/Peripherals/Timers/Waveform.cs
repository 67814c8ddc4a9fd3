namespace RenodeLcd.Avr;

internal enum Counting
{
    /// <summary>Normal and Clear Timer on Compare.</summary>
    NonPwm,
    FastPwm,
    PhaseCorrectPwm,
    PhaseAndFrequencyCorrectPwm,
}

internal enum TopSource
{
    Fixed,
    CompareA,
    InputCapture,
}

/// <summary>A row of the table "Waveform Generation Mode Bit Description". Reserved modes count as Normal.</summary>
internal sealed record Waveform(Counting Counting, TopSource TopSource, int FixedTop = 0)
{
    public static IReadOnlyList<Waveform> EightBit { get; } =
    [
        new(Counting.NonPwm, TopSource.Fixed, 0xFF),
        new(Counting.PhaseCorrectPwm, TopSource.Fixed, 0xFF),
        new(Counting.NonPwm, TopSource.CompareA),
        new(Counting.FastPwm, TopSource.Fixed, 0xFF),
        new(Counting.NonPwm, TopSource.Fixed, 0xFF),
        new(Counting.PhaseCorrectPwm, TopSource.CompareA),
        new(Counting.NonPwm, TopSource.Fixed, 0xFF),
        new(Counting.FastPwm, TopSource.CompareA),
    ];

    public static IReadOnlyList<Waveform> SixteenBit { get; } =
    [
        new(Counting.NonPwm, TopSource.Fixed, 0xFFFF),
        new(Counting.PhaseCorrectPwm, TopSource.Fixed, 0xFF),
        new(Counting.PhaseCorrectPwm, TopSource.Fixed, 0x1FF),
        new(Counting.PhaseCorrectPwm, TopSource.Fixed, 0x3FF),
        new(Counting.NonPwm, TopSource.CompareA),
        new(Counting.FastPwm, TopSource.Fixed, 0xFF),
        new(Counting.FastPwm, TopSource.Fixed, 0x1FF),
        new(Counting.FastPwm, TopSource.Fixed, 0x3FF),
        new(Counting.PhaseAndFrequencyCorrectPwm, TopSource.InputCapture),
        new(Counting.PhaseAndFrequencyCorrectPwm, TopSource.CompareA),
        new(Counting.PhaseCorrectPwm, TopSource.InputCapture),
        new(Counting.PhaseCorrectPwm, TopSource.CompareA),
        new(Counting.NonPwm, TopSource.InputCapture),
        new(Counting.NonPwm, TopSource.Fixed, 0xFFFF),
        new(Counting.FastPwm, TopSource.InputCapture),
        new(Counting.FastPwm, TopSource.CompareA),
    ];

    public bool IsPwm => Counting != Counting.NonPwm;

    public bool IsDualSlope => Counting is Counting.PhaseCorrectPwm or Counting.PhaseAndFrequencyCorrectPwm;

    /// <summary>In other PWM modes and units, the toggle setting leaves the pin to its port.</summary>
    public bool CanToggleUnitA =>
        TopSource == TopSource.CompareA || this is { Counting: Counting.FastPwm, TopSource: TopSource.InputCapture };
}
