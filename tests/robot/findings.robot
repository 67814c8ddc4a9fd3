*** Settings ***
Documentation       The samples in firmware-samples/faults: each mistake is found and placed, and each twin is clean.
...                 The limits in the messages are those of the HD44780U's datasheet.

Resource            display.resource


*** Variables ***
${SAMPLES}              ${ROOT}/firmware-samples/faults
&{PLATFORMS}            uno=firmware-samples/faults/uno    bluepill=platforms/bluepill-lcd
${STOCK}                tests/robot/fixtures/stock-f103
${SLOW}                 oscillator: 190000
${DEMANDING}            ${SLOW}; supply: 3.3; coldStart: true
@{GREETING}             Hello, world!    Made with ⓪ & C
@{GREETING_READ_BACK}   Hello, world!${SPACE * 2}H    Made with ⓪ & C
# Every sample has finished by then.
${WHOLE_RUN}            0.08


*** Test Cases ***
Should Find Nothing In The Cured Twins
    [Template]    Twin Should Be Clean
    cured    ${DEMANDING}    @{GREETING}
    cured-O0    ${DEMANDING}    @{GREETING}
    cured-polling    ${SLOW}; coldStart: true; module: "KS0066-2402"    @{GREETING_READ_BACK}
    cured-polling    ${DEMANDING}; controller: "KS0066U"    @{GREETING_READ_BACK}
    cured-optimised    ${SLOW}; coldStart: true    @{GREETING_READ_BACK}

Should Find And Place Each Mistake On Both Boards
    [Template]    Both Boards Should Find
    rs-with-e    error address-setup    changed 0 ns before E rose*40 ns
    data-pins-left-outputs    error bus-contention    opposite levels    in=lcd_read_nibble
    read-without-poll    error read-while-busy    after Set DDRAM Address*37 µs    in=lcd_read_nibble
    read-without-address    error stale-read    returned 0x43    in=lcd_read_nibble
    short-init-waits    warning init-sequence    first 0x3*4.100 ms
    one-line-mode    warning line-mode-mismatch    1-line mode
    decimal-row-address    warning address-out-of-range    no address 0x28
    printed-newline    warning undefined-glyph    Code 0x0A
    shift-after-glyph-read    warning shift-after-cgram-read    KS0066U    display=controller: "KS0066U"
    single-home    warning home-erratum    not followed by Return Home    display=module: "KS0066-2402"

Should Find Both Hold Times Broken By One Store
    FOR    ${board}    IN    @{PLATFORMS}
        Run Sample    ${board}    port-cleared-with-e
        Finding Should Be    error address-hold    0 ns after E fell*10 ns
        Finding Should Be    error data-hold    0 ns after E fell*10 ns
    END

Should Lose Text That Follows Clear At Once
    FOR    ${board}    IN    @{PLATFORMS}
        Run Sample    ${board}    no-wait-after-clear
        Finding Should Be    error write-while-busy    'H' was ignored*after Clear Display*1.520 ms
        Lcd Should Not Show    Hello
    END

Should Lose The First Character After A Clear On A Slow Module Only
    [Documentation]    2 ms is 7% short of 2.16 ms. A delay loop on a real STM32 may be longer by more than that.
    FOR    ${board}    ${severity}    IN    uno    error    bluepill    warning
        Run Sample    ${board}    short-wait-after-clear    ${SLOW}
        Lcd Line Should Be    0    ello, world!
        Finding Should Be    ${severity} write-while-busy    'H' was ignored*2.160 ms
    END
    Run Sample    uno    short-wait-after-clear
    Screen Should Be Clean    @{GREETING}

Should Garble The Text When Busy Ends Between Two Nibbles
    FOR    ${board}    ${severity}    IN    uno    error    bluepill    warning
        Run Sample    ${board}    busy-between-nibbles    ${SLOW}
        Lcd Should Not Show    ello
        Finding Should Be    ${severity} write-while-busy    after Clear Display
        Finding Should Be    ${severity} nibble-out-of-step    second nibble of a byte for the first
    END

