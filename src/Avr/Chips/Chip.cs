namespace RenodeLcd.Avr;

/// <summary>
/// An ATmega as its datasheet's tables give it. Peripherals find their registers, bits and vectors here by name, and
/// whatever none of them asks for is reported as not modelled when the firmware uses it.
/// </summary>
internal sealed record Chip
{
    public static IReadOnlyList<Chip> All { get; } =
    [
        .. ATmega328P.Family, .. ATmega16.Family, .. ATmega8.Family, .. ATmega128.Family, .. ATmega644.Family,
        .. ATmega2560.Family,
    ];

    public required string Name { get; init; }

    /// <summary>Names the file in platforms/cpus for the chips that have these ports and USARTs.</summary>
    public required string Family { get; init; }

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
    public required IReadOnlyList<PortPin> ExternalInterrupts { get; init; }

    /// <summary>The pins of PCMSK0, PCMSK1 and so on, from bit 0 up.</summary>
    public IReadOnlyList<PortPin[]> PinChangeGroups { get; init; } = [];

    public required IReadOnlyList<UsartDescription> Usarts { get; init; }

    public required TwiDescription Twi { get; init; }

    public required SpiDescription Spi { get; init; }

    public required AdcDescription Adc { get; init; }

    public required EepromDescription Eeprom { get; init; }

    public required WatchdogDescription Watchdog { get; init; }

    /// <summary>By register, the pins of its bit 0 and up.</summary>
    public IReadOnlyDictionary<string, PortPin[]> DigitalInputDisables { get; init; } =
        new Dictionary<string, PortPin[]>();

    /// <summary>Registers that only hold a value.</summary>
    public IReadOnlyList<string> GeneralPurposeRegisters { get; init; } = [];

    public required int FuseBytes { get; init; }

    /// <summary>Which fuse byte has BOOTRST and BOOTSZ. Null on a chip with no boot section.</summary>
    public int? BootFuse { get; init; } = 1;

    /// <summary>TCK, TMS, TDO and TDI, on chips that have them.</summary>
    public IReadOnlyList<PortPin> JtagPins { get; init; } = [];

    public int SramEnd => SramStart + SramBytes - 1;

    public bool HasClockPrescaler => Registers.Contains("CLKPR", StringComparison.Ordinal);

    /// <summary>JMP and CALL. Without them a vector is one word.</summary>
    public bool HasLongJumps => FlashBytes > 8 * 1024;

    public bool HasElpm => FlashBytes > 64 * 1024;

    /// <summary>Three where the program counter is wider than 16 bits, which also brings EIJMP and EICALL.</summary>
    public int ReturnAddressBytes => FlashBytes > 128 * 1024 ? 3 : 2;

    public int WordsPerVector => HasLongJumps ? 2 : 1;

    /// <summary>By name in any case, or null.</summary>
    public static Chip? Find(string name) =>
        All.FirstOrDefault(chip => chip.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether firmware cannot tell the two apart.</summary>
    public bool IsVariantOf(Chip other) => Family == other.Family && FlashBytes == other.FlashBytes;

    /// <summary>The same chip with other memories. In every family, pages and boot section follow the flash.</summary>
    public Chip Resized(string name, int flashKiB, int sram, int eeprom) => this with
    {
        Name = name,
        FlashBytes = flashKiB * 1024,
        FlashPageBytes = flashKiB switch { <= 8 => 64, <= 32 => 128, _ => 256 },
        BootBytes = flashKiB switch { <= 16 => 2048, 32 => 4096, _ => 8192 },
        SramBytes = sram,
        Eeprom = Eeprom with { Bytes = eeprom },
    };

    /// <summary>Chips that differ in what they draw from the supply, and in their names' last letters.</summary>
    public IEnumerable<Chip> Variants(params string[] suffixes) =>
        suffixes.Select(suffix => this with { Name = Name + suffix });

    public IEnumerable<Chip> AndVariants(params string[] suffixes) => [this, .. Variants(suffixes)];
}
