namespace RenodeLcd.Avr;

/// <summary>
/// The ATmega164, 324, 644 and 1284. All but the plain 644 have a second USART, and the 1284 a timer 3.
/// </summary>
internal static class ATmega644
{
    public static Chip Chip { get; } = ATmega328P.Chip.Resized("ATmega644", flashKiB: 64, sram: 4096, eeprom: 2048) with
    {
        Family = "atmega644",
        Vectors =
        [
            "RESET", "INT0", "INT1", "INT2", "PCINT0", "PCINT1", "PCINT2", "PCINT3", "WDT", "TIMER2_COMPA",
            "TIMER2_COMPB", "TIMER2_OVF", "TIMER1_CAPT", "TIMER1_COMPA", "TIMER1_COMPB", "TIMER1_OVF", "TIMER0_COMPA",
            "TIMER0_COMPB", "TIMER0_OVF", "SPI_STC", "USART0_RX", "USART0_UDRE", "USART0_TX", "ANALOG_COMP", "ADC",
            "EE_READY", "TWI", "SPM_READY",
        ],
        Ports = ATmega16.Chip.Ports,
        Timers =
        [
            new(0, Bits: 8, [1, 8, 64, 256, 1024], "PSRSYNC", [new("A", new('B', 3)), new("B", new('B', 4))])
            {
                ClockInput = new('B', 0),
            },
            new(1, Bits: 16, [1, 8, 64, 256, 1024], "PSRSYNC", [new("A", new('D', 5)), new("B", new('D', 4))])
            {
                ClockInput = new('B', 1),
                CaptureInput = new('D', 6),
            },
            ATmega328P.Chip.Timers[2] with { CompareUnits = [new("A", new('D', 7)), new("B", new('D', 6))] },
        ],
        ExternalInterrupts = ATmega16.Chip.ExternalInterrupts,
        PinChangeGroups = [.. "ABCD".Select(port => PortPin.Range(port, 8))],
        Usarts = [UsartDescription.Numbered(0, new('D', 0))],
        Twi = ATmega16.Chip.Twi,
        Spi = ATmega16.Chip.Spi,
        Adc = ATmega328P.Chip.Adc with
        {
            Pins = PortPin.Range('A', 8),
            InternalReferenceVolts = 2.56,
            LowReferenceVolts = 1.1,
            FixedVolts = new Dictionary<int, double> { [30] = 1.1, [31] = 0 },
        },
        DigitalInputDisables = new Dictionary<string, PortPin[]>
        {
            ["DIDR0"] = PortPin.Range('A', 8),
            ["DIDR1"] = [new('B', 2), new('B', 3)],
        },
        JtagPins = ATmega16.Chip.JtagPins,
        Registers = ATmega328P.Chip.Registers.Without("PRR").With(RegisterSummary.Port('A', 0x20), """
            3B PCIFR   -       -       -       -       PCIF3   PCIF2   PCIF1   PCIF0
            3C EIFR    -       -       -       -       -       INTF2   INTF1   INTF0
            3D EIMSK   -       -       -       -       -       INT2    INT1    INT0
            54 MCUSR   -       -       -       JTRF    WDRF    BORF    EXTRF   PORF
            55 MCUCR   JTD     BODS    BODSE   PUD     -       -       IVSEL   IVCE
            64 PRR0    PRTWI   PRTIM2  PRTIM0  -       PRTIM1  PRSPI   PRUSART0 PRADC
            68 PCICR   -       -       -       -       PCIE3   PCIE2   PCIE1   PCIE0
            69 EICRA   -       -       ISC21   ISC20   ISC11   ISC10   ISC01   ISC00
            73 PCMSK3
            7C ADMUX   REFS1   REFS0   ADLAR   MUX4    MUX3    MUX2    MUX1    MUX0
            """),
    };

    public static IEnumerable<Chip> Family =>
    [
        .. WithTwoUsarts.Resized("ATmega164", flashKiB: 16, sram: 1024, eeprom: 512).Variants("P", "A", "PA"),
        .. WithTwoUsarts.Resized("ATmega324", flashKiB: 32, sram: 2048, eeprom: 1024).Variants("P", "A", "PA"),
        Chip,
        .. WithTwoUsarts.Variants("P", "A", "PA"),
        .. ATmega1284.Variants("P", ""),
    ];

    private static Chip WithTwoUsarts => Chip with
    {
        Family = "atmega644p",
        Vectors = [.. Chip.Vectors, "USART1_RX", "USART1_UDRE", "USART1_TX"],
        Usarts = [.. Chip.Usarts, UsartDescription.Numbered(1, new('D', 2))],
        Registers = Chip.Registers.With(
            RegisterSummary.Usart(1, 0xC8), "64 PRR0 PRTWI PRTIM2 PRTIM0 PRUSART1 PRTIM1 PRSPI PRUSART0 PRADC"),
    };

    private static Chip ATmega1284 => WithTwoUsarts.Resized("ATmega1284", flashKiB: 128, sram: 16384, eeprom: 4096) with
    {
        Vectors = [.. WithTwoUsarts.Vectors, "TIMER3_CAPT", "TIMER3_COMPA", "TIMER3_COMPB", "TIMER3_OVF"],
        Timers =
        [
            .. Chip.Timers,
            new(3, Bits: 16, [1, 8, 64, 256, 1024], "PSRSYNC", [new("A", new('B', 6)), new("B", new('B', 7))])
            {
                ClockInput = new('D', 0),
                CaptureInput = new('B', 5),
            },
        ],
        Registers = WithTwoUsarts.Registers.With(
            RegisterSummary.SixteenBitTimer(3, 0x90, "AB"), "5B RAMPZ", "65 PRR1 - - - - - - - PRTIM3"),
    };
}
