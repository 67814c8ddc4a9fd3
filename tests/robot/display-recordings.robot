*** Settings ***
Documentation       Recordings from the monitor, and the screens that a failure lists.

Resource            display.resource


*** Test Cases ***
Should Record Until It Is Stopped Or The Emulation Ends
    ${name}=    Allocate Temporary File
    Create Machine    ${BLUEPILL}    hello-f1    ${LCD}    ${FOUR_BITS}
    Run Keyword And Expect Error    *Begin one with StartRecording*    Execute Command    lcd StopRecording
    Run Keyword And Expect Error    *.gif or .png*    Execute Command    lcd StartRecording "${name}.avi"
    Execute Command    lcd StartRecording "${name}.png"
    Run Keyword And Expect Error    *already being made*    Execute Command    lcd StartRecording "${name}.gif"
    Run For    0.2
    File Should Not Exist    ${name}.png
    Execute Command    lcd StopRecording
    ${png}=    Get Binary File    ${name}.png
    Should Be True    $png.count(b"fcTL") > 3

    Execute Command    lcd StartRecording "${name}.gif"
    Reset Emulation
    ${gif}=    Get Binary File    ${name}.gif
    Should Be True    $gif.startswith(b"GIF89a") and $gif.endswith(b";")

Should List The Last Five Finished Screens In A Failure
    Create Machine    ${BLUEPILL}    hello-f1    ${LCD}    ${FOUR_BITS}
    Create Lcd Tester    defaultPauseEmulation=True
    ${match}=    Wait For Screen On Lcd    Hello, Renode!    Tick 005
    ${failure}=    Run Keyword And Expect Error    *finished screens:*    Lcd Line Should Be    1    Tock
    ${rows}=    Evaluate    re.findall(r" s +│Hello, Renode! +│(.*?) *│", $failure)
    Should Be Equal    ${rows}    ${{ ["Tick 001", "Tick 002", "Tick 003", "Tick 004", "Tick 005"] }}
    Should Contain    ${failure}    ${{ format($match["time"], ".6f") }} s
