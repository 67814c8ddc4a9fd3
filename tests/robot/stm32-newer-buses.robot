*** Settings ***
Documentation       I2C, SPI, USART, ADC and DMA of the F0, F3, F7, G0, L0 and L4. Addresses are from their reference
...                 manuals. An ADC's code is 4096 * volts / 3.3, rounded down: 1241 for 1 V and 2482 for 2 V.
Resource            stm32-boards.resource
Suite Setup         Run Keywords    Setup    AND    Execute Command    include "${CURDIR}/stm32-bus-recorder.cs"


*** Variables ***
${DEVICES}      onI2c: Mocks.BusRecorder @ i2c1 0x50\nonSpi: Mocks.BusRecorder @ spi1
${SOURCES}      one: Parts.Analog @ sysbus { pin: "PA1"; volts: 1 }\ntwo: Parts.Analog @ sysbus { pin: "PB0"; volts: 2 }
${DISPLAY}      lcd: I2C.Pcf8574Lcd @ i2c1 0x27
${CR2}          0x40005404
${ISR}          0x40005418


*** Test Cases ***
Firmware Uses Every Bus And Reaches Its Display
    [Template]    The Sample Should Work
    f0    nucleo-f030r8    8e6
    f3    stm32f3-discovery    8e6
    f7    nucleo-f746zg    16e6
    g0    nucleo-g071rb    16e6
    l0    nucleo-l053r8    2097152
    l4    nucleo-l476rg    4e6    snapshots=True

The I2C Runs At The Speed In TIMINGR And Of Its Kernel Clock
    [Documentation]    A clock is (SCLL + SCLH + 2) * (PRESC + 1) ticks, and twice 2 ticks, DNF and the filter's 50 ns.
    Create Board    nucleo-f746zg    additions=onI2c: Mocks.BusRecorder @ i2c4 0x50
    # APB1 at a quarter of the 16 MHz HSI.
    Write Registers    0x40023808=0x1400    0x40023840=0x1000000
    FOR    ${source}    ${control}    ${timing}    ${nanoseconds}    IN
    ...    0    0x0001    0x30420F13    148 * 250 + 100
    ...    2    0x0001    0x30420F13    148 * 62.5 + 100
    ...    1    0x0001    0x10320309    32 * 62.5 + 100
    ...    1    0x1301    0x10320309    38 * 62.5
        Write Registers    0x40023890=${{ ${source} << 22 }}    0x40006000=0    0x40006010=${timing}
        Write Registers    0x40006000=${control}    0x40006028=0x61    0x40006004=0x20120A0
        # A start, two bytes and a stop.
        Flag Should Rise After    ${{ 20 * (${nanoseconds}) / 1000 }}    0x40006018    0x20
    END
    Text Should Be    i2c4.onI2c    a.a.a.a.

The I2C Waits For Its Clock, Stops At A NACK, And Holds The Bus For A Slow Reader
    Create Board    nucleo-l476rg    additions=${DEVICES}
    Create Log Tester    0
    # On HSI16, which is off. With NACKIE.
    Write Registers    0x40021058=0x200000    0x40021088=0x2000    0x40005400=0x11    ${CR2}=0x1207E
    Run For Microseconds    100
    Wait For Log Entry    The clock that the RCC selects for this I2C is off
    Interrupt Should Be    31    pending=0
    Write Register    0x40021000    0x163
    Run For Microseconds    100
    Wait For Log Entry    Nothing answered at I2C address 0x3F; devices on this bus: 0x50
    Register Should Be    ${ISR}    0x31
    Interrupt Should Be    31    pending=1

    Write Registers    0x4000541C=0x30    ${CR2}=0x324A0
    FOR    ${byte}    ${flags}    IN    1    0x8005    2    0x8005    3    0x8045
        Run For Microseconds    100
        Register Should Be    ${ISR}    ${flags}
        Register Should Be    0x40005424    ${byte}
    END
    Write Register    ${CR2}    0x4000
    Run For Microseconds    100
    Register Should Be    ${ISR}    0x21
    Command Should Give    i2c1.onI2c Answers    3

The SPI Packs Short Frames And Counts Its FIFOs
    Create Board    nucleo-f030r8    additions=${DEVICES}
    Write Registers    0x40021018=0x1000    0x40013000=0x344
    # A halfword is two frames of 8 bits, and without FRXTH one byte does not raise RXNE.
    Execute Command    sysbus WriteWord 0x4001300C 0x6261
    Execute Command    sysbus WriteWord 0x4001300C 0x6463
    Register Should Be    0x40013008    0x1880
    Run For Microseconds    3
    Register Should Be    0x40013008    0x1282
    Save And Load
    Run For Microseconds    10
    Register Should Be    0x40013008    0x603
    Command Should Give    sysbus ReadWord 0x4001300C    0x0201
    Command Should Give    sysbus ReadByte 0x4001300C    3
    Register Should Be    0x40013008    0x202
    Command Should Give    sysbus ReadByte 0x4001300C    4
    # Two frames of 7 bits, at 8 MHz / 256.
    Write Registers    0x40013004=0x600    0x40013000=0x37C
    Execute Command    sysbus WriteWord 0x4001300C 0xE6E5
    Flag Should Rise After    448    0x40013008    1
    Text Should Be    spi1.onSpi    abcdef

