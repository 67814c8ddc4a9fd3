*** Settings ***
Documentation       The ADCs. A code is 4096 * volts / 3.3, rounded down: 1241 for 1 V and 2482 for 2 V.
Resource            stm32-boards.resource


*** Variables ***
${SOURCES}      one: Parts.Analog @ sysbus { pin: "PA1"; volts: 1 }\ntwo: Parts.Analog @ sysbus { pin: "PB0"; volts: 2 }


*** Test Cases ***
A Conversion Takes Its Time And Interrupts
    Create Board    bluepill    additions=${SOURCES}
    # 252 cycles of 4 MHz, started by setting ADON again.
    Write Registers    0x40012410=0x38    0x40012434=1    0x40012404=0x20    0x40012408=1    0x40012408=1
    Run For Microseconds    62
    Register Should Be    0x40012400    0x10
    Save And Load
    Run For Microseconds    2
    Interrupt Should Be    18    pending=1
    Register Should Be    0x4001244C    1241
    Register Should Be    0x40012400    0x10

A Scan Fills Memory Through The DMA, Again And Again
    Create Board    bluepill    additions=${SOURCES}
    Write Registers    0x40021014=1    0x4002000C=4    0x40020010=0x4001244C    0x40020014=0x20000000    0x40020008=0x5A1
    # Channels 1, 8, 16 and 17. The sensor gives 1.43 V, and VREFINT 1.2 V.
    Write Registers    0x4001242C=0x300000    0x40012434=0x8C101    0x40012404=0x100    0x40012408=0xDE0103
    Run For Microseconds    20
    Register Should Be    0x20000000    2482 << 16 | 1241
    Register Should Be    0x20000004    1489 << 16 | 1774
    Execute Command    one Set "volts" 3.3
    Run For Microseconds    200
    Register Should Be    0x20000000    2482 << 16 | 4095

A Discontinuous Scan Takes One Step For Each Start
    Create Board    bluepill    additions=${SOURCES}
    Write Registers    0x4001242C=0x100000    0x40012434=0x101    0x40012404=0x900
    FOR    ${code}    IN    1241    2482    1241
        Write Register    0x40012408    0x5E0001
        Run For Microseconds    20
        Register Should Be    0x4001244C    ${code}
    END

A Timer Starts Conversions
    Create Board    bluepill    additions=${SOURCES}
    Write Registers    0x4002101C=2    0x4000042C=799    0x40000404=0x20    0x40000400=1
    Write Registers    0x40012434=8    0x40012408=0x180001
    Save And Load
    Run For Microseconds    99
    Register Should Be    0x40012400    0
    Run For Microseconds    10
    Register Should Be    0x4001244C    2482

The F4 Has Resolutions, Alignment And Injected Channels
    Create Board    nucleo-f401re    additions=${SOURCES}
    Write Registers    0x40012134=1    0x40012104=0x02000000    0x40012108=0x40000801
    Run For Microseconds    5
    Register Should Be    0x40012300    0x1200
    Register Should Be    0x4001214C    77 << 8
    Write Registers    0x40012038=0x40000    0x40012014=482    0x40012008=0x400001
    Run For Microseconds    5
    Register Should Be    0x40012000    0xC
    Register Should Be    0x4001203C    2000

A Write To DR Stands In Where No Part Is
    Create Board    bluepill    additions=${SOURCES}
    Write Register    0x4001244C    2048
    FOR    ${channel}    ${code}    IN    1    1241    2    2048
        Write Registers    0x40012434=${channel}    0x40012408=0x5E0001
        Run For Microseconds    10
        Register Should Be    0x4001244C    ${code}
    END