Should Call Nothing An Error That Follows From A Pulse Lost In Doubt
    [Documentation]    Clear takes 2.009 ms at this speed, and ends between the nibbles of the first character.
    Run Sample    bluepill    short-wait-after-clear    oscillator: 204300
    Finding Should Be    warning nibble-out-of-step    second nibble of a byte for the first
    Output Should Contain    lcd Findings    after a data write
    Lcd Should Have No Findings    severity=error

Should Garble The Text When A Poll Reads One Nibble
    FOR    ${board}    IN    @{PLATFORMS}
        Run Sample    ${board}    one-nibble-poll
        Lcd Should Not Show    Hello
        Finding Should Be    error nibble-out-of-step    half of a status read
    END

Should Fail A Short Initialisation After The Reset Button Only
    FOR    ${board}    IN    @{PLATFORMS}
        Run Sample    ${board}    short-init
        Screen Should Be Clean    @{GREETING}
        Press Reset    ${board}    short-init
        Finding Should Be    error nibble-out-of-step    every byte from here on is garbled
    END

Should Recover With A Whole Initialisation From A Reset In The Middle Of A Byte
    [Documentation]    The first sample waits 200 µs after each nibble, so the reset comes halfway through the 'e'.
    FOR    ${board}    IN    @{PLATFORMS}
        Load Sample    ${board}    busy-between-nibbles
        Execute Command    emulation SetGlobalQuantum "0.00001"
        Wait For Text On Lcd    H    pauseEmulation=True
        Run For    0.0003
        Output Should Contain    lcd State    second nibble
        Press Reset    ${board}    cured-polling
        Screen Should Be Clean    @{GREETING_READ_BACK}
    END

Should Miss An Initialisation That Comes During The Power-On Reset
    FOR    ${board}    IN    @{PLATFORMS}
        Run Sample    ${board}    no-power-on-wait    coldStart: true
        Lcd Should Not Show    Hello
        Finding Should Be    error power-on-wait    was ignored*15.000 ms
    END

Should Send Text Into CGRAM After A Glyph
    FOR    ${board}    IN    @{PLATFORMS}
        Run Sample    ${board}    print-after-glyph
        Lcd Line Should Be    1    Made with
        Finding Should Be    warning text-into-cgram    into CGRAM at 0x09
    END

Should Leave The Right Half Of A Split 16x1 Blank
    FOR    ${board}    IN    @{PLATFORMS}
        Run Sample    ${board}    no-row-address    size: "16x1-split"
        Lcd Line Should Be    0    Hello, w
        Finding Should Be    warning text-off-glass    'o' went to DDRAM address 0x08
    END

Should Indent The Rows Of A 20x4 On A 16x4 Without A Finding
    FOR    ${board}    IN    @{PLATFORMS}
        Run Sample    ${board}    rows-of-a-20x4    size: "16x4"
        Screen Should Be Clean    @{GREETING}    ${SPACE * 4}Third row
        Run Sample    ${board}    cured-16x4    size: "16x4"
        Screen Should Be Clean    @{GREETING}    Third row
    END

Should Count The Cycles Of Optimised Code On The Uno
    [Documentation]    SBI and CBI take two cycles, which is 125 ns at 16 MHz.
    Run Sample    uno    short-enable-pulse
    Finding Should Be    error enable-pulse-width    high for 125 ns*230 ns    in=lcd_write
    Run Sample    uno    short-enable-pulse    supply: 3.3
    Finding Should Be    error enable-cycle-time    needs 1 µs    in=lcd_write
    Run Sample    uno    early-read
    Finding Should Be    error read-too-early    160 ns    in=lcd_read
    Run Sample    uno    late-data    supply: 3.3
    Finding Should Be    error data-setup    125 ns before E fell*195 ns    in=lcd_write
    Run Sample    uno    late-data
    Screen Should Be Clean    @{GREETING_READ_BACK}

