*** Settings ***
Documentation       Lines and senders where a script loads the ELF itself. The samples are in firmware-samples/sharing.

Library             OperatingSystem
Resource            display.resource


*** Variables ***
${SAMPLES}          ${ROOT}/firmware-samples/sharing


*** Test Cases ***
Should Give The Lines Of A Finding
    Start    ${SAMPLES}/formats/clang-5-lto.elf
    Run For    0.2
    ${finding}=    Lcd Should Have Finding    address-out-of-range    symbol=lcd_strobe
    ${driver}=    Get File    ${finding}[file]
    Should Contain    ${{ $driver.splitlines()[$finding["line"] - 1] }}    /* fall */
    ${caller}=    Get File    ${finding}[callerFile]
    Should Contain    ${{ $caller.splitlines()[$finding["callerLine"] - 1] }}    /* hasty */
    Output Should Contain    lcd Findings    lcd.c:${finding}[line]    main.c:${finding}[callerLine].

Should Not Take Lines From A File That Has Been Built Again
    Copy File    ${SAMPLES}/formats/gcc-5.elf    ${RESULTS_DIRECTORY}/rebuilt.elf
    Start    ${RESULTS_DIRECTORY}/rebuilt.elf
    Copy File    ${SAMPLES}/formats/clang-5.elf    ${RESULTS_DIRECTORY}/rebuilt.elf
    Run For    0.2
    ${finding}=    Lcd Should Have Finding    address-out-of-range    symbol=lcd_nibble
    Should Be Equal    ${finding}[file]    ${None}

Should Tell Tasks Apart After A Snapshot
    Start    ${SAMPLES}/bluepill/tasks-bytes.elf
    Run For    0.2
    Execute Command    Save "${RESULTS_DIRECTORY}/tasks.save"
    Execute Command    Clear
    Execute Command    Load "${RESULTS_DIRECTORY}/tasks.save"
    Execute Command    mach set 0
    Output Should Contain    lcd Findings    interrupted-write    lcd.c:
    Execute Command    lcd ClearFindings
    Run For    0.1
    Output Should Contain    lcd Findings    interrupted-write    another task    main.c:


*** Keywords ***
Start
    [Arguments]    ${elf}
    Load Lcd Plugin
    Execute Command    mach create
    Execute Command    machine LoadPlatformDescription "${ROOT}/platforms/bluepill-lcd.repl"
    Execute Command    sysbus LoadELF "${elf}"
    Create Lcd Tester    sysbus.lcd
