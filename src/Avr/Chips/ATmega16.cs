namespace RenodeLcd.Avr;

/// <summary>The ATmega16, 32 and 8535.</summary>
internal static class ATmega16
{
    public static Chip Chip { get; } = new()
    {
        Name = "ATmega16",
        Family = "atmega16",
        FlashBytes = 16 * 1024,
        FlashPageBytes = 128,
        BootBytes = 2048,
        SramStart = 0x60,
        SramBytes = 1024,
        ResetSetsStackPointer = false,
        HasSingleBitWrites = false,
        HasPinToggling = false,
        // Spelled as on later chips, so that one peripheral serves both: USART_RXC is USART_RX, EE_RDY is EE_READY.
        Vectors =
        [
            "RESET", "INT0", "INT1", "TIMER2_COMP", "TIMER2_OVF", "TIMER1_CAPT", "TIMER1_COMPA", "TIMER1_COMPB",
            "TIMER1_OVF", "TIMER0_OVF", "SPI_STC", "USART_RX", "USART_UDRE", "USART_TX", "ADC", "EE_READY",
            "ANALOG_COMP", "TWI", "INT2", "TIMER0_COMP", "SPM_READY",
        ],
        Ports = [new('A'), new('B'), new('C'), new('D')],
        Timers =
        [
            new(0, Bits: 8, [1, 8, 64, 256, 1024], "PSR10", [new("", new('B', 3))]) { ClockInput = new('B', 0) },
            new(1, Bits: 16, [1, 8, 64, 256, 1024], "PSR10", [new("A", new('D', 5)), new("B", new('D', 4))])
            {
                ClockInput = new('B', 1),
                CaptureInput = new('D', 6),
                CaptureInterruptEnable = "TICIE1",
            },
            new(2, Bits: 8, [1, 8, 32, 64, 128, 256, 1024], "PSR2", [new("", new('D', 7))]),
        ],
        ExternalInterrupts = [new('D', 2), new('D', 3), new('B', 2)],
        Usarts = [new("", Receive: new('D', 0), Transmit: new('D', 1))],
        Twi = new(Clock: new('C', 0), Data: new('C', 1)),
        Spi = new(Clock: new('B', 7), MasterOut: new('B', 5), MasterIn: new('B', 6)),
        Adc = new(
            Channels: 8,
            PortPin.Range('A', 8),
            InternalReferenceVolts: 2.56,
            // The bandgap and ground.
            FixedVolts: new Dictionary<int, double> { [30] = 1.22, [31] = 0 },
            Triggers: ["ACI", "INTF0", "OCF0", "TOV0", "OCF1B", "TOV1", "ICF1"]),
        Eeprom = new(Bytes: 512, WriteMicroseconds: 8448, "EEWE", "EEMWE"),
        Watchdog = new(OscillatorHertz: 1_000_000, ShortestTimeout: 16384, "WDTOE"),
        FuseBytes = 2,
        JtagPins = PortPin.Range('C', 6)[2..],
        Registers = """
            20 TWBR
            21 TWSR    TWS7    TWS6    TWS5    TWS4    TWS3    -       TWPS1   TWPS0
            22 TWAR
            23 TWDR
            24 ADCL
            25 ADCH
            26 ADCSRA  ADEN    ADSC    ADATE   ADIF    ADIE    ADPS2   ADPS1   ADPS0
            27 ADMUX   REFS1   REFS0   ADLAR   MUX4    MUX3    MUX2    MUX1    MUX0
            28 ACSR    ACD     ACBG    ACO     ACI     ACIE    ACIC    ACIS1   ACIS0
            29 UBRRL
            2A UCSRB   RXCIE   TXCIE   UDRIE   RXEN    TXEN    UCSZ2   RXB8    TXB8
            2B UCSRA   RXC     TXC     UDRE    FE      DOR     PE      U2X     MPCM
            2C UDR
            2D SPCR    SPIE    SPE     DORD    MSTR    CPOL    CPHA    SPR1    SPR0
            2E SPSR    SPIF    WCOL    -       -       -       -       -       SPI2X
            2F SPDR
            30 PIND
            31 DDRD
            32 PORTD
            33 PINC
            34 DDRC
            35 PORTC
            36 PINB
            37 DDRB
            38 PORTB
            39 PINA
            3A DDRA
            3B PORTA
            3C EECR    -       -       -       -       EERIE   EEMWE   EEWE    EERE
            3D EEDR
            3E EEARL
            3F EEARH
            40 UBRRH
            40 UCSRC   URSEL   UMSEL   UPM1    UPM0    USBS    UCSZ1   UCSZ0   UCPOL
            41 WDTCR   -       -       -       WDTOE   WDE     WDP2    WDP1    WDP0
            42 ASSR    -       -       -       -       AS2     TCN2UB  OCR2UB  TCR2UB
            43 OCR2
            44 TCNT2
            45 TCCR2   FOC2    WGM20   COM21   COM20   WGM21   CS22    CS21    CS20
            46 ICR1L
            47 ICR1H
            48 OCR1BL
            49 OCR1BH
            4A OCR1AL
            4B OCR1AH
            4C TCNT1L
            4D TCNT1H
            4E TCCR1B  ICNC1   ICES1   -       WGM13   WGM12   CS12    CS11    CS10
            4F TCCR1A  COM1A1  COM1A0  COM1B1  COM1B0  FOC1A   FOC1B   WGM11   WGM10
            50 SFIOR   ADTS2   ADTS1   ADTS0   -       ACME    PUD     PSR2    PSR10
            51 OSCCAL
            52 TCNT0
            53 TCCR0   FOC0    WGM00   COM01   COM00   WGM01   CS02    CS01    CS00
            54 MCUCSR  JTD     ISC2    -       JTRF    WDRF    BORF    EXTRF   PORF
            55 MCUCR   SM2     SE      SM1     SM0     ISC11   ISC10   ISC01   ISC00
            56 TWCR    TWINT   TWEA    TWSTA   TWSTO   TWWC    TWEN    -       TWIE
            57 SPMCR   SPMIE   RWWSB   -       RWWSRE  BLBSET  PGWRT   PGERS   SPMEN
            58 TIFR    OCF2    TOV2    ICF1    OCF1A   OCF1B   TOV1    OCF0    TOV0
            59 TIMSK   OCIE2   TOIE2   TICIE1  OCIE1A  OCIE1B  TOIE1   OCIE0   TOIE0
            5A GIFR    INTF1   INTF0   INTF2   -       -       -       -       -
            5B GICR    INT1    INT0    INT2    -       -       -       IVSEL   IVCE
            5C OCR0
            5D SPL
            5E SPH
            5F SREG
            """,
    };

