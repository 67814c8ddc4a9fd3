*** Settings ***
Documentation       The AVR platforms with their samples.

Resource            avr.resource


*** Variables ***
${GREETING}     Hello, Renode! ⓪


*** Test Cases ***
Should Animate The Demo On An Uno
    Execute Script    ${ROOT}/scripts/uno-lcd.resc
    Create Lcd Tester    defaultPauseEmulation=True
    Wait For Screen On Lcd    ${GREETING}    ④⑤⑥⑦⑦⑦⑥⑤④③②①①①②③
    Wait For Screen On Lcd    ${GREETING}    ⑤⑥⑦⑦⑦⑥⑤④③②①①①②③④
    Lcd Glyph Should Be    0    .....    .X.X.    XXXXX    XXXXX    XXXXX    .XXX.    ..X..
    Lcd Should Have No Findings

Should Read Each Button Of The Keypad Shield
    Execute Script    ${ROOT}/scripts/uno-keypad-shield.resc
    Create Lcd Tester    defaultPauseEmulation=True    timeout=1
    # 1024 R / (R + 2000), for the ladder's resistance R.
    FOR    ${name}    ${reading}    IN    Right    0    Up    145    Down    329    Left    505    Select    741
        Wait For Screen On Lcd    Press a button    None${SPACE * 3}1023
        Execute Command    button${name} Press
        Wait For Screen On Lcd    Press a button    ${name.ljust(7)}${reading}
        Execute Command    button${name} Release
    END
    Output Should Contain    lcd State    Backlight:${SPACE * 2}on
    # Pin 10 becomes a low output.
    Execute Command    sysbus WriteByte 0x800024 0x07
    Output Should Contain    lcd State    Backlight:${SPACE * 2}off
    Lcd Should Have No Findings

Should Show Each Press And Release To Firmware That Debounces
    Create Avr    platforms/uno-keypad-shield    ${SAMPLES}/menu.elf
    Create Lcd Tester    defaultPauseEmulation=True    timeout=2
    # Before the start, while paused, across a snapshot, and while running.
    Execute Command    buttonUp PressAndRelease
    Wait For Text On Lcd    Keys:U
    FOR    ${name}    IN    Down    Down    Select
        Execute Command    button${name} PressAndRelease
    END
    Run For    0.2
    Execute Command    Save "${RESULTS_DIRECTORY}/keys.snapshot"
    Execute Command    Clear
    Execute Command    Load "${RESULTS_DIRECTORY}/keys.snapshot"
    Execute Command    mach set 0
    Create Lcd Tester    timeout=5
    Wait For Text On Lcd    Keys:UDDS
    Execute Command    buttonRight PressAndRelease
    Wait For Text On Lcd    Keys:UDDSR

Should See No Press In A Reset Or In One That Takes No Time
    Create Avr    platforms/uno-keypad-shield    ${SAMPLES}/menu.elf
    Create Lcd Tester    timeout=1
    Run For    0.1
    Execute Command    machine Reset
    Run For    0.1
    Execute Command    buttonUp Press
    Execute Command    buttonUp Release
    Run For    0.2
    Execute Command    buttonLeft Press
    Wait For Text On Lcd    Keys:L

Should Follow The Clock Prescaler
    Create Avr    platforms/uno-lcd    ${SAMPLES}/slow-clock.elf
    Create Lcd Tester    defaultPauseEmulation=True
    ${first}=    Wait For Text On Lcd    A
    ${second}=    Wait For Text On Lcd    AB
    Should Be True    0.100 < ${second}[time] - ${first}[time] < 0.101
    Lcd Should Have No Findings

Should Show What Is Typed To An ATmega16
    Execute Script    ${ROOT}/scripts/atmega16-lcd.resc
    Create Lcd Tester
    Create Terminal Tester    sysbus.uart
    Wait For Prompt On Uart    >
    Write To Uart    Hello
    Wait For Screen On Lcd    Type on the UART    Hello
    Number Should Be    uart BaudRate    9615
    Lcd Should Have No Findings

Should Pace The Bytes To An I2C Backpack
    Create Avr    ${UNO}    ${SAMPLES}/backpack.elf    lcd: I2C.Pcf8574Lcd @ i2c 0x27
    Create Lcd Tester    defaultPauseEmulation=True
    ${first}=    Wait For Text On Lcd    O
    ${second}=    Wait For Text On Lcd    Ov
    Wait For Screen On Lcd    Over two wires
    # Six bytes of nine bits at 100 kHz, and the few instructions between them.
    Should Be True    540e-6 < ${second}[time] - ${first}[time] < 560e-6
    Lcd Should Have No Findings    severity=error

Should Time The Display Alike At Any Quantum
    ${coarse}=    Time Of Greeting    16000000    0.01
    ${fine}=    Time Of Greeting    16000000    0.000007
    Should Be Equal    ${coarse}    ${fine}

Should Follow A Clock That Is No Whole Number Of Megahertz
    ${nominal}=    Time Of Greeting    16000000    0.0001
    ${slower}=    Time Of Greeting    14745600    0.0001
    Should Be True    abs(${slower} - ${nominal} * 16 / 14.7456) < 1e-8

Should Find Writes That Are Too Early On A Faster Chip
    Create Avr    platforms/uno-lcd    ${SAMPLES}/demo.elf    cpu: { frequency: 48000000 }
    Create Lcd Tester
    Run For    0.05
    Lcd Should Have Finding    write-while-busy    severity=error    symbol=write_nibble

Should Carry On From A Snapshot Taken In The Middle Of A Transfer
    Create Avr    platforms/atmega16-lcd    ${SAMPLES}/terminal.elf
    Run For    0.1
    FOR    ${letter}    IN    @{{ list(b"Saved") }}
        Execute Command    uart WriteChar ${letter}
    END
    Run For    0.0022
    Execute Command    Save "${RESULTS_DIRECTORY}/avr.snapshot"
    Execute Command    Clear
    Execute Command    Load "${RESULTS_DIRECTORY}/avr.snapshot"
    Execute Command    mach set 0
    Create Lcd Tester
    Create Terminal Tester    sysbus.uart
    Wait For Line On Uart    ved    includeUnfinishedLine=true
    Wait For Screen On Lcd    Type on the UART    Saved
    Lcd Should Have No Findings


*** Keywords ***
Time Of Greeting
    [Arguments]    ${frequency}    ${quantum}
    Reset Emulation
    Create Avr    platforms/uno-lcd    ${SAMPLES}/demo.elf    cpu: { frequency: ${frequency} }
    Execute Command    emulation SetGlobalQuantum "${quantum}"
    Create Lcd Tester
    ${match}=    Wait For Text On Lcd    ${GREETING}
    RETURN    ${match}[time]
