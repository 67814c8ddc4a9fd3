namespace RenodeLcd.Avr;

internal sealed record PortDescription(char Letter, int PinCount = 8);

/// <param name="Letter">As in OCR1A; empty where a timer's only unit has none.</param>
internal sealed record CompareUnitDescription(string Letter, PortPin Output)
{
    /// <summary>Units A, B and C, on neighbouring pins.</summary>
    public static CompareUnitDescription[] Three(char port, int first) =>
        [new("A", new(port, first)), new("B", new(port, first + 1)), new("C", new(port, first + 2))];
}

/// <param name="Prescalers">The divisors for clock select 1 and up.</param>
/// <param name="PrescalerReset">The bit that restarts this timer's prescaler.</param>
internal sealed record TimerDescription(
    int Number, int Bits, int[] Prescalers, string PrescalerReset, CompareUnitDescription[] CompareUnits)
{
    public PortPin? ClockInput { get; init; }

    public PortPin? CaptureInput { get; init; }

    /// <summary>Whether it counts in power-save and extended standby without a crystal of its own.</summary>
    public bool HasSystemClockInPowerSave { get; init; }

    public string CaptureInterruptEnable { get; init; } = $"ICIE{Number}";
}

/// <param name="Suffix">As in UDR0; empty where the chip's only USART has none.</param>
internal sealed record UsartDescription(string Suffix, PortPin Receive, PortPin Transmit, string VectorPrefix = "USART")
{
    /// <summary>One of several. TXD is the pin after RXD.</summary>
    public static UsartDescription Numbered(int number, PortPin receive) =>
        new($"{number}", receive, receive with { Number = receive.Number + 1 }, $"USART{number}");
}

internal sealed record TwiDescription(PortPin Clock, PortPin Data);

internal sealed record SpiDescription(PortPin Clock, PortPin MasterOut, PortPin MasterIn);

/// <param name="Pins">Of channel 0 and up. Any further channels have pins that belong to no port.</param>
/// <param name="FixedVolts">The internal sources, by their MUX setting.</param>
/// <param name="Triggers">The flag that starts a conversion, for ADTS 1 and up.</param>
internal sealed record AdcDescription(
    int Channels,
    PortPin[] Pins,
    double InternalReferenceVolts,
    IReadOnlyDictionary<int, double> FixedVolts,
    string[] Triggers)
{
    /// <summary>For REFS 2, on chips with a second internal reference.</summary>
    public double? LowReferenceVolts { get; init; }
}

internal sealed record EepromDescription(int Bytes, int WriteMicroseconds, string WriteEnable, string MasterWriteEnable)
{
    /// <summary>On chips that can erase or write alone.</summary>
    public int HalfWriteMicroseconds { get; init; }
}

/// <param name="ShortestTimeout">In cycles of the watchdog's own oscillator.</param>
internal sealed record WatchdogDescription(int OscillatorHertz, int ShortestTimeout, string ChangeEnable);