A USART And An LPUART Have Their Rates And Flags
    Create Board    nucleo-g071rb
    # From 16 MHz: USART2 with PRESC at 4 and BRR at 400; LPUART1 with BRR at 256 * 16e6 / 9600.
    Write Registers    0x4002103C=0x120000    0x4000442C=2    0x4000440C=400    0x4000800C=426666    0x40008000=0x2D
    Command Should Give    usart2 BaudRate    10000
    Command Should Give    lpuart1 BaudRate    9600
    Write Register    0x40008028    0x41
    Execute Command    lpuart1 WriteChar 0x42
    Interrupt Should Be    29    pending=1
    Run For Microseconds    1030
    Register Should Be    0x4000801C    0x6000A0
    Run For Microseconds    20
    # Reading leaves IDLE, which only ICR clears.
    Register Should Be    0x40008024    0x42
    Register Should Be    0x4000801C    0x6000D0
    Write Register    0x40008020    0x50
    Register Should Be    0x4000801C    0x600080

SYSCFG Or CSELR Decides Which Channel Hears A Request
    Create Board    nucleo-f030r8
    Write Registers    0x40021014=1    0x40021018=0x4001    0x4001380C=80    0x40013808=0x40    0x40013800=5
    Execute Command    usart1 WriteChar 0x41
    # USART1 receives on channel 3 until it is remapped to 5. CSELR can give it channel 1.
    Channel Should Receive    5    0
    Write Register    0x40010000    0x400
    Channel Should Receive    3    0
    Channel Should Receive    5    0x41
    Execute Command    usart1 WriteChar 0x42
    Channel Should Receive    1    0
    Write Register    0x400200A8    8
    Channel Should Receive    1    0x42

The F0's ADC Scans Its Chosen Channels, And Waits For Each To Be Read
    Create Board    nucleo-f030r8    additions=${SOURCES}
    # Channels 1, 8 and 17 with WAIT. Each takes 252 cycles of 14 MHz, and VREFINT is 1.23 V.
    Write Registers    0x40021018=0x200    0x40012708=0x400000    0x40012414=7    0x40012428=0x20102
    Write Registers    0x4001240C=0x4000    0x40012404=8    0x40012408=4
    Register Should Be    0x40012408    0
    Write Registers    0x40012408=1    0x40012408=4
    Run For Microseconds    17
    Register Should Be    0x40012400    1
    FOR    ${code}    ${flags}    IN    1241    7    2482    7    1526    15
        Run For Microseconds    100
        Register Should Be    0x40012400    ${flags}
        Register Should Be    0x40012440    ${code}
    END
    Interrupt Should Be    12    pending=1
    Register Should Be    0x40012408    1

A Free-Running ADC Keeps Its Pace And Follows The Pin
    Create Board    nucleo-f030r8    additions=${SOURCES}
    # Channels 1 and 8 in turn, each in 14 cycles of 2 MHz.
    Write Registers    0x40021018=0x200    0x40012410=0x80000000    0x40012428=0x102    0x4001240C=0x2000
    Write Registers    0x40012408=1    0x40012408=4
    Run For Microseconds    1408
    Register Should Be    0x40012440    1241
    Execute Command    two Set "volts" 3.3
    Run For Microseconds    707
    Register Should Be    0x40012440    4095

The G0's ADC Has Its Handshakes, A List Of Channels And Oversampling
    Create Board    nucleo-g071rb    additions=${SOURCES}
    Write Registers    0x40021040=0x100000    0x40012408=0x90000000
    Register Should Be    0x40012400    0x800
    # Channel 8 and then 1, a step for each start, each the sum of four samples.
    Write Registers    0x4001240C=0x210000    0x40012410=5    0x40012428=0xF18    0x40012408=0x10000001
    Register Should Be    0x40012400    0x2801
    FOR    ${code}    IN    2482    1241    2482
        Write Register    0x40012408    0x10000004
        Run For Microseconds    10
        Register Should Be    0x40012440    4 * ${code}
    END

