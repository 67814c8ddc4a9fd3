*** Settings ***
Documentation       The USARTs, and the DMA that feeds them.
Resource            stm32-boards.resource


*** Variables ***
# USART2 of an F4 at 16 MHz, and stream 6 of DMA1.
${SR}       0x40004400
${DR}       0x40004404
${BRR}      0x40004408
${CR1}      0x4000440C
${CR3}      0x40004414
${HISR}     0x40026004
${HIFCR}    0x4002600C
${SCR}      0x400260A0
${NDTR}     0x400260A4
${SEND}     0x08000450
${TCIF}     0x200000


*** Test Cases ***
Lines Go Out By DMA And Come Back From A Terminal
    [Template]    Firmware Should Converse
    bluepill    serial-72.elf
    stm32f4-discovery    serial-168.elf

The DMA Waits For DMAT, And Then Keeps To The Baud Rate
    Prepare Five Bytes
    Run For Microseconds    500
    Register Should Be    ${NDTR}    5
    Write Register    ${CR3}    0x80
    # One is on the wire, and one in the data register.
    Register Should Be    ${NDTR}    3
    Run For Microseconds    499
    Register Should Be    ${SR}    0x80
    Run For Microseconds    2
    Register Should Be    ${SR}    0xC0

Disabling An F4 Stream Completes It, And Enabling It Reloads Its Count
    Prepare Five Bytes
    Write Registers    ${CR3}=0x80    ${CR3}=0
    Register Should Be    ${HISR}    0    mask=${TCIF}
    Write Register    ${SCR}    ${SEND}
    Register Should Be    ${HISR}    ${TCIF}    mask=${TCIF}
    Interrupt Should Be    17    pending=1
    Register Should Be    ${NDTR}    3
    Write Registers    ${HIFCR}=${TCIF}    ${SCR}=${SEND}
    Register Should Be    ${HISR}    0    mask=${TCIF}
    Write Register    ${SCR}    ${{ ${SEND} | 1 }}
    Register Should Be    ${NDTR}    5
    # The same after a transfer that ran to its end, unless a new count is written.
    Write Register    ${CR3}    0x80
    Run For Microseconds    1000
    Register Should Be    ${NDTR}    0
    Write Registers    ${CR3}=0    ${SCR}=${{ ${SEND} | 1 }}
    Register Should Be    ${NDTR}    5
    Write Registers    ${SCR}=${SEND}    ${NDTR}=2    ${SCR}=${{ ${SEND} | 1 }}
    Register Should Be    ${NDTR}    2

Bytes Arrive A Frame Apart, And Then The Line Is Idle
    Prepare Five Bytes
    Command Should Give    usart2 BaudRate    100000
    Execute Command    usart2 WriteChar 65
    Execute Command    usart2 WriteChar 66
    Register Should Be    ${DR}    65
    Save And Load
    Run For Microseconds    99
    Register Should Be    ${SR}    0xC0
    Run For Microseconds    2
    Register Should Be    ${SR}    0xE0
    Register Should Be    ${DR}    66
    Run For Microseconds    100
    Register Should Be    ${SR}    0xD0

A Byte For A Receiver That Is Off Is Lost, With A Warning
    Prepare Five Bytes
    Create Log Tester    0
    Write Register    ${CR1}    0x2008
    Execute Command    usart2 WriteChar 65
    Wait For Log Entry    the receiver is not enabled
    Write Register    ${CR1}    0x200C
    Register Should Be    ${SR}    0xC0

Options That Need No Model Are Kept, And Log Nothing
    Prepare Five Bytes
    Create Log Tester    0
    # The flash's caches, unlocking it and programming by words; parity, errors and flow control; a priority.
    Write Registers    0x40023C00=0x705    0x40023C04=0x45670123    0x40023C04=0xCDEF89AB    0x40023C0C=0xF3
    Write Registers    0x40023C10=0x201    ${CR1}=0x350C    ${CR3}=0x381    ${SR}=0xFFFFFFBF    0xE000E400=0x11
    Register Should Be    0x40023C00    0x705
    Register Should Be    0x40023C10    0x201
    Register Should Be    0xE000E400    0x10
    Should Not Be In Log    (flash_controller|usart2|nvic):    treatAsRegex=true    timeout=0.001


*** Keywords ***
Prepare Five Bytes
    [Documentation]    A frame takes 100 us.
    Create Board    nucleo-f401re
    Write Registers    0x40023830=0x200001    0x40020000=0xA8000020    0x40020020=0x700
    Write Registers    0x40023840=0x20000    ${BRR}=160    ${CR1}=0x200C
    Write Registers    ${NDTR}=5    0x400260A8=${DR}    0x400260AC=0x20000000    ${SCR}=${{ ${SEND} | 1 }}

Firmware Should Converse
    [Arguments]    ${board}    ${firmware}
    Reset Emulation
    Create Board    ${board}    ${firmware}
    Create Terminal Tester    sysbus.usart2    timeout=0.1
    FOR    ${line}    IN    one    two    three
        Wait For Line On Uart    ${line}
    END
    Write Line To Uart    Hello    waitForEcho=false
    Wait For Prompt On Uart    hELLO
