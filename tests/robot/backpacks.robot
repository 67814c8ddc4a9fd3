*** Settings ***
Documentation       The samples in firmware-samples/backpacks, and the examples of docs/backpacks.md.

Library             Collections
Library             OperatingSystem
Library             String
Resource            display.resource


*** Variables ***
${SAMPLES}      ${ROOT}/firmware-samples/backpacks
&{PLATFORMS}    uno=platforms/boards/uno    bluepill=${BLUEPILL}    stock=tests/robot/fixtures/stock-f103
&{I2C}          uno=i2c    bluepill=i2c1    stock=i2c1
${READS}        RAM ok, BF ok
${WITH_RW}      backpack: "rs=1,rw=0,e=2,d4=3,d5=4,d6=5,d7=6,bl=7"
${DEMANDING}    oscillator: 190000; supply: 3.3; coldStart: true


*** Test Cases ***
Should Run On The Example Platforms
    FOR    ${board}    IN    uno    bluepill
        Load Platform    platforms/${board}-i2c-lcd
        Load Firmware    ${board}    pcf8574
        Sample Should Show    PCF8574 common    ${READS}
    END

Should Let Firmware Detect Each Pcf8574 Board And Read Through It
    [Template]    Pcf8574 Should Be Detected
    uno    common
    uno    lcm1602
    uno    mjkdz
    bluepill    lcm1602
    stock    common
    stock    mjkdz
    uno    mjkdz    backpack=d4=0, d5=1, d6=2, d7=3, e=4, rw=5, rs=6, bl=!7

Should Show Nothing Of Firmware For Another Pin Map
    Load Backpack    uno    mcp23008    lcd: I2C.Mcp23008Lcd @ i2c 0x20 { backpack: "rs=1,e=2,d4=6,d5=5,d6=4,d7=3" }
    Lcd Should Not Show    MCP    timeout=0.08

Should Drive An Mcp23008
    FOR    ${board}    IN    @{PLATFORMS}
        Load Backpack    ${board}    mcp23008    lcd: I2C.Mcp23008Lcd @ ${I2C}[${board}] 0x20 { ${DEMANDING} }
        Sample Should Show    MCP23008    Write only
    END

Should Read Through An Mcp23008 With A Wire To R/W
    FOR    ${board}    IN    bluepill    stock
        Load Backpack    ${board}    mcp23008-rw    lcd: I2C.Mcp23008Lcd @ i2c1 0x20 { ${WITH_RW}; ${DEMANDING} }
        Sample Should Show    MCP23008    ${READS}
    END

Should Drive An Aip31068
    FOR    ${board}    IN    @{PLATFORMS}
        Load Backpack    ${board}    aip31068    lcd: I2C.Aip31068Lcd @ ${I2C}[${board}] 0x3E { ${DEMANDING} }
        Wait For Screen On Lcd    AiP31068    I2C built in
        Lcd Should Have No Findings
    END

Should Save An Aip31068 In The Middle Of A Transfer
    Load Example    uno    aip31068    Aip31068Lcd
    Run For    0.054
    Output Should Contain    lcd Show    │A    │${SPACE * 16}│
    Save And Load
    Run For    0.01
    Output Should Contain    lcd Show    AiP31068    I2C built in

Should Refuse An Aip31068 Behind A Backpack And Another Controller In Its Place
    Entry Should Be Refused    Pcf8574Lcd @ i2c 0x3E { controller: "AiP31068" }    *has I2C built in*I2C.Aip31068Lcd*
    Entry Should Be Refused    Aip31068Lcd @ i2c 0x3E { controller: "ST7066U" }    *has no I2C of its own*

Should Find Text On A Display That Is Left Off Until It Comes On
    Load Example    uno    aip31068    Aip31068Lcd
    Run For    0.06
    Execute Command    lcd Write [0x80, 0x08]
    Run For    0.2
    Output Should Contain    lcd Findings    warning display-off
    Lcd Should Have Finding    display-off
    Execute Command    lcd Write [0x80, 0x0C]
    Lcd Should Have No Findings

