*** Settings ***
Documentation       Delays last as long as on the chip, by Renode's own virtual time.
Resource            stm32-boards.resource


*** Variables ***
@{TIMED_WAITS}
...    systick_interrupt    systick_flag    systick_value    systick_zero
...    timer_count    timer_equality    timer_flag    timer_interrupt


*** Test Cases ***
Waits Are True At 8 MHz
    Start Measuring    bluepill    waits-8.elf
    Every Wait Should Be True

Waits Are True At 72 MHz
    Start Measuring    bluepill    waits-72.elf
    Every Wait Should Be True

Waits Are True At 168 MHz
    Start Measuring    stm32f4-discovery    waits-168.elf
    Every Wait Should Be True

Waits Are True On A Cortex-M0 Or M0+
    [Template]    Waits Should Be True Without A DWT
    nucleo-f030r8    waits-f0.elf
    nucleo-g071rb    waits-g0.elf
    nucleo-l053r8    waits-l0.elf

Waits Are True On The F3
    Start Measuring    stm32f3-discovery    waits-f3.elf
    Every Wait Should Be True

Waits Are True On The L4
    Start Measuring    nucleo-l476rg    waits-l4.elf
    Every Wait Should Be True

Waits Are True On The F7
    [Documentation]    ARM gives no timings for a Cortex-M7, so there is nothing to hold its bare loop against.
    Start Measuring    nucleo-f746zg    waits-f7.elf
    Create Log Tester    0
    Timed Waits Should Be True
    Cycle Counts Should Be True
    Should Not Be In Log    nvic: Unhandled

Waits Do Not Depend On The Quantum
    Start Measuring    nucleo-f446re    waits-168.elf
    Execute Command    emulation SetGlobalQuantum "0.005"
    Every Wait Should Be True

Waits Carry On From A Snapshot
    Start Measuring    bluepill    waits-72.elf
    FOR    ${_}    IN RANGE    3
        Run For Microseconds    5500
        Save And Load
        Hook The Stopwatch
    END
    Every Wait Should Be True

Waits Are True Again After A Reset
    Start Measuring    bluepill    waits-72.elf
    Run For Microseconds    10500
    Execute Command    machine Reset
    Execute Command    sysbus LoadSymbolsFrom "${SAMPLES}/waits-72.elf"
    Command Should Give    rcc SystemClock    8000000
    Every Wait Should Be True

Polling Is Skipped Unless Asked Otherwise
    Start Measuring    stm32f4-discovery    waits-168.elf
    Run For Microseconds    25000
    ${skipping}=    Execute Command    cpu ExecutedInstructions
    Execute Command    Clear
    Start Measuring    stm32f4-discovery    waits-168.elf
    Execute Command    cpu SkipPolling false
    Every Wait Should Be True
    ${in_full}=    Execute Command    cpu ExecutedInstructions
    Should Be True    ${skipping.strip()} < 0.8 * ${in_full.strip()}


*** Keywords ***
Start Measuring
    [Arguments]    ${board}    ${firmware}
    Create Board    ${board}    ${firmware}
    Hook The Stopwatch

Hook The Stopwatch
    Execute Command    cpu RemoveAllHooks
    ${stopwatch}=    Execute Command    sysbus GetSymbolAddress "stopwatch_ns"
    ${hook}=    Set Variable
    ...    self.Bus.WriteDoubleWord(${stopwatch.strip()}, machine.ElapsedVirtualTime.TimeElapsed.Ticks)
    Execute Command    cpu AddHook `sysbus GetSymbolAddress "look_at_stopwatch"` "${hook}"

Every Wait Should Be True
    Timed Waits Should Be True
    Cycle Counts Should Be True
    Wait Should Have Taken    bare_loop    milliseconds=1    percent=10

Waits Should Be True Without A DWT
    [Arguments]    ${board}    ${firmware}
    Execute Command    Clear
    Start Measuring    ${board}    ${firmware}
    Timed Waits Should Be True
    Wait Should Have Taken    bare_loop    milliseconds=1    percent=10

Timed Waits Should Be True
    Run For Microseconds    25000
    FOR    ${wait}    IN    @{TIMED_WAITS}
        Wait Should Have Taken    ${wait}    milliseconds=1    percent=1
    END

Cycle Counts Should Be True
    Wait Should Have Taken    dwt    milliseconds=1    percent=1
    # Each call adds a few instructions, as on the chip: 2 us in 100 at 8 MHz.
    Wait Should Have Taken    short_dwt_waits    milliseconds=10    percent=3

Wait Should Have Taken
    [Arguments]    ${wait}    ${milliseconds}    ${percent}
    ${nanoseconds}=    Read Variable    ${wait}_ns
    Log    ${wait}: ${nanoseconds} ns
    Should Be Within Percent    ${nanoseconds}    ${milliseconds}e6    ${percent}    ${wait}
