*** Settings ***
Documentation       Firmware of our own on the platforms that come with Renode, and what their ports get wrong.

Resource            display.resource


*** Variables ***
${SAMPLES}          ${ROOT}/firmware-samples/stock
${EIGHT_LINES}      gpioPortA: { 0 -> lcd@6; 1 -> lcd@4; 2 -> lcd@5; [8-15] -> lcd@[7-14] }


*** Test Cases ***
Should Write And Read On Each Platform
    [Template]    Sample Should Work
    nrf52840    nRF52840
    nrf52840-i2c    nRF I2C
    fe310    FE310
    samd21    SAM D21
    efr32mg12    EFR32MG12
    stm32f4    STM32F4

Should Blame The Stock Clocks First And Give A Cure That Works
    [Template]    Cure For Clocks Should Work
    samd21    SAM D21    48 MIPS and SysTick at 48 MHz
    fe310    FE310    100 MIPS
    stm32f4    STM32F4    100 MIPS and SysTick at 72 MHz    8000000    16000000

Should Go On From A Snapshot
    Load Sample    stm32f4
    Run For    0.052
    ${file}=    Allocate Temporary File
    Execute Command    Save "${file}"
    Reset Emulation
    Load Lcd Plugin
    Execute Command    Load "${file}"
    Execute Command    mach set 0
    Create Lcd Tester    timeout=0.3    defaultPauseEmulation=True
    Wait For Text On Lcd    Read back: Hello
    Lcd Should Have No Findings

Should Let A Set In BSRR Win Without A Dip
    [Documentation]    RM0008, 9.2.5, and RM0090, 8.4.7. A dip of E would write the letter twice.
    [Template]    One Letter Should Arrive
    ${STOCK_F4}    0x18    0    0x55555555
    ${STOCK_F1}    0x10    0    0x33333333    4    0x33333333

Should Keep A Hook Of The User On The Port
    Load Sample    stm32f4
    Execute Command    sysbus SetHookBeforePeripheralWrite gpioPortD "self.WarningLog('mine')"
    Create Log Tester    0.1
    Wait For Log Entry    mine
    Wait For Text On Lcd    Read back: Hello

Should Read A Pull Down Once E Has Fallen
    [Documentation]    Zephyr's driver looks at DB7 only then, and would take its own last write for a busy display.
    [Template]    Last Write Should Not Read As Busy
    ${STOCK_F4}    0x40020010    0x14    0x8004    0    0x15    0x14    0x8005    0x14    0x8004
    ...    pull=0x0C 0x80000000
    ${STOCK_F1}    0x40010808    0    0x333    4    0x33333333    0x10    0x8004    4    0x43333333
    ...    0x0C    5    0x0C    4    pull=4 0x83333333


*** Keywords ***
Load Sample
    [Arguments]    ${sample}    ${description}=using "${SAMPLES}/${sample}.repl"
    Reset Emulation
    Load Lcd Plugin
    Execute Command    mach create
    Execute Command    machine LoadPlatformDescriptionFromString """${description}\n"""
    Execute Command    sysbus LoadELF "${SAMPLES}/${sample}.elf"
    # Renode's FE310 warns of every pin that is not an output, at each write.
    IF    $sample == 'fe310'    Execute Command    logLevel 3 gpioInputs
    Create Lcd Tester    timeout=0.3    defaultPauseEmulation=True

Sample Should Work
    [Arguments]    ${sample}    ${chip}
    Load Sample    ${sample}
    Wait For Screen On Lcd    Hello, ${chip}    Read back: Hello
    Lcd Should Have No Findings

Cure For Clocks Should Work
    [Arguments]    ${sample}    ${chip}    ${rates}    ${example}=${EMPTY}    ${scaled}=${EMPTY}
    ${whole}=    Get File    ${SAMPLES}/${sample}.repl
    ${stock}=    Evaluate    re.sub(r'(?s)// [^\\n]*MHz.*?(?=// This replaces|\\Z)', '', $whole)
    Load Sample    ${sample}    ${stock}
    Run For    0.03
    ${findings}=    Execute Command    lcd Findings
    ${first}=    Evaluate    ' '.join($findings.strip().splitlines()[:3])
    Should Contain    ${first}    clocks are not modelled: the CPU runs at ${rates}
    ${cure}=    Evaluate    '\\n'.join(re.findall(r"'(\\w+: {.*?})'", $first)).replace($example, $scaled)
    Load Sample    ${sample}    ${stock}\n${cure}
    Wait For Screen On Lcd    Hello, ${chip}    Read back: Hello
    Lcd Should Have No Findings

Write To Port
    [Arguments]    @{offsets_and_values}
    FOR    ${offset}    ${value}    IN    @{offsets_and_values}
        Execute Command    gpioPortA WriteDoubleWord ${offset} ${value}
        Run For    0.0001
    END

One Letter Should Arrive
    [Arguments]    ${platform}    ${bsrr}    @{setup}
    Reset Emulation
    Create Machine    ${platform}    ${NONE}    ${LCD}    ${EIGHT_LINES}
    Write To Port    @{setup}
    FOR    ${levels}    IN    3800    3801    3800    0C01    0C00    4102    4103    4103    4102
        Write To Port    ${bsrr}    0xFFFF${levels}
    END
    Create Lcd Tester
    Lcd Line Should Be    0    A

Last Write Should Not Read As Busy
    [Arguments]    ${platform}    ${idr}    @{read_pulse}    ${pull}
    Reset Emulation
    Create Machine    ${platform}    ${NONE}    ${LCD}    ${EIGHT_LINES}
    Write To Port    @{read_pulse}
    Output Should Contain    sysbus ReadDoubleWord ${idr}    0x00008004
    Write To Port    @{pull.split()}
    Output Should Contain    sysbus ReadDoubleWord ${idr}    0x00000004
