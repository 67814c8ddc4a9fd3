*** Settings ***
Documentation       The monitor's commands.

Resource            display.resource


*** Test Cases ***
Should Show The Screen And The Registers Without Changing Them
    Execute Script    ${ROOT}/scripts/nucleo-f401re-lcd.resc
    Run For    0.1
    ${before}=    Execute Command    lcd State
    Output Should Contain    lcd Show    ┌${{ '─' * 20 }}┐    │NHD-0420E2Z${SPACE * 2}23.5°C │
    Output Should Contain    lcd Text    STM32 ⓪ Renode    ① Custom characters
    Output Should Contain    lcd Line 2    ① Custom characters
    Output Should Contain    lcd State    NHD-0420E2Z, 20x4, KS0066U, ROM F00    4-bit, 2 lines    DDRAM 0x00
    Output Should Contain    lcd Ddram    00: 53 54 4D 33 32 20 08
    Output Should Contain    lcd Cgram    .#.#. 0A${SPACE * 2}.###. 0E
    Output Should Contain    lcd History 4    '⑤' to DDRAM 0x67    ready, address 0x00
    Output Should Contain    lcd Findings    No findings.
    Output Should Contain    python "image = monitor.Machine['sysbus.lcd'].TakeScreenshot(); print image.Width, len(image.Bytes) / image.Width / 4"
    ...    809 337
    Output Should Contain    lcd State    ${before}

Should Explain A Wrong Argument
    Create Machine    ${BLUEPILL}    ${NONE}    ${LCD}    ${FOUR_BITS}
    Run Keyword And Expect Error    *no row 2*rows 0 to 1*    Execute Command    lcd Line 2
    Run Keyword And Expect Error    *Unknown rule 'all'*write-while-busy*    Execute Command    lcd DisableRule "all"
    Run Keyword And Expect Error    *contrast of 7*0 to 1*    Execute Command    lcd Contrast 7
    Run Keyword And Expect Error    *Begin one with StartTrace*    Execute Command    lcd StopTrace
    Run Keyword And Expect Error    *absent/a.png*folder does not exist*    Execute Command    lcd SavePng "${TEMPDIR}/absent/a.png"
    Run Keyword And Expect Error    *absent/a.vcd*folder does not exist*    Execute Command    lcd StartTrace "${TEMPDIR}/absent/a.vcd"

Should Finish A Trace When The Emulation Ends
    ${trace}=    Allocate Temporary File
    Create Machine    ${BLUEPILL}    hello-f1    ${LCD}    ${FOUR_BITS}
    Execute Command    lcd StartTrace "${trace}"
    Run Keyword And Expect Error    *already being written*    Execute Command    lcd StartTrace "${trace}"
    Run For    0.06
    Reset Emulation
    ${text}=    Get File    ${trace}
    Should Contain    ${text}    BUSY $end
    Should Match Regexp    ${text}    (?m)^#5\\d{7}$

Should Give The Same Run Every Time
    ${first}=    Transcript Of A Faulty Run
    ${second}=    Transcript Of A Faulty Run
    Should Contain    ${first}    power-on-wait
    Should Be Equal    ${first}    ${second}

Should Show No Torn State To Other Threads
    [Timeout]    2 minutes
    Create Machine    ${BLUEPILL}    restless-f1    ${LCD} { size: "40x2" }    ${FOUR_BITS}
    Run For    0.08
    Execute Command    include "${CURDIR}/fixtures/Onlookers.cs"
    Output Should Contain    lcd RunWithOnlookers    torn: 0, many screens: True, frames: True


*** Keywords ***
Transcript Of A Faulty Run
    Reset Emulation
    Create Machine    ${BLUEPILL}    hello-f1    ${LCD}    ${FOUR_BITS}
    Run For    0.0565
    Execute Command    lcd PowerCycle
    Run For    0.3
    ${transcript}=    Execute Command    lcd Findings; lcd History 1024; lcd Ddram
    RETURN    ${transcript}
