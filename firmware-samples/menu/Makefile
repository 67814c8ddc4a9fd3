# `make` rebuilds the ELF that is kept in the repository. It needs Debian's gcc-avr and avr-libc.

DRIVER = ../avr/driver

menu.elf: menu.c $(DRIVER)/lcd.c
	avr-gcc -std=gnu11 -Os -Wall -Wextra -Werror -mmcu=atmega328p -DF_CPU=16000000UL -I$(DRIVER) \
		-ffunction-sections -Wl,--gc-sections -DWIRING='"../wiring/uno.h"' $^ -o $@
	avr-strip --strip-debug $@
	chmod -x $@
