# `make` rebuilds the ELFs that are kept in the repository. It needs Debian's gcc-arm-none-eabi.
# Every family runs code for the Cortex-M0, so the images differ only in the addresses of chip.h.

CC = arm-none-eabi-gcc
CFLAGS = -mthumb -mcpu=cortex-m0 -Os -std=c11 -Wall -Wextra -Werror -ffreestanding
LDFLAGS = -nostdlib -T memory.ld -Wl,--nmagic

all: $(foreach family,f0 f3 f7 g0 l0 l4,buses-$(family).elf)

buses-%.elf: buses.c chip.h memory.ld
	$(CC) $(CFLAGS) $(LDFLAGS) -DFAMILY_$* $< -o $@
	chmod -x $@

.PHONY: all
