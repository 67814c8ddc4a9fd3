# `make` rebuilds the ELF that is kept in the repository. It needs Debian's gcc-avr and avr-libc.

CFLAGS = -std=gnu11 -Os -Wall -Wextra -Werror -ffunction-sections -Wl,--gc-sections -I../backpacks \
	-mmcu=atmega328p -DF_CPU=16000000UL -DI2C_HERTZ=100000

everything.elf: main.c shield.c sensors.c ../backpacks/uno.c parts.h
	avr-gcc $(CFLAGS) $(filter %.c,$^) -o $@
	avr-strip --strip-debug --wildcard --strip-symbol='__*' $@
	chmod -x $@