Should Drive A Shift Register
    [Template]    Shift Register Should Work
    uno    hc595    spi    portB: { 2 -> lcd@0 }
    uno    hc595    spi
    bluepill    hc595    spi1
    stock    hc595    spi1    gpioPortA: { 4 -> lcd@0 }
    bluepill    hc595-by-hand    sysbus    gpioPortA: { [4, 7, 5] -> lcd@[0-2] }
    stock    hc595-by-hand    sysbus    gpioPortA: { [4, 7, 5] -> lcd@[0-2] }

Should Show Nothing When The Latch Is On The Wrong Pin
    Load Backpack    uno    hc595    lcd: SPI.Hc595Lcd @ spi    portB: { 1 -> lcd@0 }
    Lcd Should Not Show    74HC    timeout=0.08

Should Pass At 400 kHz On A Typical Module
    [Documentation]    The 18 clocks between characters take 45 µs, and the display 37 µs.
    FOR    ${board}    IN    @{PLATFORMS}
        Load Pcf8574    ${board}    pcf8574-400k
        Sample Should Show    PCF8574 common    ${READS}
    END

Should Fail Where The Bus Outruns The Display
    [Documentation]    At 190 kHz the display takes 52.6 µs. The Uno's bus stands still for a few µs after each byte.
    [Template]    Characters Should Be Lost
    uno    pcf8574-400k    190000    45    52
    bluepill    pcf8574-400k    190000    45    45.1
    stock    pcf8574-400k    190000    45    45.1
    uno    pcf8574-1000k    270000    18    25
    bluepill    pcf8574-1000k    270000    18    18.1
    stock    pcf8574-1000k    270000    18    18.1

Should Serve The Monitor's Commands
    Load Pcf8574    uno    pcf8574    backpack: "lcm1602"
    Sample Should Show    PCF8574 lcm1602    ${READS}
    Output Should Contain    i2c.lcd Show    │PCF8574 lcm1602 │
    Output Should Contain    i2c.lcd Line 1    ${READS}
    Output Should Contain    i2c.lcd State    4-bit, 2 lines
    Output Should Contain    i2c.lcd Ddram    50 43 46
    Output Should Contain    i2c.lcd History 1024    Clear Display    busy, address
    Output Should Contain    i2c.lcd Findings    No findings

Should Save A Picture
    Load Backpack    uno    mcp23008    lcd: I2C.Mcp23008Lcd @ i2c 0x20
    Wait For Text On Lcd    MCP23008
    ${picture}=    Allocate Temporary File
    Execute Command    i2c.lcd SavePng "${picture}"
    Lcd Should Match Image    ${picture}
    Wait For Text On Lcd    Write only
    Run Keyword And Expect Error    *does not match*    Lcd Should Match Image    ${picture}

Should Lose The Display's State And The Expander's In A Power Cycle
    [Documentation]    A PCF8574 starts with its pins high, which turns this board's backlight off.
    Load Pcf8574    uno    pcf8574    backpack: "lcm1602"
    Sample Should Show    PCF8574 lcm1602    ${READS}
    Execute Command    i2c.lcd PowerCycle
    Lcd Should Not Show    PCF
    Lcd Backlight Should Be    off
    Output Should Contain    i2c.lcd State    8-bit, 1 line
    Press Reset    uno    pcf8574
    Sample Should Show    PCF8574 lcm1602    ${READS}

Should Let Firmware Detect A Board Again After The Reset Button
    FOR    ${name}    IN    common    lcm1602    mjkdz
        Load Pcf8574    uno    pcf8574    backpack: "${name}"
        Sample Should Show    PCF8574 ${name}    ${READS}
        Press Reset    uno    pcf8574
        # The old text stays until Clear.
        Wait For Screen On Lcd    ${EMPTY}
        Sample Should Show    PCF8574 ${name}    ${READS}
    END

Should Recover From A Reset In The Middle Of A Transfer
    FOR    ${board}    IN    uno    bluepill
        Load Backpack    ${board}    mcp23008    lcd: I2C.Mcp23008Lcd @ ${I2C}[${board}] 0x20
        Stop Halfway Through A Character    MCP2    ${I2C}[${board}]
        Press Reset    ${board}    mcp23008
        Lcd Line Should Be    0    MCP2
        Sample Should Show    MCP23008    Write only
    END

