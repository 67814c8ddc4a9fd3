*** Settings ***
Documentation       TIM1 of an F1 at 8 MHz, against the timing diagrams of RM0008, 14.3.
Resource            stm32-boards.resource
Test Setup          Create Timer That Ticks Each Microsecond


*** Variables ***
${CR1}      0x40012C00
${SMCR}     0x40012C08
${SR}       0x40012C10
${EGR}      0x40012C14
${CNT}      0x40012C24
${PSC}      0x40012C28
${ARR}      0x40012C2C
${RCR}      0x40012C30
${CCR1}     0x40012C34


*** Test Cases ***
The Period Is ARR Plus One
    Write Register    ${CR1}    0x01
    After    99    count=99    update=0
    After    1    count=0    update=1
    After    100042    count=42    update=1

It Counts Down
    Write Register    ${CR1}    0x11
    Restart
    After    99    count=0    update=0
    After    1    count=99    update=1

It Counts Up And Down When Centre-Aligned
    Write Register    ${CR1}    0x21
    After    98    count=98    update=0
    After    11    count=89    update=1
    After    ${{ 500 * 198 + 94 }}    count=5    update=1

A Prescaler Waits For The Next Update
    Write Register    ${CR1}    0x01
    Write Register    ${PSC}    79
    After    50    count=50    update=0
    After    100    count=5    update=1

A Preloaded ARR Waits For The Next Update
    Write Register    ${CR1}    0x81
    Write Register    ${ARR}    9
    After    50    count=50    update=0
    After    73    count=3    update=1

One Pulse Stops The Counter After Its Repetitions
    Write Register    ${RCR}    2
    Restart
    Write Register    ${CR1}    0x09
    After    299    count=99    update=0
    After    50    count=0    update=1
    Register Should Be    ${CR1}    0x08

A Match Raises Its Flag
    Write Register    ${CCR1}    30
    Write Register    ${CR1}    0x01
    Run For Microseconds    29
    Register Should Be    ${SR}    0    mask=0x2
    Run For Microseconds    1
    Register Should Be    ${SR}    0x2    mask=0x2

Centre-Aligned Modes Choose The Direction In Which A Match Counts
    Write Register    ${CCR1}    30
    FOR    ${mode}    ${up}    ${down}    IN    0x21    0    2    0x41    2    0    0x61    2    2
        Write Register    ${CR1}    ${mode}
        Restart
        FOR    ${expected}    IN    ${up}    ${down}
            Run For Microseconds    98
            Register Should Be    ${SR}    ${expected}    mask=0x2
            Write Register    ${SR}    0
        END
    END

An Encoder That Nobody Turns Stands Still
    Write Register    ${SMCR}    3
    Write Register    ${CR1}    0x01
    After    50    count=0    update=0

The RCC Resets It
    Write Register    0x4002100C    0x800
    Register Should Be    ${ARR}    0xFFFF


*** Keywords ***
Create Timer That Ticks Each Microsecond
    Reset Emulation
    Create Board    bluepill
    Write Register    0x40021018    0x800
    Write Register    ${PSC}    7
    Write Register    ${ARR}    99
    Restart

Restart
    Write Register    ${EGR}    1
    Write Register    ${SR}    0

After
    [Arguments]    ${microseconds}    ${count}    ${update}
    Run For Microseconds    ${microseconds}
    Register Should Be    ${CNT}    ${count}
    Register Should Be    ${SR}    ${update}    mask=0x1
