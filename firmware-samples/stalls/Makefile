# `make` rebuilds the files that are kept in the repository. It needs Debian's gcc-avr and gcc-arm-none-eabi.

WAYS = pin slow-pin flag i2c handler idle sleep delays long-delay scan
CFLAGS = -std=gnu11 -Os -Wall -Wextra -Werror -ffunction-sections -Wl,--gc-sections \
	-DWAY=$(shell echo $* | tr a-z- A-Z_)

all: $(WAYS:%=uno/%.elf) $(WAYS:%=bluepill/%.elf) uno/pin.hex uno/idle.hex uno/time-limit.elf bluepill/pin-often.elf

uno/%.elf: main.c uno.c ../avr/driver/lcd.c
	avr-gcc $(CFLAGS) -mmcu=atmega328p -DF_CPU=16000000UL -I../avr/driver -DWIRING='"../wiring/uno.h"' $^ -o $@
	avr-strip --strip-debug $@
	chmod -x $@

bluepill/%.elf: main.c bluepill.c $(wildcard ../stm32/driver/*.c)
	arm-none-eabi-gcc $(CFLAGS) -mthumb -mcpu=cortex-m3 -DFAMILY=1 -ffreestanding -I../stm32/driver -nostdlib \
		-T ../stm32/driver/memory.ld -Wl,--nmagic $^ -o $@
	chmod -x $@

%.hex: %.elf
	avr-objcopy -O ihex $< $@
	sed -i 's/\r//' $@

.PHONY: all