Should Go On From A Snapshot In The Middle Of A Transfer
    FOR    ${board}    IN    uno    bluepill
        Load Backpack    ${board}    mcp23008-rw    lcd: I2C.Mcp23008Lcd @ ${I2C}[${board}] 0x20 { ${WITH_RW} }
        Stop Halfway Through A Character    MCP2    ${I2C}[${board}]
        Save And Load
        Sample Should Show    MCP23008    ${READS}
    END

Should Go On From A Snapshot Between Two Bits Of A Shift Register
    [Documentation]    The first of eight bits ends up on the backlight's pin.
    Load Platform    ${PLATFORMS}[uno]    lcd: SPI.Hc595Lcd @ sysbus
    Execute Command    lcd OnGPIO 1 true
    Pulse Input    2
    Execute Command    lcd OnGPIO 1 false
    Save And Load
    Repeat Keyword    7    Pulse Input    2
    Lcd Backlight Should Be    off
    Pulse Input    0
    Lcd Backlight Should Be    on

Should Keep The Display's Lead Over A Stock Master In A Snapshot
    Load Pcf8574    stock    pcf8574
    Wait For Text On Lcd    PCF8574 common
    Save And Load
    Sample Should Show    PCF8574 common    ${READS}

Should Say What Is Valid
    [Template]    Entry Should Be Refused
    Pcf8574Lcd @ i2c 0x27 { backpack: "adafruit-i2c" }    *'adafruit-i2c'*common, lcm1602, mjkdz*
    Mcp23008Lcd @ i2c 0x20 { backpack: "" }    *adafruit-i2c*
    Pcf8574Lcd @ i2c 0x27 { backpack: "rs=0,e=8" }    *'e=8'*rs, rw, e, e2, d4 to d7 or bl a bit from 0 to 7*
    Pcf8574Lcd @ i2c 0x27 { backpack: "rs=0,en=2,x=1" }    *rs, rw, e, e2, d4 to d7 or bl*
    Pcf8574Lcd @ i2c 0x27 { backpack: "rs=0,e=0" }    *'e=0' uses a pin or a bit twice*
    Pcf8574Lcd @ i2c 0x27 { backpack: "rs=0,e=2,d4=4,d5=5,d6=6" }    *no wire to D7*rs=0,rw=1,e=2,d4=4*
    Pcf8574Lcd @ i2c 0x27 { size: "40x4" }    *no wire to E2*
    Pcf8574Lcd @ i2c 0x27 { busFrequency: 100 }    *1 kHz to 100 MHz*

Should Refuse An Input That A Shift Register Lacks
    Run Keyword And Expect Error    *3 GPIO inputs*
    ...    Load Platform    ${PLATFORMS}[uno]    lcd: SPI.Hc595Lcd @ spi    portB: { 2 -> lcd@4 }

Should Fail A Check Of The Backlight
    Load Pcf8574    uno    pcf8574
    Run Keyword And Expect Error    The backlight should be off, and is on.*    Lcd Backlight Should Be    off
    Run Keyword And Expect Error    *cannot be 'dim'. Choose on or off.    Lcd Backlight Should Be    dim

Should Run The Manual's Example Of A Named Board
    Load Example    bluepill    pcf8574    "mjkdz"
    Sample Should Show    PCF8574 mjkdz    ${READS}
    ${commands}=    Example With    lcd Show
    ${output}=    Evaluate    ""
    FOR    ${command}    IN    @{commands.splitlines()}
        ${answer}=    Execute Command    ${command}
        ${output}=    Catenate    ${output}    ${answer}
    END
    Should Match    ${output}    *│PCF8574 mjkdz${SPACE * 7}│*No findings*

Should Run The Manual's Other Examples
    Load Example    uno    mcp23008-rw    Mcp23008Lcd
    Sample Should Show    MCP23008    ${READS}
    Load Example    bluepill    hc595    @ spi1
    Sample Should Show    74HC595    Write only
    Load Example    uno    hc595-by-hand    @ sysbus
    Sample Should Show    74HC595    Write only
    # The firmware asks for 1 MHz, at which it fails.
    Load Example    stock    pcf8574-1000k    busFrequency
    Sample Should Show    PCF8574 common    ${READS}


