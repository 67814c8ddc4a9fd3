# `make` rebuilds the ELFs that are kept in the repository. It needs Debian's gcc-avr, avr-libc and gcc-arm-none-eabi.
# uno/ is for uno.repl here, and bluepill/ for platforms/bluepill-lcd.repl. mistakes.h describes the samples.

WAITING = cured no-power-on-wait short-init short-init-waits one-line-mode no-wait-after-clear \
	short-wait-after-clear busy-between-nibbles rs-with-e port-cleared-with-e decimal-row-address no-row-address \
	print-after-glyph printed-newline
FOUR_ROWS = cured-16x4 rows-of-a-20x4
POLLING = cured-polling one-nibble-poll data-pins-left-outputs read-without-poll read-without-address \
	shift-after-glyph-read single-home
OPTIMISED = cured-optimised short-enable-pulse late-data early-read
UNOPTIMISED = cured-O0 no-wait-after-clear-O0
SAMPLES = $(WAITING) $(FOUR_ROWS) $(POLLING) $(OPTIMISED) $(UNOPTIMISED)

among = $(if $(filter $1,$*),$2,$3)
MISTAKE = $(call among,cured%,NO_MISTAKE,$(shell echo $(subst -tail-calls,,$(*:-O0=)) | tr a-z- A-Z_))

# Without inlining, each function of the source is one that a finding can name.
CFLAGS = -std=gnu11 -Wall -Wextra -Werror -fno-inline -ffunction-sections -Wl,--gc-sections \
	$(call among,$(UNOPTIMISED),-O0,-O2) -DMISTAKE=$(MISTAKE) -DROWS=$(call among,$(FOUR_ROWS),4,2) \
	-DPOLLS=$(call among,$(POLLING) $(OPTIMISED),1,0) -DOPTIMISED=$(call among,$(OPTIMISED),1,0)
SOURCES = main.c lcd.c lcd.h board.h mistakes.h
STM32 = ../stm32/clocks

TIGHT_POLLS = uno/tight-poll.elf uno/cured-tight-poll.elf

all: $(SAMPLES:%=uno/%.elf) uno/rs-with-e-tail-calls.elf $(TIGHT_POLLS) $(SAMPLES:%=bluepill/%.elf)

$(TIGHT_POLLS): uno/%.elf: tight-poll.c uno.c board.h
	avr-gcc $(CFLAGS) -DRECOVERY_US=$(call among,cured%,4,0) -mmcu=atmega328p $(filter %.c,$^) -o $@
	avr-strip --strip-debug --wildcard --strip-symbol='__*' $@
	chmod -x $@

# On an AVR, a function that ends in a jump to another is off the stack, and findings name the first of a chain.
uno/%.elf: uno.c $(SOURCES)
	avr-gcc $(CFLAGS) $(call among,%-tail-calls,,-fno-optimize-sibling-calls) -mmcu=atmega328p $(filter %.c,$^) -o $@
	avr-strip --strip-debug --wildcard --strip-symbol='__*' $@
	chmod -x $@

bluepill/%.elf: bluepill.c $(STM32)/startup.c $(SOURCES)
	arm-none-eabi-gcc $(CFLAGS) -mthumb -mcpu=cortex-m3 -DCORE_MHZ=72 -ffreestanding -nostdlib \
		-T $(STM32)/memory.ld -Wl,--nmagic $(filter %.c,$^) -o $@
	chmod -x $@

.PHONY: all
