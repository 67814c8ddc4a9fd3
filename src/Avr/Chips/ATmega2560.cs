using static RenodeLcd.Avr.RegisterSummary;

namespace RenodeLcd.Avr;

/// <summary>The ATmega640, 1280 and 2560.</summary>
internal static class ATmega2560
{
    public static Chip Chip { get; } = ATmega644.Chip with
    {
        Name = "ATmega2560",
        Family = "atmega2560",
        FlashBytes = 256 * 1024,
        SramStart = 0x200,
        SramBytes = 8192,
        Eeprom = ATmega644.Chip.Eeprom with { Bytes = 4096 },
        Vectors =
        [
            "RESET", "INT0", "INT1", "INT2", "INT3", "INT4", "INT5", "INT6", "INT7", "PCINT0", "PCINT1", "PCINT2",
            "WDT", "TIMER2_COMPA", "TIMER2_COMPB", "TIMER2_OVF", .. TimerVectors(1), "TIMER0_COMPA", "TIMER0_COMPB",
            "TIMER0_OVF", "SPI_STC", .. UsartVectors(0), "ANALOG_COMP", "ADC", "EE_READY", .. TimerVectors(3),
            .. UsartVectors(1), "TWI", "SPM_READY", .. TimerVectors(4), .. TimerVectors(5), .. UsartVectors(2),
            .. UsartVectors(3),
        ],
        Ports = [.. "ABCDEFGHJKL".Select(letter => new PortDescription(letter, letter == 'G' ? 6 : 8))],
        Timers =
        [
            new(0, Bits: 8, [1, 8, 64, 256, 1024], "PSRSYNC", [new("A", new('B', 7)), new("B", new('G', 5))])
            {
                ClockInput = new('D', 7),
            },
            Timer(1, firstOutput: new('B', 5), clock: new('D', 6), capture: new('D', 4)),
            ATmega328P.Chip.Timers[2] with { CompareUnits = [new("A", new('B', 4)), new("B", new('H', 6))] },
            Timer(3, firstOutput: new('E', 3), clock: new('E', 6), capture: new('E', 7)),
            Timer(4, firstOutput: new('H', 3), clock: new('H', 7), capture: new('L', 0)),
            Timer(5, firstOutput: new('L', 3), clock: new('L', 2), capture: new('L', 1)),
        ],
        ExternalInterrupts = ATmega128.Chip.ExternalInterrupts,
        PinChangeGroups = [PortPin.Range('B', 8), [new('E', 0), .. PortPin.Range('J', 7)], PortPin.Range('K', 8)],
        Usarts =
        [
            .. ATmega128.Chip.Usarts,
            UsartDescription.Numbered(2, new('H', 0)),
            UsartDescription.Numbered(3, new('J', 0)),
        ],
        Twi = ATmega128.Chip.Twi,
        Spi = ATmega128.Chip.Spi,
        Adc = ATmega644.Chip.Adc with { Channels = 16, Pins = [.. PortPin.Range('F', 8), .. PortPin.Range('K', 8)] },
        DigitalInputDisables = new Dictionary<string, PortPin[]>
        {
            ["DIDR0"] = PortPin.Range('F', 8),
            ["DIDR1"] = [new('E', 2), new('E', 3)],
            ["DIDR2"] = PortPin.Range('K', 8),
        },
        JtagPins = ATmega128.Chip.JtagPins,
        Registers = ATmega644.Chip.Registers.Without("PCMSK3").With(
            Port('E', 0x2C), Port('F', 0x2F), Port('G', 0x32), Port('H', 0x100), Port('J', 0x103), Port('K', 0x106),
            Port('L', 0x109), SixteenBitTimer(1, 0x80, "ABC"), SixteenBitTimer(3, 0x90, "ABC"),
            SixteenBitTimer(4, 0xA0, "ABC"), SixteenBitTimer(5, 0x120, "ABC"), RegisterSummary.Usart(1, 0xC8),
            RegisterSummary.Usart(2, 0xD0), RegisterSummary.Usart(3, 0x130), """
            3B PCIFR   -       -       -       -       -       PCIF2   PCIF1   PCIF0
            3C EIFR    INTF7   INTF6   INTF5   INTF4   INTF3   INTF2   INTF1   INTF0
            3D EIMSK   INT7    INT6    INT5    INT4    INT3    INT2    INT1    INT0
            55 MCUCR   JTD     -       -       PUD     -       -       IVSEL   IVCE
            5B RAMPZ
            5C EIND
            65 PRR1    -       -       PRTIM5  PRTIM4  PRTIM3  PRUSART3 PRUSART2 PRUSART1
            68 PCICR   -       -       -       -       -       PCIE2   PCIE1   PCIE0
            69 EICRA   ISC31   ISC30   ISC21   ISC20   ISC11   ISC10   ISC01   ISC00
            6A EICRB   ISC71   ISC70   ISC61   ISC60   ISC51   ISC50   ISC41   ISC40
            74 XMCRA   SRE     SRL2    SRL1    SRL0    SRW11   SRW10   SRW01   SRW00
            75 XMCRB   XMBK    -       -       -       -       XMM2    XMM1    XMM0
            7B ADCSRB  -       ACME    -       -       MUX5    ADTS2   ADTS1   ADTS0
            7D DIDR2
            """),
    };

    public static IEnumerable<Chip> Family =>
    [
        Chip.Resized("ATmega640", flashKiB: 64, sram: 8192, eeprom: 4096),
        Chip.Resized("ATmega1280", flashKiB: 128, sram: 8192, eeprom: 4096),
        Chip,
    ];

    private static TimerDescription Timer(int number, PortPin firstOutput, PortPin clock, PortPin capture) => new(
        number, Bits: 16, [1, 8, 64, 256, 1024], "PSRSYNC",
        CompareUnitDescription.Three(firstOutput.Port, firstOutput.Number))
    {
        ClockInput = clock,
        CaptureInput = capture,
    };

    private static string[] TimerVectors(int n) =>
        [$"TIMER{n}_CAPT", $"TIMER{n}_COMPA", $"TIMER{n}_COMPB", $"TIMER{n}_COMPC", $"TIMER{n}_OVF"];

    private static string[] UsartVectors(int n) => [$"USART{n}_RX", $"USART{n}_UDRE", $"USART{n}_TX"];
}