*** Keywords ***
Load Platform
    [Arguments]    ${platform}    @{entries}
    Reset Emulation
    Load Lcd Plugin
    Execute Command    mach create
    ${file}=    Platform File    ${platform}
    ${description}=    Catenate    SEPARATOR=\n    using "${file}"    @{entries}    ${EMPTY}
    Execute Command    machine LoadPlatformDescriptionFromString """${description}"""
    Create Lcd Tester    timeout=0.2    defaultPauseEmulation=True

Load Firmware
    [Arguments]    ${board}    ${sample}
    Execute Command    sysbus LoadELF "${SAMPLES}/${{ 'uno' if $board == 'uno' else 'bluepill' }}/${sample}.elf"

Load Backpack
    [Arguments]    ${board}    ${sample}    @{entries}
    Load Platform    ${PLATFORMS}[${board}]    @{entries}
    Load Firmware    ${board}    ${sample}

Load Pcf8574
    [Arguments]    ${board}    ${sample}    ${options}=timing: .Strict
    Load Backpack    ${board}    ${sample}    lcd: I2C.Pcf8574Lcd @ ${I2C}[${board}] 0x27 { ${options} }

Example With
    [Arguments]    ${text}
    ${manual}=    Get File    ${ROOT}/docs/backpacks.md
    ${examples}=    Get Regexp Matches    ${manual}    (?s)```\\w+\\n(.*?)```    1
    ${fitting}=    Get Matches    ${examples}    *${text}*
    Length Should Be    ${fitting}    1
    RETURN    ${fitting}[0]

Load Example
    [Arguments]    ${board}    ${sample}    ${text}
    ${example}=    Example With    ${text}
    Load Backpack    ${board}    ${sample}    ${example}

Sample Should Show
    [Arguments]    ${name}    ${report}
    Wait For Screen On Lcd    ${name}
    Lcd Backlight Should Be    off
    Wait For Screen On Lcd    ${name}    ${report}
    Lcd Backlight Should Be    on
    Lcd Should Have No Findings

Pcf8574 Should Be Detected
    [Arguments]    ${board}    ${name}    ${backpack}=${name}
    Load Pcf8574    ${board}    pcf8574    backpack: "${backpack}"; ${DEMANDING}
    Sample Should Show    PCF8574 ${name}    ${READS}

Shift Register Should Work
    [Arguments]    ${board}    ${sample}    ${master}    @{wires}
    Load Backpack    ${board}    ${sample}    lcd: SPI.Hc595Lcd @ ${master} { ${DEMANDING} }    @{wires}
    Sample Should Show    74HC595    Write only

Characters Should Be Lost
    [Arguments]    ${board}    ${sample}    ${oscillator}    ${shortest gap}    ${longest gap}
    Load Pcf8574    ${board}    ${sample}    oscillator: ${oscillator}
    Lcd Should Not Show    PCF    timeout=0.065
    ${finding}=    Lcd Should Have Finding    write-while-busy    severity=error
    ${gaps}=    Get Regexp Matches    ${finding}[message]    came ([0-9.]+) µs after a data write    1
    Should Be True    ${shortest gap} <= ${gaps}[0] <= ${longest gap}
    Should Match Regexp    ${finding}[symbol]    ^(lcd_write|expander_send|expander_end)$

Stop Halfway Through A Character
    [Documentation]    A nibble is two bytes of 90 µs each.
    [Arguments]    ${text before}    ${master}
    Execute Command    emulation SetGlobalQuantum "0.00002"
    Wait For Text On Lcd    ${text before}
    Run For    0.00024
    Output Should Contain    ${master}.lcd State    second nibble

Pulse Input
    [Arguments]    ${number}
    Execute Command    lcd OnGPIO ${number} true
    Execute Command    lcd OnGPIO ${number} false

Press Reset
    [Arguments]    ${board}    ${sample}
    Execute Command    machine Reset
    Load Firmware    ${board}    ${sample}

Save And Load
    ${snapshot}=    Allocate Temporary File
    Execute Command    Save "${snapshot}"
    Execute Command    Clear
    Execute Command    Load "${snapshot}"
    Execute Command    mach set 0

Entry Should Be Refused
    [Arguments]    ${entry}    ${message}
    Run Keyword And Expect Error    ${message}    Load Platform    ${PLATFORMS}[uno]    lcd: I2C.${entry}
