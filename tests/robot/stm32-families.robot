*** Settings ***
Documentation       The F0, F3, F7, G0, L0 and L4. Addresses and expected values are from RM0091, RM0316, RM0385,
...                 RM0444, RM0367 and RM0351.

Resource            stm32-boards.resource
Resource            ../../robot-tests/lcd.resource


*** Variables ***
${F0}           nucleo-f030r8
${F3}           stm32f3-discovery
${F7}           nucleo-f746zg
${G0}           nucleo-g071rb
${L0}           nucleo-l053r8
${L4}           nucleo-l476rg
${DISPLAY}      lcd: Video.CharacterLcd @ sysbus\ngpioPortA: { [1-3] -> lcd@[4-6]; [4-7] -> lcd@[11-14] }


*** Test Cases ***
Each Family Drives A Display, And Starts Again After Its Watchdog
    [Template]    Display And Watchdog Should Work
    # The LSI's frequency, and RCC_CSR.
    ${F0}    f0    40000    0x40021024
    ${F3}    f3    40000    0x40021024
    ${F7}    f7    32000    0x40023874
    ${G0}    g0    32000    0x40021060
    ${L0}    l0    37000    0x40021050
    ${L4}    l4    32000    0x40021094

A Finding Names Its Function And Callers On Each Core
    [Template]    A Slow Display Should Blame The Driver
    ${F0}    f0
    ${G0}    g0
    ${F7}    f7

A Pin Interrupts On Each Family Once Its Port Has A Clock
    [Template]    PB1 Should Interrupt
    # Port B and its clock, EXTICR1, the EXTI, and the interrupt.
    ${F0}    0x48000400    0x40021014=0x40000    0x40010008    0x40010400    5
    ${F3}    0x48000400    0x40021014=0x40000    0x40010008    0x40010400    7
    ${F7}    0x40020400    0x40023830=0x2    0x40013808    0x40013C00    7
    ${L0}    0x50000400    0x4002102C=0x2    0x40010008    0x40010400    5
    ${L4}    0x48000400    0x4002104C=0x2    0x40010008    0x40010400    7

BRR Clears Pins On The Families That Have It
    [Template]    BRR Should Leave
    # Port B and its clock, and what is left of 0xF.
    ${F0}    0x48000400    0x40021014=0x40000    0xC
    ${F3}    0x48000400    0x40021014=0x40000    0xC
    ${F7}    0x40020400    0x40023830=0x2    0xF
    ${G0}    0x50000400    0x40021034=0x2    0xC
    ${L0}    0x50000400    0x4002102C=0x2    0xC
    ${L4}    0x48000400    0x4002104C=0x2    0xC

The G0's EXTI Chooses The Port And Flags Each Edge Apart
    Create Board    ${G0}
    Write Registers    0x40021864=0x100    0x40021800=0x20    0x40021804=0x20
    Execute Command    gpioPortA OnGPIO 5 true
    Register Should Be    0x4002180C    0
    Execute Command    gpioPortB OnGPIO 5 true
    Register Should Be    0x4002180C    0x20
    Register Should Be    0x40021810    0
    Interrupt Should Be    7    pending=0
    Write Register    0x40021880    0x20
    Interrupt Should Be    7    pending=1
    Save And Load
    Write Registers    0x4002180C=0x20    0xE000E280=0x80
    Interrupt Should Be    7    pending=0
    Execute Command    gpioPortB OnGPIO 5 false
    Register Should Be    0x4002180C    0
    Register Should Be    0x40021810    0x20
    Interrupt Should Be    7    pending=1

The F0 Runs From HSI48, And PLLXTPRE Is The Lowest Bit Of PREDIV
    Create Board    ${F0}
    Clock Should Become    8000000    0x40021004=3
    Clock Should Become    48000000    0x40021034=0x10001
    Register Should Be    0x40021034    0x30003
    Write Register    0x4002102C    3
    Register Should Be    0x40021004    0x20000    mask=0x20000
    Clock Should Become    36000000    0x40021004=0x78003    0x40021000=0x1000001    0x40021004=0x78002
    Write Registers    0x40021004=0x78000    0x40021004=0
    Register Should Be    0x4002102C    2

The F3's Timer 1 Can Count At Twice The PLL's Rate
    Create Board    ${F3}
    Clock Should Become    72000000    0x40021004=0x1C8400    0x40021000=0x1000001    0x40021004=0x1C8402
    Write Registers    0x40021018=0x800    0x40012C00=1
    Run For Microseconds    100
    Register Should Be    0x40012C24    7200
    Write Register    0x40021030    0x100
    Save And Load
    Run For Microseconds    100
    Register Should Be    0x40012C24    7200 + 14400

The G0 Divides HSI16, And Its PLL Needs PLLREN
    Create Board    ${G0}
    Clock Should Become    4000000    0x40021000=0x1100
    Clock Should Become    4000000    0x4002100C=0x20000802    0x40021000=0x1001100    0x40021008=2
    Clock Should Become    64000000    0x4002100C=0x30000802
    Clock Should Become    32768    0x4002105C=1    0x40021008=4

The L0 Follows MSI's Range And HSI16's Divider
    Create Board    ${L0}
    Command Should Give    rcc SystemClock    2097152
    Clock Should Become    4194304    0x40021004=0xC000
    Clock Should Become    4000000    0x40021000=0x109    0x4002100C=1
    Register Should Be    0x40021000    0x31D

