*** Settings ***
Documentation       Wires, parameters and their mistakes, and the traps of Renode's own GPIO ports.

Resource            display.resource


*** Variables ***
${DATA_ABOVE_E}     gpioPortA: { 0 -> lcd@6; 1 -> lcd@4; 2 -> lcd@5; [3-10] -> lcd@[7-14] }
${DATA_BELOW_E}     gpioPortA: { [0-7] -> lcd@[7-14]; 8 -> lcd@5; 9 -> lcd@4; 10 -> lcd@6 }
${F4_MODE}          0x40020000
${F4_INPUT}         0x40020010
${F4_OUTPUT}        0x40020014


*** Test Cases ***
Should Name What Is Valid For A Wrong Parameter
    Create Machine    ${STOCK_F1}    ${NONE}
    Adding Should Fail    ${LCD} { module: "LM016L" }    *Unknown module 'LM016L'*NHD-0420E2Z*L4044*
    Adding Should Fail    ${LCD} { size: "16x3" }    *Unknown size '16x3'*16x1-split*40x4*
    Adding Should Fail    ${LCD} { oscillator: 270 }    *270 Hz is out of range*125000 to 410000*
    Adding Should Fail    ${LCD} { timing: Timing.Sloppy }    *Lenient*
    Adding Should Fail    ${LCD}\ngpioPortA: { 1 -> lcd@3 }    *no input 3*RS 4, R/W 5, E 6, DB0-DB7 7-14*
    Adding Should Fail    ${LCD}\ngpioPortA: { 2 -> lcd@17 }    *16x2 display has no input 17*

Should Light A KS0070B Module From Its Anode On Pin 16
    Create Machine    ${STOCK_F4}    ${NONE}    ${LCD} { module: "KS0070B-1602" }    ${FOUR_BITS}
    ...    gpioPortB: { 0 -> lcd@16 }
    Create Lcd Tester
    Lcd Backlight Should Be    off
    Execute Command    lcd OnGPIO 16 true
    Lcd Backlight Should Be    on

Should Survive Firmware That Toggles A Refused Wire
    Create Machine    ${STOCK_F1}    hello-f1    ${LCD}    ${FOUR_BITS}
    Adding Should Fail    gpioPortA: { 3 -> lcd@16 }    *no input 16*
    Create Lcd Tester
    Wait For Text On Lcd    Hello    timeout=0.1

Should Name A Missing Wire
    Create Machine    ${BLUEPILL}    hello-f1    ${LCD}    gpioPortA: { [4-7] -> lcd@[11-14] }
    Create Log Tester    0.01
    Wait For Log Entry    lcd: Nothing is wired to RS, E, so firmware cannot drive the display.
    Output Should Contain    lcd Show    '1 -> lcd@4'    RS 4, R/W 5, E 6
    Run Keyword And Expect Error    *Nothing is wired to RS, E*    Create Lcd Tester

Should Not Depend On Which Pin E Has
    [Documentation]    Each store lowers E and changes RS and the data at once. The display latches what stood before.
    [Template]    Stores Should Write An A
    ${DATA_ABOVE_E}    e=0x001    rs=0x002    shift=3    writer=Store From The Monitor
    ${DATA_BELOW_E}    e=0x400    rs=0x200    shift=0    writer=Store From The Monitor
    ${DATA_ABOVE_E}    e=0x001    rs=0x002    shift=3    writer=Store From The Cpu
    ${DATA_BELOW_E}    e=0x400    rs=0x200    shift=0    writer=Store From The Cpu

Should Answer In IDR And Leave ODR To The Firmware
    Create Machine    ${STOCK_F4}    ${NONE}    ${LCD}    ${DATA_ABOVE_E}
    # Set DDRAM Address 0x25, then a status read with ones in the data lines' ODR bits.
    Store From The Monitor    0x528    0x529    0x528    0x7FC    0x7FD
    Output Should Contain    sysbus ReadDoubleWord ${F4_INPUT}    0x0000012D
    Output Should Contain    sysbus ReadWord ${F4_INPUT}    0x012D
    Output Should Contain    sysbus ReadDoubleWord ${F4_OUTPUT}    0x000007FD
    # An output that the firmware holds low reads low.
    Execute Command    sysbus WriteDoubleWord ${F4_MODE} 0x40
    Store From The Monitor    0x7F5
    Output Should Contain    sysbus ReadDoubleWord ${F4_INPUT}    0x00000125

