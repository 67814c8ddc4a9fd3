*** Settings ***
Documentation       The AVR as a Renode CPU. Opcodes and cycles are from the instruction set manual.

Resource            avr.resource


*** Variables ***
${NOP}              0x0000
${INC_R16}          0x9503
${LOOP_BACK}        0xCFFE
${STAY}             0xCFFF
${SBI_DDRB_5}       0x9A25
${SBI_PORTB_5}      0x9A2D
${CBI_PORTB_5}      0x982D

${PIND}             0x800029
${PORTD}            0x80002B
${SPCR}             0x80004C
${SPDR}             0x80004E
${MCUSR}            0x800054
${TWDR}             0x8000BB
${TWCR}             0x8000BC


*** Test Cases ***
Should Load Intel Hex
    Create Avr    ${UNO}
    # LDI R16, 0x42, and a jump to itself.
    Create File    ${RESULTS_DIRECTORY}/avr.hex    :0400000002E4FFCF48\r\n:00000001FF\r\n
    Execute Command    sysbus LoadHEX "${RESULTS_DIRECTORY}/avr.hex"
    Run For    0.001
    Number Should Be    cpu GetRegister "R16"    0x42
    Number Should Be    cpu PC    2

Should Be Cleared While It Is Halted
    Create Avr    ${UNO}
    Write Program    ${STAY}
    Run For    0.001
    Execute Command    cpu IsHalted true
    Run For    0.001
    Execute Command    Clear
    Create Avr    ${UNO}
    Number Should Be    cpu PC    0

Should Step By Instructions And Take Their Cycles
    Create Avr    ${UNO}
    Write Program    ${INC_R16}    ${LOOP_BACK}
    Execute Command    cpu SetRegister 16 100
    Number Should Be    cpu Step    2
    Number Should Be    cpu Step 15    0
    Number Should Be    cpu GetRegister 16    108
    Number Should Be    cpu ExecutedInstructions    16
    Number Should Be    cpu SP    0x8FF
    # Eight turns of three cycles at 16 MHz.
    Output Should Contain    emulation GetTimeSourceInfo    Elapsed Virtual Time: 00:00:00.000001500

Should Run A Hook Before Its Instruction Until It Is Removed
    Create Avr    ${UNO}
    Write Program    ${INC_R16}    ${LOOP_BACK}
    Execute Command    cpu AddHook 0 "self.SetRegister(17, self.GetRegister(16))"
    # 160 cycles, in which INC runs 54 times.
    Run For    0.00001
    Number Should Be    cpu GetRegister 16    54
    Number Should Be    cpu GetRegister 17    53
    Execute Command    cpu RemoveHooksAt 0
    Run For    0.00001
    Number Should Be    cpu GetRegister 17    53

Should Run Hooks At Interrupts And Sleep
    Create Avr    platforms/atmega16-lcd    ${SAMPLES}/terminal.elf
    Create Log Tester    1
    Execute Command    cpu AddHookAtWfiStateChange "self.InfoLog('asleep %s' % isInWfi)"
    Execute Command    cpu AddHookAtInterruptBegin "self.InfoLog('begin %d' % exceptionIndex)"
    Execute Command    cpu AddHookAtInterruptEnd "self.InfoLog('end %d' % exceptionIndex)"
    Wait For Log Entry    asleep True
    Execute Command    uart WriteChar 65
    Wait For Log Entry    asleep False
    Wait For Log Entry    begin 11
    Wait For Log Entry    end 11

Should Show Variables At Their Symbols And Keep Them Through A Reset
    Create Avr    platforms/atmega16-lcd    ${SAMPLES}/terminal.elf
    Execute Command    uart WriteChar 65
    Run For    0.1
    ${inbox}=    Execute Command    sysbus GetSymbolAddress "inbox"
    Execute Command    machine Reset
    Number Should Be    sysbus ReadByte ${inbox.strip()}    65
    Number Should Be    cpu PC    0
    # PORF and EXTRF.
    Number Should Be    sysbus ReadByte ${MCUSR}    3

Should Stand Still While Halted
    Create Avr    ${UNO}
    Write Program    ${INC_R16}    ${LOOP_BACK}
    Execute Command    cpu IsHalted true
    Run For    0.01
    Execute Command    cpu IsHalted false
    Run For    0.003
    # Two instructions in three cycles. Renode lets the CPU join up to one quantum late.
    ${count}=    Execute Command    cpu ExecutedInstructions
    Should Be True    32000 * 29 // 30 <= ${count.strip()} <= 32000

