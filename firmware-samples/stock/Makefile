# `make` rebuilds the ELFs that are kept in the repository. It needs Debian's gcc-arm-none-eabi and
# gcc-riscv64-unknown-elf. Each runs on one of Renode's own platforms, through the .repl file of its name.

SAMPLES = nrf52840 nrf52840-i2c fe310 samd21 efr32mg12 stm32f4

COMPILER = arm-none-eabi-gcc -mthumb -mcpu=cortex-m4
FLASH = 0
STACK = 0x20001000

samd21.elf: COMPILER = arm-none-eabi-gcc -mthumb -mcpu=cortex-m0plus
stm32f4.elf: FLASH = 0x08000000
fe310.elf: COMPILER = riscv64-unknown-elf-gcc -march=rv32imac -mabi=ilp32
fe310.elf: FLASH = 0x20010000
fe310.elf: STACK = 0x80001000

all: $(SAMPLES:%=%.elf)

%.elf: %.c main.c chip.h cortex.h memory.ld
	$(COMPILER) -std=gnu11 -Os -g -fdebug-prefix-map=$(CURDIR)=. -Wall -Wextra -Werror -ffreestanding -nostdlib \
		-Wl,-n,--defsym=flash_start=$(FLASH),--defsym=stack_top=$(STACK) -T memory.ld main.c $< -o $@
	chmod -x $@

.PHONY: all
