namespace RenodeLcd.Avr;

/// <summary>
/// An ATmega as its datasheet's tables give it. Peripherals find their registers, bits and vectors here by name, and
/// whatever none of them asks for is reported as not modelled when the firmware uses it.
/// </summary>
internal sealed record Chip
{
    public static IReadOnlyList<Chip> All { get; } = [ATmega328P.Chip, ATmega16.Chip];

    public required string Name { get; init; }

    public required int FlashBytes { get; init; }

    public required int FlashPageBytes { get; init; }

    /// <summary>The largest boot section, which is the only place where SPM works.</summary>
    public required int BootBytes { get; init; }

    public required int SramStart { get; init; }

    public required int SramBytes { get; init; }

    /// <summary>Older chips leave it to the start-up code.</summary>
    public required bool ResetSetsStackPointer { get; init; }

    /// <summary>On older chips SBI and CBI write the whole register back, which clears any flag in it.</summary>
    public required bool HasSingleBitWrites { get; init; }

    /// <summary>Whether writing a one to PINx toggles PORTx.</summary>
    public required bool HasPinToggling { get; init; }

    /// <summary>The "Register Summary": on each line a data address, a name, and any names of bits 7 to 0.</summary>
    public required string Registers { get; init; }

    /// <summary>In order of priority, starting with RESET.</summary>
    public required IReadOnlyList<string> Vectors { get; init; }

    public required IReadOnlyList<PortDescription> Ports { get; init; }

    public required IReadOnlyList<TimerDescription> Timers { get; init; }

    /// <summary>The pin of INT0, INT1 and so on.</summary>
    public required IReadOnlyList<Pin> ExternalInterrupts { get; init; }

    /// <summary>The port of PCINT0, PCINT1 and so on.</summary>
    public IReadOnlyList<char> PinChangePorts { get; init; } = [];

    public required IReadOnlyList<UsartDescription> Usarts { get; init; }

    public required TwiDescription Twi { get; init; }

    public required SpiDescription Spi { get; init; }

    public required AdcDescription Adc { get; init; }

    public required EepromDescription Eeprom { get; init; }

    public required WatchdogDescription Watchdog { get; init; }

    /// <summary>By register, the pins of its bit 0 and up.</summary>
    public IReadOnlyDictionary<string, Pin[]> DigitalInputDisables { get; init; } = new Dictionary<string, Pin[]>();

    /// <summary>Registers that only hold a value.</summary>
    public IReadOnlyList<string> GeneralPurposeRegisters { get; init; } = [];

    public int SramEnd => SramStart + SramBytes - 1;

    /// <summary>By name in any case, or null.</summary>
    public static Chip? Find(string name) =>
        All.FirstOrDefault(chip => chip.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
