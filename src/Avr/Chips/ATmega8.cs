namespace RenodeLcd.Avr;

/// <summary>The ATmega8: an ATmega16 with less memory, fewer pins and no JTAG.</summary>
internal static class ATmega8
{
    public static Chip Chip { get; } = ATmega16.Chip with
    {
        Name = "ATmega8",
        Family = "atmega8",
        FlashBytes = 8 * 1024,
        FlashPageBytes = 64,
        Vectors = [.. ATmega16.Chip.Vectors.Except(["INT2", "TIMER0_COMP"])],
        Ports = [new('B'), new('C', PinCount: 7), new('D')],
        Timers =
        [
            new(0, Bits: 8, [1, 8, 64, 256, 1024], "PSR10", []) { ClockInput = new('D', 4) },
            new(1, Bits: 16, [1, 8, 64, 256, 1024], "PSR10", [new("A", new('B', 1)), new("B", new('B', 2))])
            {
                ClockInput = new('D', 5),
                CaptureInput = new('B', 0),
                CaptureInterruptEnable = "TICIE1",
            },
            new(2, Bits: 8, [1, 8, 32, 64, 128, 256, 1024], "PSR2", [new("", new('B', 3))]),
        ],
        ExternalInterrupts = [new('D', 2), new('D', 3)],
        Twi = new(Clock: new('C', 5), Data: new('C', 4)),
        Spi = new(Clock: new('B', 5), MasterOut: new('B', 3), MasterIn: new('B', 4)),
        Adc = new(
            Channels: 8,
            PortPin.Range('C', 6),
            InternalReferenceVolts: 2.56,
            FixedVolts: new Dictionary<int, double> { [14] = 1.30, [15] = 0 },
            Triggers: []),
        Watchdog = ATmega16.Chip.Watchdog with { ChangeEnable = "WDCE" },
        JtagPins = [],
        Registers = ATmega16.Chip.Registers.Without("PINA", "DDRA", "PORTA", "OCR0").With("""
            26 ADCSRA  ADEN    ADSC    ADFR    ADIF    ADIE    ADPS2   ADPS1   ADPS0
            27 ADMUX   REFS1   REFS0   ADLAR   -       MUX3    MUX2    MUX1    MUX0
            41 WDTCR   -       -       -       WDCE    WDE     WDP2    WDP1    WDP0
            50 SFIOR   -       -       -       -       ACME    PUD     PSR2    PSR10
            53 TCCR0   -       -       -       -       -       CS02    CS01    CS00
            54 MCUCSR  -       -       -       -       WDRF    BORF    EXTRF   PORF
            55 MCUCR   SE      SM2     SM1     SM0     ISC11   ISC10   ISC01   ISC00
            58 TIFR    OCF2    TOV2    ICF1    OCF1A   OCF1B   TOV1    -       TOV0
            59 TIMSK   OCIE2   TOIE2   TICIE1  OCIE1A  OCIE1B  TOIE1   -       TOIE0
            5A GIFR    INTF1   INTF0   -       -       -       -       -       -
            5B GICR    INT1    INT0    -       -       -       -       IVSEL   IVCE
            """),
    };

    public static IEnumerable<Chip> Family => Chip.AndVariants("A");
}
