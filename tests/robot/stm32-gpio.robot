*** Settings ***
Documentation       The ports keep direction, pulls, ODR and IDR apart, as the chip does.
Resource            stm32-boards.resource


*** Variables ***
${F1_CRL}       0x40010800
${F1_IDR}       0x40010808
${F1_ODR}       0x4001080C
${F1_BSRR}      0x40010810
${F1_BRR}       0x40010814
${F4_MODER}     0x40020800
${F4_OTYPER}    0x40020804
${F4_PUPDR}     0x4002080C
${F4_IDR}       0x40020810
${F4_ODR}       0x40020814
${F4_BSRR}      0x40020818


*** Test Cases ***
F1 Pins Follow Their Configuration
    Create F1
    # Pins 0 to 4: push-pull, open drain, pulled, floating, analog.
    Write Register    ${F1_CRL}    0x04851
    Write Register    ${F1_BSRR}    0x1F
    Register Should Be    ${F1_IDR}    0b00111
    Led Should Be    True

    FOR    ${pin}    ${level}    IN    0    false    1    false    2    false    3    true    4    true
        Execute Command    gpioPortA OnGPIO ${pin} ${level}
    END
    Register Should Be    ${F1_IDR}    0b01001
    Register Should Be    ${F1_ODR}    0b11111

    Execute Command    gpioPortA OnGPIO 1 true
    Write Register    ${F1_BRR}    0x03
    Register Should Be    ${F1_IDR}    0b01000
    Led Should Be    False

An F1 Input Keeps Its Output Level For Later
    Create F1
    Write Register    ${F1_BSRR}    0x00010001
    Led Should Be    False
    Write Register    ${F1_CRL}    0x1
    Led Should Be    True

F4 Pins Follow Their Configuration
    Create F4
    # Pins 0 to 4: push-pull, open drain, pulled up, pulled down, analog.
    Write Register    ${F4_MODER}    0x305
    Write Register    ${F4_OTYPER}    0x2
    Write Register    ${F4_PUPDR}    0x090
    Write Register    ${F4_ODR}    0x1B
    Register Should Be    ${F4_IDR}    0b00111    mask=0x1F

    FOR    ${pin}    ${level}    IN    0    false    1    false    2    false    3    true    4    true
        Execute Command    gpioPortC OnGPIO ${pin} ${level}
    END
    Register Should Be    ${F4_IDR}    0b01001    mask=0x1F
    Register Should Be    ${F4_ODR}    0x1B

A Display Answers On Open-Drain Lines Without Touching ODR
    Create Board    nucleo-f401re
    ...    additions=lcd: Video.CharacterLcd @ sysbus\ngpioPortC: { [0-7] -> lcd@[7-14]; [8-10] -> lcd@[4-6] }
    Write Register    0x40023830    0x4
    Write Register    ${F4_OTYPER}    0xFF
    Write Register    ${F4_MODER}    0x155555
    # Set DDRAM Address 0x05, then let go of the data lines and read the status.
    Put On Port C    0x085    0x485    0x085    0x2FF    0x6FF
    Register Should Be    ${F4_IDR}    0x80    mask=0x80
    Register Should Be    ${F4_ODR}    0x6FF
    Put On Port C    0x2FF
    Run For Microseconds    50
    Put On Port C    0x6FF
    Register Should Be    ${F4_IDR}    0x05    mask=0xFF
    Register Should Be    ${F4_ODR}    0x6FF
    Put On Port C    0x2FF
    Register Should Be    ${F4_IDR}    0xFF    mask=0xFF

Each Half Of BSRR Can Be Written On Its Own
    Create F4
    Execute Command    sysbus WriteWord ${F4_BSRR} 0x00FF
    Execute Command    sysbus WriteWord 0x4002081A 0x000F
    Register Should Be    ${F4_ODR}    0xF0

Bit Banding Reaches One Pin
    Create F4
    Write Register    ${F4_ODR}    0x01
    Write Register    ${{ 0x42000000 + (${F4_ODR} - 0x40000000) * 32 + 5 * 4 }}    1
    Register Should Be    ${F4_ODR}    0x21

The Button Of A Nucleo Raises Its EXTI Line
    Create F4
    # EXTICR4 chooses port C for line 13; then IMR and FTSR.
    Write Register    0x40013814    0x20
    Write Register    0x40013C00    0x2000
    Write Register    0x40013C0C    0x2000
    Register Should Be    ${F4_IDR}    0x2000
    Register Should Be    0x40013C14    0
    Execute Command    gpioPortC.userButton Press
    Run For Microseconds    200
    Register Should Be    ${F4_IDR}    0
    Register Should Be    0x40013C14    0x2000

A Port Without Its Clock Ignores Writes And Says So
    Create Board    bluepill
    Create Log Tester    0
    Write Register    ${F1_ODR}    0x1
    Register Should Be    ${F1_ODR}    0
    Wait For Log Entry    Set bit 2 of RCC_APB2ENR first


*** Keywords ***
Create F1
    Create Board    bluepill    additions=led: Miscellaneous.LED @ gpioPortA 0\ngpioPortA: { 0 -> led@0 }
    Write Register    0x40021018    0x4

Create F4
    Create Board    nucleo-f401re
    Write Register    0x40023830    0x4

Put On Port C
    [Arguments]    @{values}
    FOR    ${value}    IN    @{values}
        Write Register    ${F4_ODR}    ${value}
        Run For Microseconds    1
    END

Led Should Be
    [Arguments]    ${expected}
    ${state}=    Execute Command    gpioPortA.led State
    Should Be Equal    ${state.strip()}    ${expected}
