# Programs that exercise the boards' clocks and buses. Each name ends in its core clock in MHz: 8 and 72 are for
# the Blue Pill, and 168 for an F4 board with an 8 MHz crystal. Those that end in a family run at its full speed.

include ../families.mk

CC = arm-none-eabi-gcc
CFLAGS = -mthumb -Os -std=c11 -Wall -Wextra -Werror -ffreestanding
LDFLAGS = -nostdlib -T memory.ld -Wl,--nmagic

FAMILY_WAITS = $(FAMILIES:%=waits-%.elf)
IMAGES = waits-8.elf waits-72.elf waits-168.elf buses-72.elf buses-168.elf scribble-72.elf scribble-168.elf \
	resets-72.elf resets-168.elf serial-72.elf serial-168.elf ticking-72.elf boot-loop-8.elf $(FAMILY_WAITS)
COMMON = startup.c chip.h memory.ld

LINK = $(CC) -mcpu=$(if $(filter 168,$*),cortex-m4,cortex-m3) -DCORE_MHZ=$* $(CFLAGS) $(LDFLAGS) $(filter %.c,$^) -o $@

all: $(IMAGES)

$(FAMILY_WAITS): waits-%.elf: waits.c families.h $(COMMON)
	$(CC) -mcpu=$(CPU_$*) -DFAMILY -DFAMILY_$* $(CFLAGS) $(LDFLAGS) $(filter %.c,$^) -o $@

waits-%.elf: waits.c $(COMMON)
	$(LINK)

buses-%.elf: buses.c $(COMMON)
	$(LINK)

scribble-%.elf: scribble.c $(COMMON)
	$(LINK)

resets-%.elf: resets.c $(COMMON)
	$(LINK)

serial-%.elf: serial.c $(COMMON)
	$(LINK)

ticking-%.elf: ticking.c $(COMMON)
	$(LINK) -O0
	chmod -x $@

boot-loop-%.elf: boot-loop.c $(COMMON)
	$(LINK)
	chmod -x $@

clean:
	rm -f $(IMAGES)

.PHONY: all clean
