# `make` rebuilds the ELFs that are kept in the repository. It needs Debian's gcc-avr, avr-libc and gcc-arm-none-eabi.
# A sample's name begins with its expander. I2C runs at 100 kHz unless the name says otherwise.

SAMPLES = pcf8574 pcf8574-400k pcf8574-1000k mcp23008 mcp23008-rw hc595 hc595-by-hand aip31068

among = $(if $(filter $1,$*),$2,$3)
EXPANDER = $(firstword $(subst -, ,$*)).c
DRIVER = $(call among,aip31068 two-displays,$*.c,main.c $(EXPANDER))

# Without inlining, each function of the source is one that a finding can name.
CFLAGS = -std=gnu11 -Os -Wall -Wextra -Werror -fno-inline -ffunction-sections -Wl,--gc-sections \
	-DI2C_HERTZ=$(call among,%-400k,400000,$(call among,%-1000k,1000000,100000)) \
	-DWIRES_RW=$(call among,%-rw,1,0) -DBY_HAND=$(call among,%-by-hand,1,0)
SOURCES = $(wildcard *.c *.h)
STM32 = ../stm32/clocks

all: $(SAMPLES:%=uno/%.elf) $(SAMPLES:%=bluepill/%.elf) uno/two-displays.elf

uno/%.elf: $(SOURCES)
	avr-gcc $(CFLAGS) -mmcu=atmega328p $(DRIVER) uno.c -o $@
	avr-strip --strip-debug --wildcard --strip-symbol='__*' $@
	chmod -x $@

bluepill/%.elf: $(SOURCES)
	arm-none-eabi-gcc $(CFLAGS) -mthumb -mcpu=cortex-m3 -DCORE_MHZ=72 -ffreestanding -nostdlib \
		-T $(STM32)/memory.ld -Wl,--nmagic $(DRIVER) bluepill.c $(STM32)/startup.c -o $@
	chmod -x $@

.PHONY: all
