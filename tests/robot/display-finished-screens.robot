*** Settings ***
Documentation       Waits for a finished screen, with the samples in firmware-samples/screens.

Resource            avr.resource


*** Test Cases ***
Should Match No Screen That Is Half Drawn
    FOR    ${sample}    IN    once    slow    redrawing    clearing
        FOR    ${rows}    IN    ${{ ["Pot 20"] }}    ${{ ["Pot 2048"] }}    ${{ ["Pot 2048", "Round"] }}
            Start    ${sample}
            Run Keyword And Expect Error    *The screen did not show*
            ...    Wait For Screen On Lcd    @{rows}    timeout=0.45
        END
    END

Should Match The Screen Once It Is Drawn
    FOR    ${sample}    IN    once    slow    redrawing    clearing
        Start    ${sample}
        Wait For Screen On Lcd    Pot 2048    Round 1
    END

Should Not Take The Blank After A Clear For A Screen
    Start    clearing
    Wait For Text On Lcd    Round
    Run Keyword And Expect Error    *did not show*    Wait For Screen On Lcd    ${EMPTY}    timeout=0.05
    Start    blank
    Run For    0.06
    Wait For Screen On Lcd    ${EMPTY}

Should Keep The Finished Screen For The Next Keyword Though The Firmware Has Wiped It
    Start    clearing
    Wait For Text On Lcd    Round 7    finished=True
    Lcd Line Should Be    0    Pot 2048
    Lcd Cursor Should Be    1    7
    ${rows}=    Get Lcd Screen
    Should Be Equal    ${rows}    ${{ ["Pot 2048", "Round 7"] }}
    ${glass}=    Execute Command    lcd Text
    Should Not Contain    ${glass}    Pot
    Run For    0.001
    Lcd Line Should Be    0    ${EMPTY}

Should Wait For Text On A Finished Screen Only When Asked
    Start    slow
    Wait For Text On Lcd    Pot 20
    ${row}=    Get Lcd Line    0
    Should Be Equal    ${row}    Pot 20
    Wait For Text On Lcd    Pot 20    finished=True
    ${row}=    Get Lcd Line    1
    Should Be Equal    ${row}    Round 1
    Run Keyword And Expect Error    *rows 0 to 1*    Get Lcd Line    2

Should See A Screen Finished That Showed In Time
    Start    once
    Wait For Text On Lcd    Round 1
    Wait For Screen On Lcd    Pot 2048    Round 1    timeout=0    pauseEmulation=False
    Output Should Contain    emulation IsStarted    False
    Start    slow
    Wait For Text On Lcd    Pot 20
    Run Keyword And Expect Error    *did not show*    Wait For Screen On Lcd    Pot 20    timeout=0

Should Take A Custom Character By Its Code
    Create Avr    platforms/uno-lcd    ${SAMPLES}/demo.elf
    Create Lcd Tester    timeout=0.2    defaultPauseEmulation=True
    Wait For Text On Lcd    ! \x00
    Wait For Text On Lcd    ^\\x04\\x05    regex=True
    Lcd Line Should Be    0    Hello, Renode! \x08
    Lcd Should Not Show    ! \x01

Should Pull Up A Data Line That The Firmware Lets Go
    Start    pull-ups
    Wait For Screen On Lcd    D7 is high


*** Keywords ***
Start
    [Arguments]    ${sample}
    Reset Emulation
    Create Avr    platforms/uno-lcd    ${ROOT}/firmware-samples/screens/${sample}.elf
    Execute Command    emulation SetGlobalAdvanceImmediately true
    Create Lcd Tester    timeout=1    defaultPauseEmulation=True