Should Find A Write That Follows A Poll Too Closely
    ${display}=    Set Variable    controller: "KS0066U"; oscillator: 125000
    Run Sample    uno    tight-poll    ${display}
    Finding Should Be    error busy-flag-recovery    half a clock, 4 µs*Wait 4 µs    in=lcd_write
    Run Sample    uno    cured-tight-poll    ${display}
    Lcd Line Should Be    0    Hello
    Lcd Should Have No Findings

Should Prove With Exact Timing What Translation Blocks Hide
    [Template]    Only Exact Timing Should Prove
    short-enable-pulse    lcd_write    enable-pulse-width    enable-cycle-time
    late-data    lcd_write    data-setup
    early-read    lcd_read    read-too-early

Should Find Nothing In Correct Optimised Code With Exact Timing
    Load Sample    bluepill    cured-optimised
    Execute Command    lcd ExactTiming true
    Run For    ${WHOLE_RUN}
    Screen Should Be Clean    @{GREETING_READ_BACK}

Should Name The Callers In Unoptimised Code
    FOR    ${board}    IN    @{PLATFORMS}
        Run Sample    ${board}    no-wait-after-clear-O0
        Finding Should Be    error write-while-busy    'H' was ignored
        Output Should Contain    lcd Findings    Called from lcd_write ← lcd_put ← lcd_print ← main
    END

Should Follow A Chain Of Tail Calls On The Blue Pill
    [Documentation]    For a byte's second nibble, lcd_write jumps to lcd_write_nibble, and that to HAL_GPIO_WritePin.
    Run Sample    bluepill    printed-newline
    Finding Should Be    warning undefined-glyph    Code 0x0A
    Output Should Contain    lcd Findings    Called from lcd_write ← lcd_put ← lcd_print ← main

Should Name A Function That Made A Tail Call On The Uno
    Run Sample    uno    rs-with-e-tail-calls
    Finding Should Be    error address-setup    before E rose    in=lcd_write_nibble

Should Log A Finding Once However Often It Recurs
    Load Sample    uno    rs-with-e
    Create Log Tester    0
    Run For    ${WHOLE_RUN}
    ${finding}=    Lcd Should Have Finding    address-setup
    Should Be True    ${finding}[count] > 1
    Wait For Log Entry    error address-setup    level=Error
    Should Not Be In Log    address-setup

Should Switch A Rule Off And On
    Load Sample    uno    port-cleared-with-e
    Execute Command    lcd DisableRule "data-hold"
    Run For    ${WHOLE_RUN}
    Lcd Should Have Finding    address-hold
    Run Keyword And Expect Error    *no finding with rule data-hold*    Lcd Should Have Finding    data-hold
    Execute Command    lcd EnableRule "data-hold"
    Press Reset    uno    port-cleared-with-e
    Lcd Should Have Finding    data-hold

Should Pause At The First Error
    FOR    ${board}    IN    @{PLATFORMS}
        Load Sample    ${board}    no-wait-after-clear
        Execute Command    lcd PauseOnError true
        Start Emulation
        Wait Until Keyword Succeeds    30s    20ms    Output Should Contain    emulation IsStarted    False
        ${finding}=    Lcd Should Have Finding    write-while-busy
        Should Be Equal As Integers    ${finding}[count]    1
    END

Should Not Pause At A Warning
    Load Sample    uno    printed-newline
    Execute Command    lcd PauseOnError true
    Wait For Text On Lcd    & C    timeout=${WHOLE_RUN}
    Lcd Should Have Finding    undefined-glyph

Should Call Nothing An Error That An Unknown Clock May Have Caused
    [Documentation]    The firmware is correct at 8 MHz. Renode's own SysTick makes its delays nine times too short.
    Run On Stock Models    Strict
    Lcd Should Not Show    Hello, Renode!
    Lcd Should Have Finding    write-while-busy    severity=warning
    Lcd Should Have No Findings    severity=error

