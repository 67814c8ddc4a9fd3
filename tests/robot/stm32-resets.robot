*** Settings ***
Documentation       Resets, their flags, the watchdogs, and what a chip says of itself.
Resource            stm32-boards.resource


*** Variables ***
${NOTES}        0x20002000
${F1_CSR}       0x40021024
${PIN}          0x04000000
${SOFTWARE}     0x10000000
${IWDG}         0x20000000
${WWDG}         0x40000000
${IWDG_KR}      0x40003000
${WWDG_CR}      0x40002C00


*** Test Cases ***
Firmware Restarts After Each Reset, And The Flags Gather Until RMVF
    [Template]    Resets Should Be Noted
    bluepill    resets-72.elf    power_on=0x0C000000
    nucleo-f446re    resets-168.elf    power_on=0x0E000000

Firmware Cannot Write The Flags
    Create Board    bluepill
    Write Register    ${F1_CSR}    0xF0000000
    Register Should Be    ${F1_CSR}    0x0C000000

The IWDG Bites A Period After The Last Refresh
    Create Board    bluepill
    # 40 kHz / 8, and 10 steps: 2 ms.
    Write Registers    ${IWDG_KR}=0x5555    0x40003004=1    0x40003008=9    ${IWDG_KR}=0xAAAA    ${IWDG_KR}=0xCCCC
    Run For Microseconds    1800
    Write Register    ${IWDG_KR}    0xAAAA
    Save And Load
    Reset Should Come After    1900    cause=${IWDG}

The WWDG Warns, And Bites A Step Later
    Create Board    bluepill
    # A step is 4096 ticks at 8 MHz: 512 us.
    Write Registers    0x4002101C=0x800    0x40002C04=0x27F    ${WWDG_CR}=0xC2
    Run For Microseconds    1000
    Interrupt Should Be    0    pending=0
    Run For Microseconds    100
    Interrupt Should Be    0    pending=1
    Reset Should Come After    400    cause=${WWDG}

The WWDG Bites When Refreshed Before Its Window
    Create Board    bluepill
    Write Registers    0x4002101C=0x800    0x40002C04=0x50    ${WWDG_CR}=0xD1
    Run For Microseconds    600
    Write Register    ${WWDG_CR}    0xD1
    Register Should Be    ${F1_CSR}    0    mask=${WWDG}
    Write Register    ${WWDG_CR}    0xD1
    Register Should Be    ${F1_CSR}    ${WWDG}    mask=${WWDG}

Each Chip Tells Its Kind, Its Flash And Its Unique ID
    [Template]    Signature Should Be
    bluepill    0x410    64    size_at=0x1FFFF7E0    id_at=0x1FFFF7E8
    nucleo-f401re    0x433    512
    nucleo-f411re    0x431    512
    nucleo-f446re    0x421    512
    stm32f4-discovery    0x413    1024


*** Keywords ***
Resets Should Be Noted
    [Arguments]    ${board}    ${firmware}    ${power_on}
    Execute Command    Clear
    Create Board    ${board}    ${firmware}
    Run For Microseconds    5000
    Execute Command    machine Reset
    Run For Microseconds    500
    # The starts, whether it ran on after asking for a reset, a read without a clock, and the flags at each start.
    FOR    ${index}    ${expected}    IN ENUMERATE    5    0    0
    ...    ${power_on}    ${power_on} | ${SOFTWARE}    ${power_on} | ${SOFTWARE} | ${IWDG}    ${PIN} | ${WWDG}    ${PIN}
        Register Should Be    ${{ ${NOTES} + 4 * ${index} }}    ${expected}
    END

Reset Should Come After
    [Arguments]    ${microseconds}    ${cause}
    Run For Microseconds    ${microseconds}
    Register Should Be    ${F1_CSR}    0    mask=${cause}
    Run For Microseconds    200
    Register Should Be    ${F1_CSR}    ${cause}    mask=${cause}

Signature Should Be
    [Arguments]    ${board}    ${device}    ${kilobytes}    ${size_at}=0x1FFF7A22    ${id_at}=0x1FFF7A10
    Execute Command    Clear
    Create Board    ${board}
    Execute Command    machine Reset
    Write Register    0xE0042000    0xFFFFFFFF
    Register Should Be    0xE0042000    ${device}    mask=0xFFF
    Command Should Give    sysbus ReadWord ${size_at}    ${kilobytes}
    FOR    ${offset}    IN    0    4    8
        ${word}=    Execute Command    sysbus ReadDoubleWord ${{ ${id_at} + ${offset} }}
        Should Be True    0 < ${word.strip()} < 0xFFFFFFFF
    END
