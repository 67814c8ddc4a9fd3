*** Settings ***
Documentation       The STM32 samples, on this plugin's boards and on Renode's own GPIO ports.

Resource            display.resource


*** Test Cases ***
Should Show Text Written With Delays
    [Template]    Hello Should Run On
    ${BLUEPILL}    hello-f1
    ${NUCLEO}    hello-f4
    ${STOCK_F1}    hello-f1
    ${STOCK_F4}    hello-f4

Should Answer Busy Polls And Reads Over Two Ports
    [Template]    Readback Should Run On
    ${BLUEPILL}    readback-f1
    ${NUCLEO}    readback-f4
    ${STOCK_F1}    readback-f1
    ${STOCK_F4}    readback-f4

Should Give The Same Result At Any Quantum
    [Template]    Readback Should Run On
    ${STOCK_F4}    readback-f4    quantum=0.000007
    ${STOCK_F4}    readback-f4    quantum=0.01
    ${BLUEPILL}    readback-f1    quantum=0.000007
    ${BLUEPILL}    readback-f1    quantum=0.01

Should Show And Scroll Custom Characters
    Execute Script    ${ROOT}/scripts/nucleo-f401re-lcd.resc
    Create Lcd Tester    sysbus.lcd    defaultPauseEmulation=True
    Wait For Screen On Lcd    STM32 ⓪ Renode    NHD-0420E2Z${SPACE * 2}23.5°C    ① Custom characters    ②③④⑤⑤④③②②③④⑤⑤④③②②③④⑤
    Lcd Glyph Should Be    0    .....    .X.X.    XXXXX    XXXXX    XXXXX    .XXX.    ..X..
    Lcd Glyph Should Be    9    0x04    0x0E    0x0E    0x0E    0x1F    0x00    0x04
    # Rows 0 and 2 are one line of the controller, so the bell comes round to the end of row 0.
    Wait For Text On Lcd    TM32 ⓪ Renode${SPACE * 6}①    row=0
    Lcd Should Have No Findings

Should Drive Both Controllers Of A 40x4
    Execute Script    ${ROOT}/scripts/bluepill-40x4.resc
    Create Lcd Tester
    Run For    0.2
    Wait For Screen On Lcd    Row 0 is on the first controller, pin E.    Row 1 is its second line.
    ...    Row 2 is on the second one, pin E2.    Row 3 ends here ->    timeout=0
    Lcd Cursor Should Be    3    18    blink=True
    Lcd Should Have No Findings

Should Let Time Go On After A Wild Jump Until A Reset
    [Timeout]    1 minute
    Execute Script    ${ROOT}/scripts/bluepill-lcd.resc
    Create Lcd Tester    defaultPauseEmulation=True
    Create Log Tester    0
    Wait For Text On Lcd    Tick 000
    Execute Command    cpu PC 0x60000001
    Run Keyword And Expect Error    *within 0.3 virtual seconds*    Wait For Text On Lcd    Tick 001    timeout=0.3
    Wait For Log Entry    CPU abort [PC=0x60000000]
    # This runs on the CPU's thread, as a finding behind an I2C master would, and once the wait has begun.
    Execute Command
    ...    python "m = self.Machine; m.ScheduleAction(Antmicro.Renode.Time.TimeInterval.FromMicroseconds(700150), lambda _: m.PauseAndRequestEmulationPause())"
    Run Keyword And Expect Error    *before the emulation stopped*    Wait For Text On Lcd    Tick 001
    Execute Command    machine Reset
    Wait For Text On Lcd    boot

Should Not Wait For Ever On A Stock CPU That Has Aborted
    [Timeout]    1 minute
    Create Machine    ${STOCK_F4}    hello-f4    ${LCD}    ${FOUR_BITS}
    Create Lcd Tester    defaultPauseEmulation=True
    Wait For Text On Lcd    Tick 000
    Execute Command    cpu PC 0x60000001
    Run Keyword And Expect Error    *before the emulation stopped*    Wait For Text On Lcd    Tick 001

Should Let Two Displays Share A Bus
    [Template]    Two Displays Should Run On
    ${BLUEPILL}
    ${STOCK_F1}

Should Keep Its State Through A Machine Reset
    Execute Script    ${ROOT}/scripts/bluepill-lcd.resc
    Create Lcd Tester    defaultPauseEmulation=True
    Wait For Text On Lcd    Tick 001
    Execute Command    machine Reset
    Lcd Line Should Be    1    Tick 001
    Wait For Text On Lcd    Tick 000
    Lcd Should Have No Findings

Should Lose Its State In A Power Cycle
    Execute Script    ${ROOT}/scripts/bluepill-lcd.resc
    Create Lcd Tester    defaultPauseEmulation=True
    Wait For Text On Lcd    Tick 001
    Execute Command    lcd PowerCycle
    Output Should Contain    lcd State    8-bit, 1 line    Busy:${SPACE * 7}for another
    Lcd Should Not Show    Tick    timeout=0.3


*** Keywords ***
Hello Should Run On
    [Arguments]    ${platform}    ${firmware}
    Reset Emulation
    Create Machine    ${platform}    ${firmware}    ${LCD} { coldStart: true; oscillator: 190000; supply: 3.3 }    ${FOUR_BITS}
    Create Lcd Tester    sysbus.lcd    timeout=0.2    defaultPauseEmulation=True
    Wait For Screen On Lcd    Hello, Renode!    Tick 000
    Lcd Cursor Should Be    1    8    underline=False    blink=True
    Lcd Should Have No Findings

Readback Should Run On
    [Arguments]    ${platform}    ${firmware}    ${quantum}=0.0001
    Reset Emulation
    Create Machine    ${platform}    ${firmware}    ${LCD} { controller: "KS0066U"; oscillator: 125000 }    ${EIGHT_BITS}
    Execute Command    emulation SetGlobalQuantum "${quantum}"
    Create Lcd Tester    timeout=0.3    defaultPauseEmulation=True
    Wait For Screen On Lcd    Read back    kcab daeR RAM ok
    Output Should Contain    lcd History 1024    busy, address
    Lcd Should Have No Findings

Two Displays Should Run On
    [Arguments]    ${platform}
    Reset Emulation
    Create Machine    ${platform}    wide-f1
    ...    top: Video.CharacterLcd @ sysbus { size: "40x2" }
    ...    bottom: Video.CharacterLcd @ sysbus { size: "40x2" }
    ...    gpioPortA: { [1, 2] -> top@[4, 5] | bottom@[4, 5]; 3 -> top@6; [4-7] -> top@[11-14] | bottom@[11-14] }
    ...    gpioPortB: { 0 -> bottom@6 }
    ${top}=    Create Lcd Tester    top
    ${bottom}=    Create Lcd Tester    bottom
    Wait For Screen On Lcd    Row 2 is on the second one, pin E2.    Row 3 ends here ->    testerId=${bottom}    pauseEmulation=True
    Lcd Line Should Be    1    Row 1 is its second line.    testerId=${top}
    Lcd Should Have No Findings    testerId=${top}
    Lcd Should Have No Findings    testerId=${bottom}
    Run Keyword And Expect Error    *several LCD testers*    Log Lcd