Should Answer Through The Inputs Of Any Other Port
    Create Machine    ${STOCK_F4}    ${NONE}    ${LCD}
    ...    port: GPIOPort.NRF52840_GPIO @ sysbus 0x50000500 { 0 -> lcd@6; 1 -> lcd@4; 2 -> lcd@5; [3-10] -> lcd@[7-14] }
    ...    gpiote: GPIOPort.NRF52840_GPIOTasksEvents @ sysbus 0x40006000 { port0: port }
    # DIR is at 0x14, OUT at 0x04 and IN at 0x10.
    FOR    ${offset}    ${value}    IN    0x14    0x7FF    4    0x528    4    0x529    4    0x528    0x14    7    4    4    4    5
        Execute Command    port WriteDoubleWord ${offset} ${value}
        Run For    0.0001
    END
    ${input}=    Execute Command    port ReadDoubleWord 0x10
    Should Be Equal As Integers    ${{ int($input, 16) >> 3 }}    0x25

Should Switch The Backlight
    Create Machine    ${STOCK_F4}    ${NONE}    ${LCD}    ${FOUR_BITS}    gpioPortB: { 0 -> lcd@15 }
    Output Should Contain    lcd State    Backlight:${SPACE * 2}off
    Execute Command    gpioPortB WriteDoubleWord 0x14 1
    Output Should Contain    lcd State    Backlight:${SPACE * 2}on


*** Keywords ***
Adding Should Fail
    [Arguments]    ${description}    ${error}
    Run Keyword And Expect Error    ${error}
    ...    Execute Command    machine LoadPlatformDescriptionFromString """${description}"""

Stores Should Write An A
    [Arguments]    ${wiring}    ${e}    ${rs}    ${shift}    ${writer}
    Reset Emulation
    Create Machine    ${STOCK_F4}    ${NONE}    ${LCD}    ${wiring}
    ${function}    ${on}    ${letter}=    Evaluate    0x38 << ${shift}, 0x0C << ${shift}, 0x41 << ${shift} | ${rs}
    ${stores}=    Evaluate    [$function, $function | ${e}, $on, $on | ${e}, $letter, $letter | ${e}, 0]
    Run Keyword    ${writer}    @{stores}
    Create Lcd Tester
    Lcd Line Should Be    0    A
    FOR    ${rule}    IN    address-hold    data-hold
        ${finding}=    Lcd Should Have Finding    ${rule}    severity=error
        Should Be Equal As Integers    ${finding}[count]    2
    END
    ${findings}=    Execute Command    lcd Findings
    Should Not Contain    ${findings}    setup

Store From The Monitor
    [Arguments]    @{values}
    FOR    ${value}    IN    @{values}
        Execute Command    sysbus WriteDoubleWord ${F4_OUTPUT} ${value}
        Run For    0.0001
    END

Store From The Cpu
    [Arguments]    @{values}
    # next: ldmia r2!, {r1}; str r1, [r0]; movs r3, #255; wait: subs r3, #1; bne wait; b next
    Execute Command    sysbus WriteDoubleWord 0x08000100 0x6001CA02
    Execute Command    sysbus WriteDoubleWord 0x08000104 0x3B0123FF
    Execute Command    sysbus WriteDoubleWord 0x08000108 0xE7F9D1FD
    FOR    ${index}    ${value}    IN ENUMERATE    @{values}
        Execute Command    sysbus WriteDoubleWord ${{ 0x20000000 + 4 * $index }} ${value}
    END
    Execute Command    cpu VectorTableOffset 0x08000000
    Execute Command    cpu SetRegister 0 ${F4_OUTPUT}
    Execute Command    cpu SetRegister 2 0x20000000
    Execute Command    cpu PC 0x08000101
    Execute Command    cpu IsHalted false
    Run For    0.001
