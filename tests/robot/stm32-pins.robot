*** Settings ***
Documentation       Pins that JTAG, a UART, an SPI or a timer has, and what timers make of edges. The F1 runs at 8 MHz.
Resource            stm32-boards.resource


*** Variables ***
${IDR_A}        0x40010808
${IDR_B}        0x40010C08
${PA6_TO_PA0}   gpioPortA: { 6 -> gpioPortA@0 }


*** Test Cases ***
JTAG Keeps Its Pins Until They Are Freed
    Create Board    bluepill
    Create Log Tester    0
    Write Registers    0x40021018=9    0x40010C00=0x44433444    0x40010C0C=0x08
    Register Should Be    ${IDR_B}    0
    Run For Microseconds    11000
    Wait For Log Entry    JTAG has PB3, PB4, so
    Write Register    0x40010004    0x01000000
    Register Should Be    ${IDR_B}    0
    # ST's libraries write 7 to leave SWJ_CFG alone.
    Write Registers    0x40010004=0x02000000    0x40010004=0x07000000
    Save And Load
    Register Should Be    ${IDR_B}    0x08

Pins That Are Freed Just After Being Set Up Get No Warning
    Create Board    bluepill
    Create Log Tester    0
    Write Registers    0x40021018=9    0x40010C00=0x44433444    0x40010004=0x02000000
    Should Not Be In Log    JTAG    timeout=0.02

TX Idles High On The Pin That The Remap Chooses
    Create Board    bluepill
    Create Log Tester    0
    Write Registers    0x40021018=0x400D    0x40010C00=0x4B444444    0x4001380C=0x2008    0x40013804=0x41
    Register Should Be    ${IDR_B}    0    mask=0x40
    Wait For Log Entry    No pin is set up for TX, so a real chip would send nothing. Put PA9 in
    Write Register    0x40010004    4
    Register Should Be    ${IDR_B}    0x40    mask=0x40

An F4's Pin Needs The Right Alternate Function
    Create Board    nucleo-f401re
    Create Log Tester    0
    Write Registers    0x40023830=1    0x40023840=0x20000    0x40020000=0x20    0x40020020=0x100    0x4000440C=0x2008
    Register Should Be    0x40020010    0    mask=4
    Write Registers    0x40020020=0x700    0x40004404=0x41
    Register Should Be    0x40020010    4    mask=4
    Should Not Be In Log    No pin    timeout=0.001

SPI Moves Its Pins In Each Mode And Samples MISO
    Create Board    bluepill    additions=gpioPortA: { 7 -> gpioPortA@6 }
    Write Registers    0x40021018=0x1004    0x40010800=0xB4B44444
    # MOSI and SCK in the first four half clocks of 0xA6, each 16 us long.
    FOR    ${mode}    ${levels}    IN    0    80 A0 00 20    1    00 A0 80 20    2    A0 80 20 00    3    20 80 A0 00
        Write Registers    0x40013000=${{ 0x37C + ${mode} }}    0x4001300C=0xA6
        FOR    ${level}    IN    @{levels.split()}
            Run For Microseconds    8
            Register Should Be    ${IDR_A}    0x${level}    mask=0xA0
            Run For Microseconds    8
        END
        IF    ${mode} == 1    Save And Load
        Run For Microseconds    200
        Register Should Be    0x4001300C    0xA6
    END

One Timer Measures The PWM Of Another
    Create Board    bluepill    additions=${PA6_TO_PA0}
    Start PWM
    # Both channels on TI1, with opposite edges, and a reset at the rising one.
    Write Registers    0x40000018=0x201    0x40000020=0x31    0x40000008=0x54    0x4000000C=2    0x40000000=1
    Run For Microseconds    150
    Save And Load
    Run For Microseconds    200
    Interrupt Should Be    28    pending=1
    Register Should Be    0x40000010    0x606    mask=0x606
    Register Should Be    0x40000034    800
    Register Should Be    0x40000038    200
    Register Should Be    0x40000010    0x600    mask=0x606

A Capture Prescaler Takes Every Fourth Edge
    Create Board    bluepill    additions=${PA6_TO_PA0}
    Start PWM
    Write Registers    0x40000018=0x9    0x40000020=1    0x40000000=1
    Run For Microseconds    750
    Register Should Be    0x40000010    2    mask=0x202
    Register Should Be    0x40000034    3200

A Timer Counts An External Clock, Or While Its Gate Is Open
    Create Board    bluepill    additions=${PA6_TO_PA0}
    Start PWM
    FOR    ${slave_mode}    ${count}    IN    0x57    10    0x4000    10    0x5000    5    0x55    2000
        Write Registers    0x40000008=${slave_mode}    0x40000024=0    0x40000000=1
        Run For Microseconds    1000
        Register Should Be    0x40000024    ${count}
    END

An Encoder Counts Both Ways
    Create Board    nucleo-f401re    additions=knob: Parts.Encoder @ sysbus { a: "PA8"; b: "PA9" }
    Write Registers    0x40023830=1    0x40023844=1    0x40020000=0xA0000    0x40020024=0x11    0x40010018=0x101
    Write Registers    0x40010008=3    0x40010000=1
    Execute Command    knob Turn 2
    Run For Microseconds    400000
    Register Should Be    0x40010024    8
    Write Register    0x40010008    1
    Execute Command    knob Turn -5
    Run For Microseconds    1000000
    Register Should Be    0x40010024    0xFFFE
    Register Should Be    0x40010000    0x11


*** Keywords ***
Start PWM
    [Documentation]    TIM3 on PA6: high for 200 of 800 ticks.
    Write Registers    0x40021018=4    0x4002101C=3    0x40010800=0x4B444444
    Write Registers    0x4000042C=799    0x40000434=200    0x40000418=0x60    0x40000420=1    0x40000400=1
