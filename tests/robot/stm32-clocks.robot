*** Settings ***
Documentation       The clock tree, and the handshakes that start-up code waits for.
Resource            stm32-boards.resource


*** Variables ***
${F1_CR}            0x40021000
${F1_CFGR}          0x40021004
${F4_CR}            0x40023800
${F4_PLLCFGR}       0x40023804
${F4_CFGR}          0x40023808
${HSI_HSE_PLL}      0x01010001


*** Test Cases ***
A Board Loads Without A Warning
    Create Log Tester    0
    Execute Command    logLevel 2
    Create Board    bluepill
    Should Not Be In Log    .    treatAsRegex=true    timeout=0.001
    [Teardown]    Run Keywords    Execute Command    logLevel 1    AND    Test Teardown

The F1 Follows Its PLL And Prescalers
    Create Board    bluepill
    Clocks Should Be    8    8    8    8
    # HSI / 2 * 16, AHB / 2, APB1 / 4, APB2 / 2. The switch waits for the PLL.
    Write Register    ${F1_CFGR}    ${{ 14 << 18 | 4 << 11 | 5 << 8 | 8 << 4 | 2 }}
    Register Should Be    ${F1_CFGR}    0    mask=0xC
    Write Register    ${F1_CR}    0x01000001
    Register Should Be    ${F1_CR}    0x03000003
    Register Should Be    ${F1_CFGR}    0x8    mask=0xC
    Clocks Should Be    64    32    8    16

The Crystal Is A Parameter
    Create Board    nucleo-f411re    additions=rcc: { crystal: 25000000 }
    Start F4 PLL    m=25    n=200
    Clocks Should Be    100    100    50    100

The System Clock Cannot Be Switched Off
    Create Board    nucleo-f446re
    Start F4 PLL    m=4    n=180
    Write Register    ${F4_CR}    0
    Register Should Be    ${F4_CR}    0x03030000
    Clocks Should Be    180    180    90    180

Firmware For Another Crystal Gets A Hint
    Create Board    nucleo-f411re
    Create Log Tester    0
    Start F4 PLL    m=25    n=200
    Wait For Log Entry    If the firmware is not meant for a crystal of 8000000 Hz, set 'crystal' on rcc

A Crystal In Megahertz Is Refused
    Run Keyword And Expect Error    *crystal is 8 Hz. Give it in hertz*
    ...    Create Board    bluepill    additions=rcc: { crystal: 8 }

Start-Up Of An F1 Gets Its Answers
    Create Board    bluepill
    Answer Should Be    LSE    write=0x40021020    value=0x1    read=0x40021020    expected=0x3
    Answer Should Be    LSI, and RMVF    write=0x40021024    value=0x01000001    read=0x40021024    expected=0x3
    Answer Should Be    Flash    write=0x40022000    value=0x12    read=0x40022000    expected=0x32
    Answer Should Be    ADC calibration    write=0x40012408    value=0xD    read=0x40012408    expected=0x1
    Answer Should Be    RTC    write=0x40002804    value=0    read=0x40002804    expected=0x28
    Answer Should Be    Flash alias    write=0x08000100    value=0x1234    read=0x100    expected=0x1234

Start-Up Of An F4 Gets Its Answers
    Create Board    nucleo-f446re
    Answer Should Be    Over-drive    write=0x40007000    value=0x30000    read=0x40007004    expected=0x34000
    Answer Should Be    PLLI2S    write=${F4_CR}    value=0x04000001    read=${F4_CR}    expected=0x0C000003
    Answer Should Be    Flash    write=0x40023C00    value=0x5    read=0x40023C00    expected=0x5
    Answer Should Be    USB reset    write=0x50000010    value=0x1    read=0x50000010    expected=0x80000000
    Answer Should Be    ADC start    write=0x40012008    value=0x40000001    read=0x40012000    expected=0x10
    Answer Should Be    Flash alias    write=0x08000100    value=0x1234    read=0x100    expected=0x1234

The F1's RTC Counts Seconds From The LSE
    Create Board    bluepill
    Execute Command    emulation SetGlobalQuantum "0.1"
    Write Register    0x40021020    0x8101
    Write Register    0x4000280C    32767
    Run For Microseconds    2999000
    Register Should Be    0x4000281C    2
    Run For Microseconds    2000
    Register Should Be    0x4000281C    3

The F1's RTC Raises Its Alarm On Its Own Interrupt And On EXTI Line 17
    Create Board    bluepill
    # A count takes 1007 us, and the alarm goes off as the counter leaves 0x10001.
    Write Registers    0x40021020=0x8101    0x4000280C=32    0x4000281C=0xFFFF    0x40002820=1    0x40002824=1
    Write Registers    0x40002800=2    0x40010400=0x20000    0x40010408=0x20000
    FOR    ${microseconds}    ${raised}    IN    2950    0    100    1
        Run For Microseconds    ${microseconds}
        Interrupt Should Be    3    ${raised}
        Interrupt Should Be    41    ${raised}
        Register Should Be    0x40002804    ${raised} << 1    mask=0x2
        Save And Load
    END
    Write Registers    0x40002804=0    0x40010414=0x20000
    Run For Microseconds    3000
    Register Should Be    0x40002804    0    mask=0x6
    Register Should Be    0x40010414    0

Stray Accesses Do No Harm To The Emulator
    FOR    ${board}    ${firmware}    IN    bluepill    scribble-72.elf    stm32f4-discovery    scribble-168.elf
        Execute Command    Clear
        Create Board    ${board}    ${firmware}    device: Mocks.DummyI2CSlave @ i2c1 0
        Execute Command    emulation SetGlobalQuantum "0.002"
        Execute Command    emulation SetAdvanceImmediately true
        Run For Microseconds    2000000
        Register Should Be    `sysbus GetSymbolAddress "accesses_done"`    20000
    END


*** Keywords ***
Start F4 PLL
    [Documentation]    From the HSE, with P at 2 and APB1 at half speed.
    [Arguments]    ${m}    ${n}
    Write Register    ${F4_PLLCFGR}    ${{ 1 << 22 | ${n} << 6 | ${m} }}
    Write Register    ${F4_CR}    ${HSI_HSE_PLL}
    Write Register    ${F4_CFGR}    ${{ 4 << 10 | 2 }}

Clocks Should Be
    [Arguments]    @{megahertz}
    FOR    ${clock}    ${expected}    IN ZIP    ${{ ['System', 'Ahb', 'Apb1', 'Apb2'] }}    ${megahertz}
        Command Should Give    rcc ${clock}Clock    ${expected}000000
    END

Answer Should Be
    [Arguments]    ${what}    ${write}    ${value}    ${read}    ${expected}
    Log    ${what}
    Write Register    ${write}    ${value}
    Register Should Be    ${read}    ${expected}
