# `make` rebuilds the ELFs that are kept in the repository. It needs Debian's gcc-arm-none-eabi.
# A name that ends in -f1 is for the Blue Pill, and one in -f4 for any of the F4 boards, and so on.

include families.mk

CC = arm-none-eabi-gcc
CFLAGS = -mthumb -Os -std=c11 -Wall -Wextra -Werror -ffreestanding -ffunction-sections -Idriver
LDFLAGS = -nostdlib -T driver/memory.ld -Wl,--nmagic,--gc-sections
DRIVER = $(wildcard driver/*)

IMAGES = hello-f1.elf hello-f4.elf readback-f1.elf readback-f4.elf glyphs-f4.elf wide-f1.elf restless-f1.elf restless-f4.elf computing-f4.elf
HELLOS = $(FAMILIES:%=hello-%.elf)

LINK = $(CC) $(CFLAGS) $(LDFLAGS) $(filter %.c,$^) -o $@

all: $(IMAGES) $(HELLOS)

$(HELLOS): hello-%.elf: hello.c $(DRIVER)
	$(LINK) -mcpu=$(CPU_$*) -DFAMILY_$* -lgcc
	chmod -x $@

%-f1.elf: %.c $(DRIVER)
	$(LINK) -mcpu=cortex-m3 -DFAMILY=1
	chmod -x $@

%-f4.elf: %.c $(DRIVER)
	$(LINK) -mcpu=cortex-m4 -DFAMILY=4
	chmod -x $@

.PHONY: all
