namespace RenodeLcd.Avr;

/// <summary>The ATmega64 and ATmega128, with the M103C fuse unprogrammed.</summary>
internal static class ATmega128
{
    public static Chip Chip { get; } = ATmega16.Chip with
    {
        Name = "ATmega128",
        Family = "atmega128",
        FlashBytes = 128 * 1024,
        FlashPageBytes = 256,
        BootBytes = 8192,
        SramStart = 0x100,
        SramBytes = 4096,
        Vectors =
        [
            "RESET", "INT0", "INT1", "INT2", "INT3", "INT4", "INT5", "INT6", "INT7", "TIMER2_COMP", "TIMER2_OVF",
            "TIMER1_CAPT", "TIMER1_COMPA", "TIMER1_COMPB", "TIMER1_OVF", "TIMER0_COMP", "TIMER0_OVF", "SPI_STC",
            "USART0_RX", "USART0_UDRE", "USART0_TX", "ADC", "EE_READY", "ANALOG_COMP", "TIMER1_COMPC", "TIMER3_CAPT",
            "TIMER3_COMPA", "TIMER3_COMPB", "TIMER3_COMPC", "TIMER3_OVF", "USART1_RX", "USART1_UDRE", "USART1_TX",
            "TWI", "SPM_READY",
        ],
        Ports = [new('A'), new('B'), new('C'), new('D'), new('E'), new('F'), new('G', PinCount: 5)],
        Timers =
        [
            new(0, Bits: 8, [1, 8, 32, 64, 128, 256, 1024], "PSR0", [new("", new('B', 4))]),
            new(1, Bits: 16, [1, 8, 64, 256, 1024], "PSR321", CompareUnitDescription.Three('B', 5))
            {
                ClockInput = new('D', 6),
                CaptureInput = new('D', 4),
                CaptureInterruptEnable = "TICIE1",
            },
            new(2, Bits: 8, [1, 8, 64, 256, 1024], "PSR321", [new("", new('B', 7))]) { ClockInput = new('D', 7) },
            new(3, Bits: 16, [1, 8, 64, 256, 1024], "PSR321", CompareUnitDescription.Three('E', 3))
            {
                ClockInput = new('E', 6),
                CaptureInput = new('E', 7),
                CaptureInterruptEnable = "TICIE3",
            },
        ],
        ExternalInterrupts = [.. PortPin.Range('D', 4), .. PortPin.Range('E', 8)[4..]],
        Usarts = [UsartDescription.Numbered(0, new('E', 0)), UsartDescription.Numbered(1, new('D', 2))],
        Twi = new(Clock: new('D', 0), Data: new('D', 1)),
        Spi = new(Clock: new('B', 1), MasterOut: new('B', 2), MasterIn: new('B', 3)),
        Adc = ATmega16.Chip.Adc with
        {
            Pins = PortPin.Range('F', 8),
            FixedVolts = new Dictionary<int, double> { [30] = 1.23, [31] = 0 },
            Triggers = [],
        },
        Eeprom = ATmega16.Chip.Eeprom with { Bytes = 4096 },
        Watchdog = ATmega16.Chip.Watchdog with { ChangeEnable = "WDCE" },
        FuseBytes = 3,
        JtagPins = PortPin.Range('F', 8)[4..],
        Registers = ATmega16.Chip.Registers
            .Without("UBRRL", "UBRRH", "UCSRA", "UCSRB", "UCSRC", "UDR", "SPMCR", "GIFR", "GICR")
            .With(RegisterSummary.Port('E', 0x21), RegisterSummary.Port('G', 0x63), """
            20 PINF
            26 ADCSRA  ADEN    ADSC    ADFR    ADIF    ADIE    ADPS2   ADPS1   ADPS0
            29 UBRR0L
            2A UCSR0B  RXCIE0  TXCIE0  UDRIE0  RXEN0   TXEN0   UCSZ02  RXB80   TXB80
            2B UCSR0A  RXC0    TXC0    UDRE0   FE0     DOR0    UPE0    U2X0    MPCM0
            2C UDR0
            40 SFIOR   TSM     -       -       -       ACME    PUD     PSR0    PSR321
            41 WDTCR   -       -       -       WDCE    WDE     WDP2    WDP1    WDP0
            4F TCCR1A  COM1A1  COM1A0  COM1B1  COM1B0  COM1C1  COM1C0  WGM11   WGM10
            50 ASSR    -       -       -       -       AS0     TCN0UB  OCR0UB  TCR0UB
            51 OCR0
            54 MCUCSR  JTD     -       -       JTRF    WDRF    BORF    EXTRF   PORF
            55 MCUCR   SRE     SRW10   SE      SM1     SM0     SM2     IVSEL   IVCE
            56 TIFR    OCF2    TOV2    ICF1    OCF1A   OCF1B   TOV1    OCF0    TOV0
            57 TIMSK   OCIE2   TOIE2   TICIE1  OCIE1A  OCIE1B  TOIE1   OCIE0   TOIE0
            58 EIFR    INTF7   INTF6   INTF5   INTF4   INTF3   INTF2   INTF1   INTF0
            59 EIMSK   INT7    INT6    INT5    INT4    INT3    INT2    INT1    INT0
            5A EICRB   ISC71   ISC70   ISC61   ISC60   ISC51   ISC50   ISC41   ISC40
            5B RAMPZ
            5C XDIV    XDIVEN  XDIV6   XDIV5   XDIV4   XDIV3   XDIV2   XDIV1   XDIV0
            61 DDRF
            62 PORTF
            68 SPMCSR  SPMIE   RWWSB   -       RWWSRE  BLBSET  PGWRT   PGERS   SPMEN
            6A EICRA   ISC31   ISC30   ISC21   ISC20   ISC11   ISC10   ISC01   ISC00
            6C XMCRB   XMBK    -       -       -       -       XMM2    XMM1    XMM0
            6D XMCRA   -       SRL2    SRL1    SRL0    SRW01   SRW00   SRW11   -
            6F OSCCAL
            70 TWBR
            71 TWSR    TWS7    TWS6    TWS5    TWS4    TWS3    -       TWPS1   TWPS0
            72 TWAR
            73 TWDR
            74 TWCR    TWINT   TWEA    TWSTA   TWSTO   TWWC    TWEN    -       TWIE
            78 OCR1CL
            79 OCR1CH
            7A TCCR1C  FOC1A   FOC1B   FOC1C   -       -       -       -       -
            7C ETIFR   -       -       ICF3    OCF3A   OCF3B   TOV3    OCF3C   OCF1C
            7D ETIMSK  -       -       TICIE3  OCIE3A  OCIE3B  TOIE3   OCIE3C  OCIE1C
            80 ICR3L
            81 ICR3H
            82 OCR3CL
            83 OCR3CH
            84 OCR3BL
            85 OCR3BH
            86 OCR3AL
            87 OCR3AH
            88 TCNT3L
            89 TCNT3H
            8A TCCR3B  ICNC3   ICES3   -       WGM33   WGM32   CS32    CS31    CS30
            8B TCCR3A  COM3A1  COM3A0  COM3B1  COM3B0  COM3C1  COM3C0  WGM31   WGM30
            8C TCCR3C  FOC3A   FOC3B   FOC3C   -       -       -       -       -
            90 UBRR0H
            95 UCSR0C  -       UMSEL0  UPM01   UPM00   USBS0   UCSZ01  UCSZ00  UCPOL0
            98 UBRR1H
            99 UBRR1L
            9A UCSR1B  RXCIE1  TXCIE1  UDRIE1  RXEN1   TXEN1   UCSZ12  RXB81   TXB81
            9B UCSR1A  RXC1    TXC1    UDRE1   FE1     DOR1    UPE1    U2X1    MPCM1
            9C UDR1
            9D UCSR1C  -       UMSEL1  UPM11   UPM10   USBS1   UCSZ11  UCSZ10  UCPOL1
            """),
    };

    public static IEnumerable<Chip> Family => [.. ATmega64.AndVariants("A"), .. Chip.AndVariants("A")];

    private static Chip ATmega64 => Chip.Resized("ATmega64", flashKiB: 64, sram: 4096, eeprom: 2048) with
    {
        Adc = ATmega16.Chip.Adc with { Pins = Chip.Adc.Pins },
        Registers = Chip.Registers.Without("RAMPZ").With("""
            26 ADCSRA  ADEN    ADSC    ADATE   ADIF    ADIE    ADPS2   ADPS1   ADPS0
            8E ADCSRB  -       -       -       -       -       ADTS2   ADTS1   ADTS0
            """),
    };
}
