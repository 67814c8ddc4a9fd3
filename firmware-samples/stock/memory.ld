/* The Makefile gives flash_start and stack_top. */
ENTRY(start)

SECTIONS
{
    .text flash_start : { KEEP(*(.start)) *(.text*) *(.rodata*) *(.srodata*) }
}
