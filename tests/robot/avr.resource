*** Settings ***
Documentation       What the suites for the AVR boards share.

Resource            display.resource


*** Variables ***
${SAMPLES}      ${ROOT}/firmware-samples/avr
${UNO}          platforms/boards/uno


*** Keywords ***
Create Avr
    [Documentation]    Each addition is an entry of a platform description.
    [Arguments]    ${platform}    ${elf}=${NONE}    @{additions}
    Load Lcd Plugin
    Execute Command    mach create
    Execute Command
    ...    machine LoadPlatformDescriptionFromString """using "${ROOT}/${platform}.repl"\n${{ chr(10).join($additions) }}"""
    IF    $elf    Execute Command    sysbus LoadELF "${elf}"

Write Program
    [Arguments]    @{opcodes}
    FOR    ${index}    ${opcode}    IN ENUMERATE    @{opcodes}
        Execute Command    sysbus WriteWord ${{ 2 * ${index} }} ${opcode}
    END

Number Should Be
    [Arguments]    ${command}    ${expected}
    ${output}=    Execute Command    ${command}
    Should Be Equal As Integers    ${output.strip()}    ${expected}    ${command}
