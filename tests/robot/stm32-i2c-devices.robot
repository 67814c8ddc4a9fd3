*** Settings ***
Documentation       What answers on an I2C bus: Renode's own sensors, and the same devices when the pins are toggled.
Resource            stm32-boards.resource


*** Test Cases ***
An Si7021 Takes A Command Of Two Bytes And Measures
    Create Bus    sensor: Sensors.SI70xx @ i2c1 0x40 { model: Model.SI7021 }
    Execute Command    i2c1.sensor Temperature 25
    # By the datasheet, the code is (25 + 46.85) * 65536 / 175.72, rounded down, and the second ID begins with 0x15.
    Send    0x40    0xE3
    Reply Should Be    0x40    0x68    0xAC
    Send    0x40    0xFC    0xC9
    Reply Should Be    0x40    0x15

A BMP180 Gives Its ID, And Keeps A Write That A Snapshot Cuts In Two
    Create Bus    sensor: Sensors.BMP180 @ i2c1 0x77
    Send    0x77    0xD0
    Reply Should Be    0x77    0x55
    Send    0x77    0xF4
    Save And Load
    Write And Wait    0x40005410    0xC0
    Write And Wait    0x40005400    0x201
    Send    0x77    0xF4
    Reply Should Be    0x77    0xC0

Toggled Pins Reach The Bus's Devices
    Create Bus    lcd: I2C.Pcf8574Lcd @ i2c1 0x27
    Write Registers    0x40021018=8    0x40010C0C=0xC0    0x40010C00=0x77444444
    Address By Hand Should Leave SDA    0x27    0
    Address By Hand Should Leave SDA    0x26    0x80


*** Keywords ***
Create Bus
    [Arguments]    ${device}
    Create Board    bluepill    additions=${device}
    Write Registers    0x4002101C=0x200000    0x4000541C=4

Write And Wait
    [Arguments]    ${address}    ${value}
    Write Register    ${address}    ${value}
    Run For Microseconds    10

Address
    [Arguments]    ${byte}
    Write And Wait    0x40005400    0x501
    Write And Wait    0x40005410    ${byte}
    Register Should Be    0x40005414    2    mask=0x402
    Register Should Be    0x40005418    3    mask=3

Send
    [Arguments]    ${device}    @{bytes}
    Address    ${{ ${device} << 1 }}
    FOR    ${byte}    IN    @{bytes}
        Write And Wait    0x40005410    ${byte}
    END

Reply Should Be
    [Arguments]    ${device}    @{bytes}
    Address    ${{ ${device} << 1 | 1 }}
    Run For Microseconds    20
    Write And Wait    0x40005400    0x201
    FOR    ${byte}    IN    @{bytes}
        Register Should Be    0x40005410    ${byte}
    END

Address By Hand Should Leave SDA
    [Arguments]    ${device}    ${level}
    Write Registers    0x40010C0C=0xC0    0x40010C0C=0x40    0x40010C0C=0
    FOR    ${bit}    IN    @{{ list(format(${device}, '07b') + '01') }}
        ${sda}=    Evaluate    ${bit} << 7
        Write Registers    0x40010C0C=${sda}    0x40010C0C=${{ ${sda} | 0x40 }}
        ${seen}=    Execute Command    sysbus ReadDoubleWord 0x40010C08
        Write Register    0x40010C0C    ${sda}
    END
    Should Be Equal As Integers    ${{ ${seen.strip()} & 0x80 }}    ${level}
