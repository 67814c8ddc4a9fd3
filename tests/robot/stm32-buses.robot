*** Settings ***
Documentation       I2C and SPI deliver each byte on its own, when it ends on the wire.
Resource            stm32-boards.resource
Suite Setup         Run Keywords    Setup    AND    Execute Command    include "${CURDIR}/stm32-bus-recorder.cs"


*** Variables ***
${DEVICES}      onI2c: Mocks.BusRecorder @ i2c1 0x27\nonSpi: Mocks.BusRecorder @ spi1


*** Test Cases ***
Buses Work On The F1
    Create Board    bluepill    buses-72.elf    ${DEVICES}
    Run For Microseconds    5000
    I2C Should Have Worked
    SPI Should Have Worked    apb2_hertz=72e6

Buses Work On The F4
    Create Board    stm32f4-discovery    buses-168.elf    ${DEVICES}
    Run For Microseconds    5000
    I2C Should Have Worked
    SPI Should Have Worked    apb2_hertz=84e6

Transfers Carry On From A Snapshot
    Create Board    bluepill    buses-72.elf    ${DEVICES}
    # In the middle of a byte sent by polling, and of one sent by DMA.
    FOR    ${microseconds}    IN    250    900
        Run For Microseconds    ${microseconds}
        Save And Load
    END
    Run For Microseconds    4000
    I2C Should Have Worked
    SPI Should Have Worked    apb2_hertz=72e6

A Missed Address Is Logged With The Ones That Exist
    Create Board    bluepill    buses-72.elf    ${DEVICES}
    Create Log Tester    0.005
    Wait For Log Entry    Nothing answered at I2C address 0x3F; devices on this bus: 0x27

Each Missed Address Is Logged Once, But Not A Whole Scan
    Create Board    bluepill
    Create Log Tester    0
    Write Registers    0x4002101C=0x200000    0x4000541C=4
    FOR    ${address}    IN    1    1    2    1    3    4    5
        Write Register    0x40005400    0x101
        Run For Microseconds    10
        Write Register    0x40005410    ${{ ${address} << 1 }}
        Run For Microseconds    20
    END
    FOR    ${address}    IN    1    2    3
        Wait For Log Entry    Nothing answered at I2C address 0x0${address}
    END
    Wait For Log Entry    0x04; devices on this bus: none. This may be a scan
    Should Not Be In Log    Nothing answered    timeout=0.001

The F411 Has SPI4 And SPI5
    Create Board    nucleo-f411re    additions=on4: Mocks.BusRecorder @ spi4\non5: Mocks.BusRecorder @ spi5
    FOR    ${number}    ${base}    ${clock}    IN    4    0x40013400    0x2000    5    0x40015000    0x100000
        Write Registers    0x40023844=${clock}    ${base}=0x344    ${{ ${base} + 4 }}=0x40    ${{ ${base} + 12 }}=0x41
        Run For Microseconds    10
        Text Should Be    spi${number}.on${number}    A
        Interrupt Should Be    8${number}    pending=1
    END

An Address With The Direction Bit Is Refused
    Run Keyword And Expect Error    *0x9C is not a 7-bit I2C address*halve it*
    ...    Create Board    bluepill    additions=onI2c: Mocks.BusRecorder @ i2c1 0x9C


*** Keywords ***
I2C Should Have Worked
    # Three writes, three reads, and a write in fast mode.
    Text Should Be    i2c1.onI2c    abc.def.ghi....jkl.
    FOR    ${first}    ${last}    IN    a    c    d    f    g    i
        Bits Between Should Be    i2c1.onI2c    ${first}    ${last}    bits=18    hertz=100e3
    END
    Bits Between Should Be    i2c1.onI2c    j    l    bits=18    hertz=400e3

    Register Should Be    `sysbus GetSymbolAddress "refused_address"`    0x3F
    Bytes Should Be    i2c_received    1    2    3    4    5    6
    Command Should Give    i2c1.onI2c Answers    6

SPI Should Have Worked
    [Arguments]    ${apb2_hertz}
    Text Should Be    spi1.onSpi    A.BC.D.EFG
    Bits Between Should Be    spi1.onSpi    B    C    bits=8    hertz=${apb2_hertz} / 256
    Bits Between Should Be    spi1.onSpi    E    G    bits=16    hertz=${apb2_hertz} / 256
    Bytes Should Be    spi_received    1    2    3

Text Should Be
    [Arguments]    ${device}    ${expected}
    ${text}=    Execute Command    ${device} Text
    Should Be Equal    ${text.strip()}    ${expected}

Bits Between Should Be
    [Arguments]    ${device}    ${first}    ${last}    ${bits}    ${hertz}
    ${nanoseconds}=    Execute Command    ${device} NanosecondsBetween "${first}" "${last}"
    Should Be Within Percent    ${nanoseconds.strip()}    ${bits} * 1e9 / (${hertz})    1    The time from ${first} to ${last}

Bytes Should Be
    [Arguments]    ${array}    @{expected}
    ${address}=    Execute Command    sysbus GetSymbolAddress "${array}"
    FOR    ${index}    ${byte}    IN ENUMERATE    @{expected}
        Command Should Give    sysbus ReadByte ${{ ${address.strip()} + ${index} }}    ${byte}
    END
