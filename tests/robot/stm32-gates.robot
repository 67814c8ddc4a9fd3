*** Settings ***
Documentation       A peripheral stands still while its clock is off, and then carries on. The F1 runs at 8 MHz.
Resource            stm32-boards.resource


*** Variables ***
${AHBENR}       0x40021014
${APB2ENR}      0x40021018
${APB1ENR}      0x4002101C


*** Test Cases ***
A Timer Neither Counts Nor Interrupts
    Create Board    bluepill
    # TIM3, with a period of 100 us.
    Write Registers    ${APB1ENR}=2    0x40000428=7    0x4000042C=99    0x40000414=1    0x40000410=0
    Write Registers    0x4000040C=1    0x40000400=1
    Run For Microseconds    30
    Pause Clock    ${APB1ENR}    2
    Run For Microseconds    69
    Register Should Be    0x40000424    99
    Interrupt Should Be    29    pending=0
    Run For Microseconds    2
    Interrupt Should Be    29    pending=1

An SPI Frame Waits
    Create Board    bluepill
    # 256 us a byte.
    Write Registers    ${APB2ENR}=0x1000    0x40013000=0x37C    0x4001300C=0x55
    Flag Should Rise Late    ${APB2ENR}    0x1000    status=0x40013008    flag=0x1    microseconds=256

An I2C Start Condition Waits
    Create Board    bluepill
    # 100 us a clock.
    Write Registers    ${APB1ENR}=0x200000    0x4000541C=400    0x40005400=0x101
    Flag Should Rise Late    ${APB1ENR}    0x200000    status=0x40005414    flag=0x1    microseconds=100

A UART Frame Waits
    Create Board    bluepill
    # 10 us a bit.
    Write Registers    ${APB2ENR}=0x4000    0x40013808=80    0x4001380C=0x2008    0x40013804=0x55
    Flag Should Rise Late    ${APB2ENR}    0x4000    status=0x40013800    flag=0x40    microseconds=100

The DMA Leaves A Request Waiting
    Create Board    bluepill
    # Channel 3 has one byte for SPI1, which asks for it while the DMA has no clock.
    Write Registers    ${AHBENR}=1    0x40020034=1    0x40020038=0x4001300C    0x4002003C=0x20000000    0x40020030=0x91
    Write Registers    ${AHBENR}=0    ${APB2ENR}=0x1000    0x40013004=2
    Register Should Be    0x40020034    1
    Write Register    ${AHBENR}    1
    Register Should Be    0x40020034    0

The RTC Waits For RTCEN
    Create Board    bluepill
    Write Registers    0x40021020=0x0101    0x4000280C=32
    Run For Microseconds    2500
    Write Register    0x40021020    0x8101
    Run For Microseconds    2500
    Register Should Be    0x4000281C    2


*** Keywords ***
Pause Clock
    [Arguments]    ${register}    ${bit}
    Write Register    ${register}    0
    Run For Microseconds    500
    Save And Load
    Run For Microseconds    520
    Write Register    ${register}    ${bit}

Flag Should Rise Late
    [Arguments]    ${register}    ${bit}    ${status}    ${flag}    ${microseconds}
    Run For Microseconds    30
    Pause Clock    ${register}    ${bit}
    Run For Microseconds    ${{ ${microseconds} - 31 }}
    Register Should Be    ${status}    0    mask=${flag}
    Run For Microseconds    2
    Register Should Be    ${status}    ${flag}    mask=${flag}