Should Stop At A Wild Jump And Name The Function
    Create Avr    ${UNO}    ${SAMPLES}/demo.elf
    Create Log Tester    1
    # JMP 0x7000 in place of the function's first instruction.
    Execute Command    sysbus WriteDoubleWord `sysbus GetSymbolAddress "lcd_init"` 0x3800940C
    Wait For Log Entry    The CPU stopped. Wild jump at 0x[0-9A-F]{4} in lcd_init to 0x7000    treatAsRegex=true

Should Name A Bit That Is Not Modelled
    Create Avr    ${UNO}
    Create Log Tester    1
    # LDI R16, 2, and OUT MCUCR, R16.
    Write Program    0xE002    0xBF05    ${STAY}
    Wait For Log Entry    IVSEL in MCUCR is not modelled

Should Give An Ordinary Receiver The Cycle Of Each Edge
    Create Avr    ${UNO}    ${NONE}    led: Miscellaneous.LED @ portB 5    portB: { 5 -> led@0 }
    Create Log Tester    1
    Write Program    ${SBI_DDRB_5}    ${SBI_PORTB_5}    ${NOP}    ${NOP}    ${CBI_PORTB_5}    ${STAY}
    Execute Command
    ...    python "m = self.Machine; cpu = m['sysbus.cpu']; m['sysbus.portB.led'].StateChanged += lambda led, state: (cpu.SyncTime(), Antmicro.Renode.Logging.Logger.InfoLog(cpu, '%s at %d ns' % (state, m.ElapsedVirtualTime.TimeElapsed.Ticks)))"
    Wait For Log Entry    True at 250 ns
    Wait For Log Entry    False at 500 ns

Should Read A Button Beside A Pull-Up
    Create Avr    ${UNO}    ${NONE}    button: Miscellaneous.Button @ sysbus { invert: true; -> portD@2 }
    Write Program    ${STAY}
    Execute Command    sysbus WriteByte ${PORTD} 0x0C
    Run For    0.001
    Number Should Be    sysbus ReadByte ${PIND}    0x0C
    Execute Command    button Press
    Run For    0.001
    Number Should Be    sysbus ReadByte ${PIND}    0x08

Should Write And Read A Register Of One Of Renode's I2C Sensors
    Create Avr    ${UNO}    ${NONE}    sensor: Sensors.TMP103 @ i2c 0x70
    Write Program    ${STAY}
    # The upper temperature limit is register 3.
    Send Over I2c    0xE0    3    77
    Control I2c    0x94
    Send Over I2c    0xE0    3
    Send Over I2c    0xE1
    Control I2c    0x84
    Number Should Be    sysbus ReadByte ${TWDR}    77

Should Exchange A Byte With An SPI Device
    Create Avr    ${UNO}    ${NONE}    device: Mocks.DummySPISlave @ spi
    Write Program    ${STAY}
    Execute Command    spi.device EnqueueValue 0x5A
    Execute Command    sysbus WriteByte ${SPCR} 0x50
    Execute Command    sysbus WriteByte ${SPDR} 0x01
    Run For    0.0001
    Number Should Be    sysbus ReadByte ${SPDR}    0x5A

Should Refuse What Does Not Fit The Chip
    Create Avr    ${UNO}
    Run Keyword And Expect Error    *This ELF is for ARM, and the CPU is an ATmega328P*
    ...    Execute Command    sysbus LoadELF "${ROOT}/firmware-samples/stm32/hello-f1.elf"
    Run Keyword And Expect Error    *Give an even byte address below 0x8000*    Execute Command    cpu PC 0x8000
    Run Keyword And Expect Error    *There is no register 35*    Execute Command    cpu GetRegister 35
    Create Log Tester    0
    Execute Command    sysbus LoadELF "${SAMPLES}/terminal.elf"
    Wait For Log Entry    This ELF was built for another AVR

Should List What Is Valid In A Platform
    [Template]    Addition Should Be Refused
    cpu: { cpuType: "attiny85" }    Set cpuType to one of: atmega328p, atmega16
    cpu: { frequency: 16 }    Give the clock in hertz
    portB: { letter: "A" }    It has B, C, D
    sensor: Sensors.TMP103 @ i2c 0xE0    Give its seven bits


*** Keywords ***
Control I2c
    [Arguments]    ${value}
    Execute Command    sysbus WriteByte ${TWCR} ${value}
    Run For    0.0001

Send Over I2c
    [Documentation]    A START, then the bytes.
    [Arguments]    @{bytes}
    Control I2c    0xA4
    FOR    ${byte}    IN    @{bytes}
        Execute Command    sysbus WriteByte ${TWDR} ${byte}
        Control I2c    0x84
    END

Addition Should Be Refused
    [Arguments]    ${addition}    ${message}
    Reset Emulation
    Run Keyword And Expect Error    *${message}*    Create Avr    ${UNO}    ${NONE}    ${addition}
