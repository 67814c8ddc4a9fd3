*** Settings ***
Documentation       Firmware built from Debian's packages. FirmwareTests.cs expects the same screens on the built-in engine.

Library             Process
Resource            avr.resource


*** Test Cases ***
Should Run Stdiodemo
    ${elf}=    Build    stdiodemo.elf    /usr/share/doc/avr-libc/examples/stdiodemo    avr-libc
    Create Avr    platforms/atmega16-lcd    ${elf}
    Create Lcd Tester
    Create Terminal Tester    sysbus.uart
    Wait For Screen On Lcd    Hello world!
    Wait For Prompt On Uart    Enter command:
    Write Line To Uart    l Renode
    Wait For Line On Uart    OK
    Wait For Screen On Lcd    Got Renode

Should Run A Sketch On The Arduino Core
    ${elf}=    Build    sketch.elf    /usr/share/arduino/hardware/arduino/avr    arduino-core-avr
    Create Avr    platforms/uno-lcd    ${elf}
    Execute Command    adc SetVoltage 2.5 0
    Create Lcd Tester    defaultPauseEmulation=True
    Create Terminal Tester    sysbus.uart
    Wait For Screen On Lcd    Resets 0 A0 2.50
    Run For    0.01
    Execute Command    machine Reset
    Wait For Line On Uart    Ready
    Write Line To Uart    arduino    waitForEcho=false
    Wait For Line On Uart    ARDUINO
    Wait For Screen On Lcd    Resets 1 A0 2.50    ARDUINO
    Lcd Should Have No Findings    severity=error


*** Keywords ***
Build
    [Arguments]    ${name}    ${sources}    ${package}
    Skip If    not (shutil.which("avr-gcc") and shutil.which("make"))    avr-gcc or make is not installed.
    Skip If    not os.path.exists($sources)    Debian's ${package} is not installed.
    ${make}=    Run Process    make    -C    ${SAMPLES}    ../../artifacts/firmware/${name}
    Should Be Equal As Integers    ${make.rc}    0    ${make.stderr}
    RETURN    ${ROOT}/artifacts/firmware/${name}
