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
    ${file}=    Platform File    ${platform}
    Execute Command    machine LoadPlatformDescription "${file}"
    IF    $additions
        Execute Command    machine LoadPlatformDescriptionFromString """${{ chr(10).join($additions) }}"""
    END
    IF    $firmware
        Execute Command    sysbus LoadELF "${ROOT}/firmware-samples/stm32/${firmware}.elf"
    ELSE
        Execute Command    cpu IsHalted true
    END

Platform File
    [Documentation]    A fixture has a second form where Renode has renamed its models since 1.16.1.
    [Arguments]    ${platform}
    IF    $platform.endswith("stock-f103")
        ${has old master}=    Execute Python
        ...    __import__("System").Type.GetType("Antmicro.Renode.Peripherals.I2C.STM32F4_I2C, Infrastructure") != None
        IF    not ${has old master}    RETURN    ${ROOT}/${platform}-after-1.16.1.repl
    END
    RETURN    ${ROOT}/${platform}.repl

Run For
    [Arguments]    ${seconds}
    Execute Command    emulation RunFor "${seconds}"

Output Should Contain
    [Arguments]    ${command}    @{parts}
    ${output}=    Execute Command    ${command}
    FOR    ${part}    IN    @{parts}
        Should Contain    ${output}    ${part}
    END