A Timer Starts The L4's ADC, Which Also Has Injected Channels
    Create Board    nucleo-l476rg    additions=${SOURCES}
    # Timer 6 gives TRGO after 100 us.
    Write Registers    0x4002104C=0x2000    0x40021058=0x10    0x4000102C=399    0x40001004=0x20    0x40001000=1
    Write Registers    0x50040308=0x810000    0x50040030=0x3C0    0x5004000C=0x740    0x50040008=1    0x50040008=4
    Save And Load
    Run For Microseconds    99
    Register Should Be    0x50040000    1
    Run For Microseconds    10
    Register Should Be    0x50040040    2482
    # Channel 6, and the sensor, which gives 0.76 V at 30 degrees.
    Execute Command    adc1 Temperature 30
    Write Registers    0x5004004C=0x44601    0x50040008=8
    Run For Microseconds    10
    Register Should Be    0x50040080    1241
    Register Should Be    0x50040084    943

A Pin Goes To The Smaller Chip's Peripheral Only While The Larger Chip's Is Unused
    Create Board    nucleo-f030r8
    # PB13 in AF0 is the SCK of SPI2, or of SPI1 on a chip without SPI2. SPI1 idles high here, and SPI2 low.
    Write Registers    0x40021014=0x40000    0x40021018=0x1000    0x4002101C=0x4000    0x48000400=0x8000000
    Write Register    0x40013000    0x346
    Register Should Be    0x48000410    0x2000    mask=0x2000
    Write Register    0x40003800    0x344
    Register Should Be    0x48000410    0    mask=0x2000

A Timer Drives The Pin That Its Alternate Function Gives It
    Create Board    nucleo-l053r8
    # Channel 1 of timer 21 is forced high. It has PA2 in AF0, and not in AF1.
    Write Registers    0x4002102C=1    0x40021034=4    0x40010818=0x50    0x40010820=1    0x50000000=0xEBFFFFEF
    Register Should Be    0x50000010    4    mask=4
    Write Register    0x50000020    0x100
    Register Should Be    0x50000010    0    mask=4

An ADC That The Family Lacks Is Refused
    Run Keyword And Expect Error    *The F0 has no ADC2 of this kind*
    ...    Create Board    nucleo-f030r8    additions=adc1: { number: 2 }


*** Keywords ***
The Sample Should Work
    [Arguments]    ${family}    ${board}    ${hertz}    ${snapshots}=False
    Execute Command    Clear
    Create Board    ${board}    ../newer-buses/buses-${family}.elf    ${DEVICES}\n${SOURCES}\n${DISPLAY}
    # In the middle of a byte sent by polling, and of one sent by DMA.
    FOR    ${microseconds}    IN    @{{ [300, 1050] if ${snapshots} else [] }}
        Run For Microseconds    ${microseconds}
        Save And Load
    END
    Create Terminal Tester    sysbus.usart1    timeout=0.02    defaultPauseEmulation=true
    Wait For Line On Uart    >by DMA
    Run For Microseconds    100000

    Text Should Be    i2c1.lcd    PA1 is 0x4D9
    ${findings}=    Execute Command    i2c1.lcd Findings
    Should Contain    ${findings}    No findings
    Text Should Be    i2c1.onI2c    abc.def.ghi.
    Time Between Should Be    i2c1.onI2c    g    i    18 * 1e9 / 100e3
    Register Should Be    `sysbus GetSymbolAddress "i2c_received"`    0x0102
    Text Should Be    spi1.onSpi    ABCDEFG
    Time Between Should Be    spi1.onSpi    B    G    40 * 32 * 1e9 / ${hertz}
    Register Should Be    `sysbus GetSymbolAddress "spi_received"`    1
    Register Should Be    `sysbus GetSymbolAddress "adc_by_dma"`    1241 << 16 | 1241

Text Should Be
    [Arguments]    ${device}    ${expected}
    ${text}=    Execute Command    ${device} Text
    Should Be Equal    ${text.strip()}    ${expected}

Time Between Should Be
    [Arguments]    ${device}    ${first}    ${last}    ${nanoseconds}
    ${time}=    Execute Command    ${device} NanosecondsBetween "${first}" "${last}"
    Should Be Within Percent    ${time.strip()}    ${nanoseconds}    1    The time from ${first} to ${last}

Flag Should Rise After
    [Arguments]    ${microseconds}    ${address}    ${flag}
    Run For Microseconds    ${{ int(${microseconds}) - 1 }}
    Register Should Be    ${address}    0    mask=${flag}
    Run For Microseconds    2
    Register Should Be    ${address}    ${flag}    mask=${flag}

Channel Should Receive
    [Documentation]    Lets a channel of the F0's DMA1 take one byte from USART1, if it hears the request.
    [Arguments]    ${channel}    ${expected}
    ${at}=    Evaluate    0x40020008 + 0x14 * (${channel} - 1)
    Write Registers    0x20000000=0    ${{ ${at} + 4 }}=1    ${{ ${at} + 8 }}=0x40013824    ${{ ${at} + 12 }}=0x20000000
    Write Register    ${at}    1
    Run For Microseconds    200
    Write Register    ${at}    0
    Register Should Be    0x20000000    ${expected}
