*** Settings ***
Documentation       Watchpoints on an AVR, from avr-gdb and from the monitor.

Library             Process
Resource            avr.resource


*** Variables ***
${ELF}      ${SAMPLES}/watched.elf


*** Test Cases ***
Should Stop At Each Write
    ${output}=    Debug    watch *(char *)&written    continue    continue    x/i $pc - 4    delete
    ...    break eeprom_write_byte    continue
    Should Match Regexp    ${output}    (?s)Hardware watchpoint.*New value = 1 .*New value = 2 .*sts.*Breakpoint 3,
    Should Not Contain    ${output}    SIGTRAP

Should Stop At A Read
    ${output}=    Debug    rwatch *(char *)&consulted    continue    x/i $pc - 4    print/d *(char *)&written
    Should Match Regexp    ${output}    (?s)Value = 42 .*lds.*\\$1 = 1

Should Stop At Either Access
    ${output}=    Debug    awatch *(char *)&written    continue    continue
    Should Match Regexp    ${output}    (?s)\\nValue = 0 .*Old value = 0 .*New value = 1
    Should Not Contain    ${output}    SIGTRAP

Should Stop While Stepping And Watch A Register
    ${output}=    Debug    watch *(char *)0x80004A    stepi 20    print/d *(char *)&written
    Should Match Regexp    ${output}    (?s)New value = 42 .*\\$1 = 1
    Should Not Contain    ${output}    SIGTRAP

Should Run The Monitor's Hooks For Flash And Eeprom
    Create Avr    ${UNO}    ${ELF}
    Create Log Tester    1
    Run For    0.001
    Execute Command
    ...    sysbus AddWatchpointHook `sysbus GetSymbolAddress "in_flash"` Byte Read "cpu.InfoLog('read %d' % value)"
    Execute Command    sysbus AddWatchpointHook 0x810000 Byte Write "cpu.InfoLog('wrote %d' % value)"
    Wait For Log Entry    wrote 102
    Wait For Log Entry    read 7


*** Keywords ***
Debug
    [Documentation]    Runs avr-gdb's commands from the start of main, and returns what it printed.
    [Arguments]    @{commands}
    Skip If    not shutil.which("avr-gdb")    avr-gdb is not installed.
    Create Avr    ${UNO}    ${ELF}
    ${port}=    Evaluate    socket.create_server(("127.0.0.1", 0)).getsockname()[1]
    Execute Command    machine StartGdbServer ${port}
    @{script}=    Create List    target remote 127.0.0.1:${port}    tbreak main    continue    @{commands}
    ${gdb}=    Run Process    avr-gdb    -nx    -batch    ${ELF}    @{{ ["-ex=" + line for line in $script] }}
    ...    stderr=STDOUT    timeout=30s
    Should Be Equal As Integers    ${gdb.rc}    0    ${gdb.stdout}
    RETURN    ${gdb.stdout}
