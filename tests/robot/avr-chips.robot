*** Settings ***
Documentation       The other ATmegas and their fuses.

Resource            avr.resource


*** Test Cases ***
Should Follow The Knob Of RAMPS Across A Snapshot
    Execute Script    ${ROOT}/scripts/ramps-lcd.resc
    Create Lcd Tester    defaultPauseEmulation=True    timeout=1
    # 4.77 V of 5.
    Wait For Text On Lcd    A13 976
    Execute Command    encoder Turn 3
    Wait For Text On Lcd    Target 1
    Execute Command    Save "${RESULTS_DIRECTORY}/ramps.snapshot"
    Execute Command    Clear
    Execute Command    Load "${RESULTS_DIRECTORY}/ramps.snapshot"
    Execute Command    mach set 0
    Create Lcd Tester    defaultPauseEmulation=True    timeout=1
    Wait For Text On Lcd    Target 3
    Lcd Should Have No Findings

Should Take Fuses From Memory Unless The Platform Gives Them
    Create Avr    platforms/cpus/atmega644p    ${NONE}    cpu: { cpuType: "atmega1284p"; Fuses: "low=0x62" }
    Execute Command    sysbus WriteWord 0x820000 0xD8FF
    Output Should Contain    cpu Fuses    low=0x62,high=0xD8
    # CLKPR divides by 8, and the largest boot section is 8 KiB.
    Number Should Be    sysbus ReadByte 0x800061    3
    Number Should Be    cpu PC    0x1E000

Should Convert The Volts Of A Part On A7 Of The Nano
    Create Avr    platforms/boards/nano    ${NONE}    pot: Parts.Analog @ sysbus { pin: "A7"; volts: 1.25 }
    Write Program    0xCFFF
    Execute Command    sysbus WriteByte 0x80007C 0x47
    Execute Command    sysbus WriteByte 0x80007A 0xC0
    Run For    0.001
    Number Should Be    sysbus ReadWord 0x800078    256
