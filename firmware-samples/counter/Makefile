# `make` rebuilds the ELFs that are kept in the repository. It needs Debian's gcc-avr and avr-libc.
# They are for platforms/uno-lcd.repl with a button on pin 7, and main.c describes them.

SAMPLES = calm restless hasty
DRIVER = ../avr/driver

all: $(SAMPLES:%=%.elf)

%.elf: main.c $(DRIVER)/lcd.c
	avr-gcc -std=gnu11 -Os -Wall -Wextra -Werror -mmcu=atmega328p -DF_CPU=16000000UL -I$(DRIVER) \
		-ffunction-sections -Wl,--gc-sections -DWIRING='"../wiring/uno.h"' \
		-DSTYLE=$(shell echo $* | tr a-z A-Z) $^ -o $@
	avr-strip $@
	chmod -x $@

.PHONY: all