Should Show The Text Under An Unknown Clock When Lenient
    Run On Stock Models    Lenient
    Lcd Line Should Be    0    Hello, Renode!
    Lcd Should Have Finding    write-while-busy    severity=warning
    Lcd Should Have No Findings    severity=error

Should Call No Pulse An Error That Is Short Only At 100 MIPS
    [Documentation]    The 18 NOPs of a pulse last 250 ns at 72 MHz, and 180 ns here.
    Create Machine    ${STOCK}    ${NONE}    ${LCD}    ${FOUR_BITS}
    Execute Command    sysbus LoadELF "${SAMPLES}/bluepill/cured-optimised.elf"
    Execute Command    cpu IsHalted false
    Execute Command    lcd ExactTiming true
    Create Lcd Tester
    Wait For Screen On Lcd    @{GREETING_READ_BACK}    timeout=${WHOLE_RUN}    pauseEmulation=True
    Lcd Should Have Finding    enable-pulse-width    severity=warning
    Lcd Should Have No Findings    severity=error


*** Keywords ***
Load Sample
    [Arguments]    ${board}    ${sample}    ${display}=timing: .Strict
    Reset Emulation
    Load Lcd Plugin
    Execute Command    mach create
    ${platform}=    Set Variable    using "${ROOT}/${PLATFORMS}[${board}].repl"\nlcd: { ${display} }
    Execute Command    machine LoadPlatformDescriptionFromString """${platform}"""
    Execute Command    sysbus LoadELF "${SAMPLES}/${board}/${sample}.elf"
    Create Lcd Tester

Run Sample
    [Arguments]    @{sample}
    Load Sample    @{sample}
    Run For    ${WHOLE_RUN}

Press Reset
    [Arguments]    ${board}    ${sample}
    Execute Command    machine Reset
    Execute Command    sysbus ClearSymbols
    Execute Command    sysbus LoadELF "${SAMPLES}/${board}/${sample}.elf"
    Run For    ${WHOLE_RUN}

Finding Should Be
    [Documentation]    In the message, * stands for any text.
    [Arguments]    ${kind}    ${message}    ${in}=lcd_write_nibble
    ${severity}    ${rule}=    Evaluate    $kind.split()
    ${finding}=    Lcd Should Have Finding    ${rule}    severity=${severity}    symbol=${in}
    Should Match    ${finding}[message]    *${message}*
    ${report}=    Execute Command    lcd Findings
    Should Not Contain Any    ${report}    digitalWrite    HAL_GPIO_WritePin

Screen Should Be Clean
    [Arguments]    @{rows}
    Wait For Screen On Lcd    @{rows}    timeout=0
    Lcd Should Have No Findings

Twin Should Be Clean
    [Arguments]    ${sample}    ${display}    @{rows}
    FOR    ${board}    IN    @{PLATFORMS}
        Run Sample    ${board}    ${sample}    ${display}
        Screen Should Be Clean    @{rows}
    END

Both Boards Should Find
    [Arguments]    ${sample}    ${kind}    ${message}    ${in}=lcd_write_nibble    ${display}=timing: .Strict
    FOR    ${board}    IN    @{PLATFORMS}
        Run Sample    ${board}    ${sample}    ${display}
        Finding Should Be    ${kind}    ${message}    in=${in}
    END

Only Exact Timing Should Prove
    [Arguments]    ${sample}    ${function}    @{rules}
    Run Sample    bluepill    ${sample}
    Lcd Should Have No Findings    severity=error
    Execute Command    lcd ExactTiming true
    Press Reset    bluepill    ${sample}
    FOR    ${rule}    IN    @{rules}
        Lcd Should Have Finding    ${rule}    severity=error    symbol=${function}
    END

Run On Stock Models
    [Arguments]    ${timing}
    Create Machine    ${STOCK}    hello-f1    ${LCD} { timing: .${timing} }    ${FOUR_BITS}
    Create Lcd Tester
    Run For    0.01