The L4 Takes MSIRANGE Once MSIRGSEL Is Set
    Create Board    ${L4}
    Clock Should Become    4000000    0x40021000=0xB1
    Clock Should Become    48000000    0x40021000=0xB9
    Clock Should Become    16000000    0x40021000=0x1B9    0x40021008=1

The G0's RTC Keeps Time And Raises Its Alarm
    Create Board    ${G0}
    Create Log Tester    0
    Write Registers    0x40002824=0xCA    0x40002824=0x53    0x4000280C=0x80
    Register Should Be    0x4000280C    0x40    mask=0x40
    Write Registers    0x40002800=0x123458    0x4000280C=0    0x40002840=0x80808059    0x40002818=0x1100
    Execute Command    emulation SetGlobalQuantum "0.001"
    Run For Microseconds    500000
    Register Should Be    0x40002850    0
    Run For Microseconds    501000
    Register Should Be    0x40002800    0x123459
    Register Should Be    0x40002854    1
    Interrupt Should Be    2    pending=1
    Write Register    0x4000285C    1
    Register Should Be    0x40002850    0
    Should Not Be In Log    Shadow registers

The G0's Window Watchdog Has A Wider Prescaler
    Create Board    ${G0}
    # Each step takes 4096 * 16 cycles of 16 MHz.
    Write Registers    0x4002103C=0x800    0x40002C04=0x207F    0x40002C00=0xFF
    Run For Microseconds    8300
    Register Should Be    0x40002C00    0xFD

The Flash Opens To Its Two Keys, And Locks Again
    [Template]    Flash Should Lock
    # KEYR, CR, and LOCK.
    ${F0}    0x40022004    0x40022010    0x80
    ${F7}    0x40023C04    0x40023C10    0x80000000
    ${L4}    0x40022008    0x40022014    0x80000000

The Black Pill Has A 25 MHz Crystal
    Create Board    blackpill
    Clock Should Become    25000000    0x40023800=0x10001    0x40023808=1


*** Keywords ***
Clock Should Become
    [Arguments]    ${hertz}    @{writes}
    Write Registers    @{writes}
    Command Should Give    rcc SystemClock    ${hertz}

Start Hello
    [Arguments]    ${board}    ${family}    ${additions}=${EMPTY}
    Reset Emulation
    Create Board    ${board}    ../hello-${family}.elf    ${DISPLAY}\n${additions}
    Create Lcd Tester

Display And Watchdog Should Work
    [Arguments]    ${board}    ${family}    ${lsi}    ${flags}
    Start Hello    ${board}    ${family}
    Run For Microseconds    120000
    Lcd Line Should Be    0    Hello, Renode!
    Lcd Should Have No Findings
    Execute Command    lcd PowerCycle
    # 100 steps of the LSI over 4.
    Write Registers    0x40003000=0xCCCC    0x40003000=0x5555    0x40003008=99    0x40003000=0xAAAA
    Run For Microseconds    390e6 / ${lsi}
    Register Should Be    ${flags}    0    mask=(1 << 29)
    Run For Microseconds    20e6 / ${lsi}
    Wait For Text On Lcd    Tick 000    timeout=0.2
    Register Should Be    ${flags}    1 << 29    mask=(1 << 29)

A Slow Display Should Blame The Driver
    [Arguments]    ${board}    ${family}
    Start Hello    ${board}    ${family}    lcd: { oscillator: 125000 }
    Run For Microseconds    70000
    ${findings}=    Execute Command    lcd Findings
    Should Match Regexp    ${findings}    lcd_strobe(.|\\n)*lcd_write ← (.*← )?lcd_init ← main

BRR Should Leave
    [Arguments]    ${board}    ${port}    ${clock}    ${expected}
    Reset Emulation
    Create Board    ${board}
    Write Registers    ${clock}    ${{ ${port} + 0x14 }}=0xF    ${{ ${port} + 0x28 }}=0xC0003
    Register Should Be    ${{ ${port} + 0x14 }}    ${expected}

Flash Should Lock
    [Arguments]    ${board}    ${key}    ${control}    ${lock}
    Reset Emulation
    Create Board    ${board}
    FOR    ${_}    IN RANGE    2
        Write Registers    ${key}=0xCDEF89AB    ${control}=0
        Register Should Be    ${control}    ${lock}    mask=${lock}
        Write Registers    ${key}=0x45670123    ${key}=0xCDEF89AB
        Register Should Be    ${control}    0    mask=${lock}
        Write Register    ${control}    ${lock}
    END

PB1 Should Interrupt
    [Arguments]    ${board}    ${port}    ${clock}    ${selector}    ${exti}    ${interrupt}
    Reset Emulation
    Create Board    ${board}
    Write Registers    ${selector}=0x10    ${exti}=2    ${{ ${exti} + 8 }}=2
    # An output that is high.
    @{raise}=    Create List    ${port}=4    ${{ ${port} + 0x18 }}=2
    Write Registers    @{raise}
    Interrupt Should Be    ${interrupt}    pending=0
    Write Registers    ${clock}    @{raise}
    Interrupt Should Be    ${interrupt}    pending=1
