# `make` rebuilds the ELFs that are kept in the repository. It needs Debian's gcc-avr, avr-libc and gcc-arm-none-eabi.

EVERYWHERE = no-mistake data-inputs e-input slow-f-cpu
CFLAGS = -std=gnu11 -Os -Wall -Wextra -Werror -Wno-enum-compare -fno-inline-functions-called-once \
	-DMISTAKE=$(shell echo $* | tr a-z- A-Z_)
STM32 = ../stm32/clocks

all: $(EVERYWHERE:%=uno-%.elf) uno-uart-on.elf atmega16-no-mistake.elf atmega16-jtag-on.elf \
	$(EVERYWHERE:%=bluepill-%.elf) bluepill-jtag-on.elf

uno-%.elf: main.c
	avr-gcc $(CFLAGS) -mmcu=atmega328p -DF_CPU=16000000UL $< -o $@
	avr-strip --strip-debug --wildcard --strip-symbol='__*' $@
	chmod -x $@

atmega16-%.elf: main.c
	avr-gcc $(CFLAGS) -mmcu=atmega16 -DF_CPU=1000000UL $< -o $@
	avr-strip --strip-debug --wildcard --strip-symbol='__*' $@
	chmod -x $@

bluepill-%.elf: main.c $(STM32)/startup.c
	arm-none-eabi-gcc $(CFLAGS) -mthumb -mcpu=cortex-m3 -DCORE_MHZ=72 -ffreestanding -nostdlib \
		-T $(STM32)/memory.ld -Wl,--nmagic $^ -o $@
	chmod -x $@

.PHONY: all
