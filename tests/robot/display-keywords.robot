*** Settings ***
Documentation       Each keyword passes when it should, and fails with a message that helps.

Resource            display.resource

Test Setup          Run Keywords    Reset Emulation    AND    Start Hello


*** Test Cases ***
Should Catch Text That Stands For A Millisecond
    ${match}=    Wait For Text On Lcd    boot    row=1    pauseEmulation=False
    Should Be Equal    ${match}[lines][1]    boot${SPACE * 12}
    Should Be True    0.05 < ${match}[time] < 0.07

Should Pause At The Match
    Wait For Text On Lcd    Hello, Re
    Lcd Line Should Be    0    Hello, Re
    Output Should Contain    emulation IsStarted    False

Should Match A Regular Expression
    Wait For Text On Lcd    ^Tick \\d\\d1    treatAsRegex=True
    Lcd Line Should Be    1    Tick 001
    Run Keyword And Expect Error    *Correct the regular expression*    Wait For Text On Lcd    (    regex=True

Should Time Out In Virtual Seconds And Show The Screen
    Run Keyword And Expect Error    *'Hello' did not show in row 1 within 0.1 virtual seconds*│Tick 000${SPACE * 8}│*
    ...    Wait For Text On Lcd    Hello    row=1    timeout=0.1

Should Show Expected And Actual Screens
    Run Keyword And Expect Error    *Expected:*│Hello, Renode!${SPACE * 2}│*Actual:*
    ...    Wait For Screen On Lcd    Hello, Renode!    timeout=0
    Wait For Text On Lcd    Tick 000
    Run Keyword And Expect Error    *Row 1 is not*│Tock*│Tick 000*    Lcd Line Should Be    1    Tock
    Run Keyword And Expect Error    *rows 0 to 1*    Lcd Line Should Be    2    x
    Run Keyword And Expect Error    *rows 0 to 1*    Wait For Screen On Lcd    a    b    c

Should Notice Text That Must Not Show
    Lcd Should Not Show    boot
    Run Keyword And Expect Error    *'boot' showed at*│boot*    Lcd Should Not Show    boot    timeout=0.1

Should Check The Cursor And Glyphs
    Wait For Text On Lcd    Tick 000
    Run Keyword And Expect Error    *should be row 0, column 8, and is row 1, column 8*
    ...    Lcd Cursor Should Be    0    8
    Run Keyword And Expect Error    *blink False, and is*blink True*    Lcd Cursor Should Be    1    8    blink=False
    Lcd Glyph Should Be    0x54    11111    00100    00100    00100    00100    00100    00100
    Run Keyword And Expect Error    *.....${SPACE * 5}..#..*    Lcd Glyph Should Be    0x54    XXXXX
    Run Keyword And Expect Error    *not a row of a glyph*    Lcd Glyph Should Be    0    wide

Should Match An Image Whatever Its Theme And Fade
    ${image}=    Allocate Temporary File
    Wait For Text On Lcd    Tick 000
    Execute Command    lcd SavePng "${image}" true
    Reset Emulation
    Create Machine    ${BLUEPILL}    hello-f1    ${LCD} { theme: "blue"; Contrast: 0.3 }    ${FOUR_BITS}
    Create Lcd Tester    defaultPauseEmulation=True
    Run For    0.3
    Lcd Should Match Image    ${image}
    Wait For Text On Lcd    Tick 001
    Run Keyword And Expect Error    *Cells that differ: 1.*Row 1, column 7*    Lcd Should Match Image    ${image}
    Run Keyword And Expect Error    *absent.png*cannot be read*    Lcd Should Match Image    absent.png
    Run Keyword And Expect Error    *does not hold a display's dots*    Lcd Should Match Image    display.resource

Should Assert On Findings
    Wait For Text On Lcd    Hello
    Run Keyword And Expect Error    *No findings.*    Lcd Should Have Finding    write-while-busy
    Run Keyword And Expect Error    *Unknown rule*nibble-out-of-step*    Lcd Should Have Finding    too-fast
    Execute Command    lcd PowerCycle
    Run For    0.3
    ${finding}=    Lcd Should Have Finding    power-on-wait    severity=error    symbol=lcd_strobe
    Should Contain    ${finding}[message]    needs 15.000 ms
    Run Keyword And Expect Error    *symbol main*in lcd_strobe*
    ...    Lcd Should Have Finding    power-on-wait    symbol=main
    Run Keyword And Expect Error    *error power-on-wait*    Lcd Should Have No Findings    severity=error

Should Not Wait For Ever On A Paused Machine
    Wait For Text On Lcd    Hello
    Execute Command    lcd PauseOnError true
    Execute Command    lcd PowerCycle
    Run Keyword And Expect Error    *before the emulation stopped*error power-on-wait*
    ...    Wait For Text On Lcd    never    timeout=1000

Should Name The Displays That There Are
    Run Keyword And Expect Error    *one of: lcd in bluepill-lcd*    Create Lcd Tester    sysbus.usart1


*** Keywords ***
Start Hello
    Execute Script    ${ROOT}/scripts/bluepill-lcd.resc
    Create Lcd Tester    sysbus.lcd    timeout=1    defaultPauseEmulation=True
