*** Settings ***
Documentation       The sample in firmware-samples/parts, whose main.c explains its screen.

Resource            avr.resource

Test Setup          Create Avr    firmware-samples/parts/everything    ${ROOT}/firmware-samples/parts/everything.elf


*** Test Cases ***
Should Be Operated From Robot
    Create Lcd Tester    defaultPauseEmulation=True
    Wait For Screen On Lcd    23:59:59 100cm    25C 50% -101 652    DS 1360    K- A1023 E0 S0
    Output Should Contain    lcd BacklightColor    white
    Press Part    keypad    b
    Press Part    ladder    select
    Turn Part    encoder    2
    Press Part    shield    down
    Set Part    dht11    humidity    80
    Wait For Screen On Lcd    00:00:00 100cm    25C 80% -101 652    DS 400    Kb A741 E2 S4
    Output Should Contain    lcd BacklightColor    red
    Lcd Should Have No Findings

Should Be Operated From The Monitor And Go On From Snapshots
    Run For    0.4
    Execute Command    keypad Press "d"
    Execute Command    ladder Hold "down"
    Execute Command    encoder Turn -3
    Execute Command    shield Press "select"
    Execute Command    shield Press "up"
    Execute Command    sonar Set "distance" 250
    Execute Command    ds18b20 Set "temperature" -55
    Execute Command    clock Set "time" "6:30"
    FOR    ${seconds}    IN    0.013    0.019    0.031
        Run For    ${seconds}
        ${snapshot}=    Allocate Temporary File
        Execute Command    Save @${snapshot}
        Execute Command    Load @${snapshot}
        Execute Command    mach set 0
    END
    Create Lcd Tester    defaultPauseEmulation=True
    Wait For Screen On Lcd    06:30:01 250cm    25C 50% -101 652    DS -880    Kd A329 E-3 S8
    Lcd Should Have No Findings

Should Bring Keys With Each Shield And Take Them Away With It
    Execute Command    machine LoadPlatformDescriptionFromString "second: I2C.Mcp23017Lcd @ i2c 0x21"
    Execute Command    second_shield Press "left"
    Execute Command    i2c Unregister second
    Execute Command    machine UnregisterFromParent second
    Run Keyword And Expect Error    *There is no part*    Press Part    second_shield    left
    Press Part    shield    left
