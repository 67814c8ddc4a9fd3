namespace RenodeLcd.Avr;

/// <summary>The ATmega48, 88, 168 and 328.</summary>
internal static class ATmega328P
{
    public static Chip Chip { get; } = new()
    {
        Name = "ATmega328P",
        Family = "atmega328p",
        FlashBytes = 32 * 1024,
        FlashPageBytes = 128,
        BootBytes = 4096,
        SramStart = 0x100,
        SramBytes = 2048,
        ResetSetsStackPointer = true,
        HasSingleBitWrites = true,
        HasPinToggling = true,
        Vectors =
        [
            "RESET", "INT0", "INT1", "PCINT0", "PCINT1", "PCINT2", "WDT", "TIMER2_COMPA", "TIMER2_COMPB", "TIMER2_OVF",
            "TIMER1_CAPT", "TIMER1_COMPA", "TIMER1_COMPB", "TIMER1_OVF", "TIMER0_COMPA", "TIMER0_COMPB", "TIMER0_OVF",
            "SPI_STC", "USART_RX", "USART_UDRE", "USART_TX", "ADC", "EE_READY", "ANALOG_COMP", "TWI", "SPM_READY",
        ],
        Ports = [new('B'), new('C', PinCount: 7), new('D')],
        Timers =
        [
            new(0, Bits: 8, [1, 8, 64, 256, 1024], "PSRSYNC", [new("A", new('D', 6)), new("B", new('D', 5))])
            {
                ClockInput = new('D', 4),
            },
            new(1, Bits: 16, [1, 8, 64, 256, 1024], "PSRSYNC", [new("A", new('B', 1)), new("B", new('B', 2))])
            {
                ClockInput = new('D', 5),
                CaptureInput = new('B', 0),
            },
            new(2, Bits: 8, [1, 8, 32, 64, 128, 256, 1024], "PSRASY", [new("A", new('B', 3)), new("B", new('D', 3))])
            {
                HasSystemClockInPowerSave = true,
            },
        ],
        ExternalInterrupts = [new('D', 2), new('D', 3)],
        PinChangeGroups = [PortPin.Range('B', 8), PortPin.Range('C', 7), PortPin.Range('D', 8)],
        Usarts = [new("0", Receive: new('D', 0), Transmit: new('D', 1))],
        Twi = new(Clock: new('C', 5), Data: new('C', 4)),
        Spi = new(Clock: new('B', 5), MasterOut: new('B', 3), MasterIn: new('B', 4)),
        Adc = new(
            Channels: 8,
            PortPin.Range('C', 6),
            InternalReferenceVolts: 1.1,
            // The temperature sensor at 25 °C, the bandgap and ground.
            FixedVolts: new Dictionary<int, double> { [8] = 0.314, [14] = 1.1, [15] = 0 },
            Triggers: ["ACI", "INTF0", "OCF0A", "TOV0", "OCF1B", "TOV1", "ICF1"]),
        Eeprom = new(Bytes: 1024, WriteMicroseconds: 3400, "EEPE", "EEMPE") { HalfWriteMicroseconds = 1800 },
        Watchdog = new(OscillatorHertz: 128_000, ShortestTimeout: 2048, "WDCE"),
        DigitalInputDisables = new Dictionary<string, PortPin[]>
        {
            ["DIDR0"] = PortPin.Range('C', 6),
            ["DIDR1"] = [new('D', 6), new('D', 7)],
        },
        // TWAMR matters only to a slave, and that mode has its own warning.
        GeneralPurposeRegisters = ["GPIOR0", "GPIOR1", "GPIOR2", "TWAMR"],
        FuseBytes = 3,
        Registers = """
            23 PINB
            24 DDRB
            25 PORTB
            26 PINC
            27 DDRC
            28 PORTC
            29 PIND
            2A DDRD
            2B PORTD
            35 TIFR0   -       -       -       -       -       OCF0B   OCF0A   TOV0
            36 TIFR1   -       -       ICF1    -       -       OCF1B   OCF1A   TOV1
            37 TIFR2   -       -       -       -       -       OCF2B   OCF2A   TOV2
            3B PCIFR   -       -       -       -       -       PCIF2   PCIF1   PCIF0
            3C EIFR    -       -       -       -       -       -       INTF1   INTF0
            3D EIMSK   -       -       -       -       -       -       INT1    INT0
            3E GPIOR0
            3F EECR    -       -       EEPM1   EEPM0   EERIE   EEMPE   EEPE    EERE
            40 EEDR
            41 EEARL
            42 EEARH
            43 GTCCR   TSM     -       -       -       -       -       PSRASY  PSRSYNC
            44 TCCR0A  COM0A1  COM0A0  COM0B1  COM0B0  -       -       WGM01   WGM00
            45 TCCR0B  FOC0A   FOC0B   -       -       WGM02   CS02    CS01    CS00
            46 TCNT0
            47 OCR0A
            48 OCR0B
            4A GPIOR1
            4B GPIOR2
            4C SPCR    SPIE    SPE     DORD    MSTR    CPOL    CPHA    SPR1    SPR0
            4D SPSR    SPIF    WCOL    -       -       -       -       -       SPI2X
            4E SPDR
            50 ACSR    ACD     ACBG    ACO     ACI     ACIE    ACIC    ACIS1   ACIS0
            53 SMCR    -       -       -       -       SM2     SM1     SM0     SE
            54 MCUSR   -       -       -       -       WDRF    BORF    EXTRF   PORF
            55 MCUCR   -       BODS    BODSE   PUD     -       -       IVSEL   IVCE
            57 SPMCSR  SPMIE   RWWSB   SIGRD   RWWSRE  BLBSET  PGWRT   PGERS   SPMEN
            5D SPL
            5E SPH
            5F SREG
            60 WDTCSR  WDIF    WDIE    WDP3    WDCE    WDE     WDP2    WDP1    WDP0
            61 CLKPR   CLKPCE  -       -       -       CLKPS3  CLKPS2  CLKPS1  CLKPS0
            64 PRR     PRTWI   PRTIM2  PRTIM0  -       PRTIM1  PRSPI   PRUSART0 PRADC
            66 OSCCAL
            68 PCICR   -       -       -       -       -       PCIE2   PCIE1   PCIE0
            69 EICRA   -       -       -       -       ISC11   ISC10   ISC01   ISC00
            6B PCMSK0
            6C PCMSK1
            6D PCMSK2
            6E TIMSK0  -       -       -       -       -       OCIE0B  OCIE0A  TOIE0
            6F TIMSK1  -       -       ICIE1   -       -       OCIE1B  OCIE1A  TOIE1
            70 TIMSK2  -       -       -       -       -       OCIE2B  OCIE2A  TOIE2
            78 ADCL
            79 ADCH
            7A ADCSRA  ADEN    ADSC    ADATE   ADIF    ADIE    ADPS2   ADPS1   ADPS0
            7B ADCSRB  -       ACME    -       -       -       ADTS2   ADTS1   ADTS0
            7C ADMUX   REFS1   REFS0   ADLAR   -       MUX3    MUX2    MUX1    MUX0
            7E DIDR0
            7F DIDR1
            80 TCCR1A  COM1A1  COM1A0  COM1B1  COM1B0  -       -       WGM11   WGM10
            81 TCCR1B  ICNC1   ICES1   -       WGM13   WGM12   CS12    CS11    CS10
            82 TCCR1C  FOC1A   FOC1B   -       -       -       -       -       -
            84 TCNT1L
            85 TCNT1H
            86 ICR1L
            87 ICR1H
            88 OCR1AL
            89 OCR1AH
            8A OCR1BL
            8B OCR1BH
            B0 TCCR2A  COM2A1  COM2A0  COM2B1  COM2B0  -       -       WGM21   WGM20
            B1 TCCR2B  FOC2A   FOC2B   -       -       WGM22   CS22    CS21    CS20
            B2 TCNT2
            B3 OCR2A
            B4 OCR2B
            B6 ASSR    -       EXCLK   AS2     TCN2UB  OCR2AUB OCR2BUB TCR2AUB TCR2BUB
            B8 TWBR
            B9 TWSR    TWS7    TWS6    TWS5    TWS4    TWS3    -       TWPS1   TWPS0
            BA TWAR
            BB TWDR
            BC TWCR    TWINT   TWEA    TWSTA   TWSTO   TWWC    TWEN    -       TWIE
            BD TWAMR
            C0 UCSR0A  RXC0    TXC0    UDRE0   FE0     DOR0    UPE0    U2X0    MPCM0
            C1 UCSR0B  RXCIE0  TXCIE0  UDRIE0  RXEN0   TXEN0   UCSZ02  RXB80   TXB80
            C2 UCSR0C  UMSEL01 UMSEL00 UPM01   UPM00   USBS0   UCSZ01  UCSZ00  UCPOL0
            C4 UBRR0L
            C5 UBRR0H
            C6 UDR0
            """,
    };

    public static IEnumerable<Chip> Family =>
    [
        .. (Chip.Resized("ATmega48", flashKiB: 4, sram: 512, eeprom: 256) with { BootBytes = 4096, BootFuse = null })
            .AndVariants("A", "P", "PA"),
        .. (Chip.Resized("ATmega88", flashKiB: 8, sram: 1024, eeprom: 512) with { BootFuse = 2 })
            .AndVariants("A", "P", "PA"),
        .. (Chip.Resized("ATmega168", flashKiB: 16, sram: 1024, eeprom: 512) with { BootFuse = 2 })
            .AndVariants("A", "P", "PA"),
        Chip,
        Chip with { Name = "ATmega328" },
    ];
}
