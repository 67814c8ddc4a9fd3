*** Settings ***
Documentation       What the suites for the display share.

Resource            ../../robot-tests/lcd.resource


*** Variables ***
${ROOT}             ${CURDIR}/../..
${LCD}              lcd: Video.CharacterLcd @ sysbus
${FOUR_BITS}        gpioPortA: { 1 -> lcd@4; 2 -> lcd@5; 3 -> lcd@6; [4-7] -> lcd@[11-14] }
${EIGHT_BITS}       gpioPortA: { [0, 1, 6, 7] -> lcd@[7-10]; 4 -> lcd@6 }\ngpioPortB: { [0, 1] -> lcd@[4, 5]; [12-15] -> lcd@[11-14] }
${STOCK_F1}         tests/robot/fixtures/stock-f1
${STOCK_F4}         tests/robot/fixtures/stock-f4
${BLUEPILL}         platforms/boards/bluepill
${NUCLEO}           platforms/boards/nucleo-f401re


*** Keywords ***
Create Machine
    [Documentation]    Each addition is an entry of a platform description. Without firmware the CPU is halted.
    [Arguments]    ${platform}    ${firmware}    @{additions}
    Load Lcd Plugin
    Execute Command    mach create
    Execute Command    machine LoadPlatformDescription "${ROOT}/${platform}.repl"
    IF    $additions
        Execute Command    machine LoadPlatformDescriptionFromString """${{ chr(10).join($additions) }}"""
    END
    IF    $firmware
        Execute Command    sysbus LoadELF "${ROOT}/firmware-samples/stm32/${firmware}.elf"
    ELSE
        Execute Command    cpu IsHalted true
    END

Run For
    [Arguments]    ${seconds}
    Execute Command    emulation RunFor "${seconds}"

Output Should Contain
    [Arguments]    ${command}    @{parts}
    ${output}=    Execute Command    ${command}
    FOR    ${part}    IN    @{parts}
        Should Contain    ${output}    ${part}
    END
