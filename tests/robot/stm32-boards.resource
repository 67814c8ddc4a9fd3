*** Settings ***
Documentation       What the suites for the STM32 boards share. Addresses and expected values are from RM0008 and RM0090.


*** Variables ***
${ROOT}         ${CURDIR}/../..
${SAMPLES}      ${ROOT}/firmware-samples/stm32/clocks


*** Keywords ***
Create Board
    [Documentation]    Without firmware the CPU is halted, and the test works the registers itself.
    [Arguments]    ${board}    ${firmware}=${NONE}    ${additions}=${EMPTY}
    Execute Command    include "${ROOT}/scripts/renode-lcd.resc"
    Execute Command    mach create
    Execute Command
    ...    machine LoadPlatformDescriptionFromString """using "${ROOT}/platforms/boards/${board}.repl"\n${additions}"""
    IF    $firmware
        Execute Command    sysbus LoadELF "${SAMPLES}/${firmware}"
    ELSE
        Execute Command    cpu IsHalted true
    END

Run For Microseconds
    [Arguments]    ${microseconds}
    Execute Command    emulation RunFor "${{ '%.6f' % (${microseconds} / 1e6) }}"

Write Register
    [Arguments]    ${address}    ${value}
    Execute Command    sysbus WriteDoubleWord ${address} ${value}

Write Registers
    [Documentation]    Each is ADDRESS=VALUE.
    [Arguments]    @{writes}
    FOR    ${write}    IN    @{writes}
        Write Register    @{{ $write.split('=') }}
    END

Interrupt Should Be
    [Arguments]    ${number}    ${pending}
    Register Should Be    ${{ 0xE000E200 + ${number} // 32 * 4 }}    ${pending} << ${number} % 32
    ...    mask=(1 << ${number} % 32)

Register Should Be
    [Arguments]    ${address}    ${expected}    ${mask}=0xFFFFFFFF
    ${value}=    Execute Command    sysbus ReadDoubleWord ${address}
    Should Be Equal    ${{ hex(${value.strip()} & ${mask}) }}    ${{ hex(${expected}) }}    Register ${address}

Read Variable
    [Arguments]    ${name}
    ${value}=    Execute Command    sysbus ReadDoubleWord `sysbus GetSymbolAddress "${name}"`
    RETURN    ${{ int($value, 16) }}

Command Should Give
    [Arguments]    ${command}    ${expected}
    ${value}=    Execute Command    ${command}
    Should Be Equal As Integers    ${value.strip()}    ${expected}    ${command}

Should Be Within Percent
    [Arguments]    ${value}    ${expected}    ${percent}    ${what}
    Should Be True    abs(${value} / (${expected}) - 1) <= ${percent} / 100
    ...    ${what} is ${value}, not within ${percent}% of ${expected}

Save And Load
    ${snapshot}=    Allocate Temporary File
    Execute Command    Save "${snapshot}"
    Execute Command    Clear
    Execute Command    Load "${snapshot}"
    Execute Command    mach set 0