    public static IEnumerable<Chip> Family => [.. Chip.AndVariants("A"), .. ATmega32.AndVariants("A"), ATmega8535];

    private static Chip ATmega32 => Chip.Resized("ATmega32", flashKiB: 32, sram: 2048, eeprom: 1024) with
    {
        Vectors =
        [
            "RESET", "INT0", "INT1", "INT2", "TIMER2_COMP", "TIMER2_OVF", "TIMER1_CAPT", "TIMER1_COMPA", "TIMER1_COMPB",
            "TIMER1_OVF", "TIMER0_COMP", "TIMER0_OVF", "SPI_STC", "USART_RX", "USART_UDRE", "USART_TX", "ADC",
            "EE_READY", "ANALOG_COMP", "TWI", "SPM_READY",
        ],
        Registers = Chip.Registers.With("55 MCUCR SE SM2 SM1 SM0 ISC11 ISC10 ISC01 ISC00"),
    };

    private static Chip ATmega8535 => Chip.Resized("ATmega8535", flashKiB: 8, sram: 512, eeprom: 512) with
    {
        Watchdog = Chip.Watchdog with { ChangeEnable = "WDCE" },
        JtagPins = [],
        Registers = Chip.Registers.With("""
            41 WDTCR   -       -       -       WDCE    WDE     WDP2    WDP1    WDP0
            54 MCUCSR  -       ISC2    -       -       WDRF    BORF    EXTRF   PORF
            """),
    };
}
