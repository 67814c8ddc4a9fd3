# `make` rebuilds the ELFs that are kept in the repository. It needs Debian's gcc-avr, gcc-arm-none-eabi, clang and lld.
# A name is one of the ways in main.c, then what is special: -i2c for a backpack, and -bytes for a driver that lets
# nothing cut into a byte. formats/ has one program with the debug data of several compilers and versions.

WAYS = handler handler-bytes handler-i2c tasks tasks-bytes tasks-i2c flag mutex mutex-i2c queue queue-i2c stuck
FORMATS = avr-stabs avr-stabs-gnu avr-2 avr-4-lto gcc-3 gcc-5 gcc-5-lto gcc-5-zlib gcc-4-zlib-gnu \
	clang-4 clang-5 clang-5-lto

has = $(if $(findstring $1,$*),$2,$3)
WAY = $(shell echo $(firstword $(subst -, ,$*)) | tr a-z A-Z)
CFLAGS = -std=gnu11 -Os -Wall -Wextra -Werror -ffunction-sections \
	-gno-record-gcc-switches -fdebug-prefix-map=$(CURDIR)=/build/sharing \
	-DWAY=$(WAY) -DBACKPACK=$(call has,i2c,1,0) -DWHOLE_BYTES=$(call has,bytes,1,0) $(call has,lto,-flto,)
AVR = avr-gcc $(CFLAGS) -Wl,--gc-sections -mmcu=atmega328p main.c lcd.c uno.c -o $@
CORTEX = $(CFLAGS) -mthumb -mcpu=cortex-m3 -ffreestanding
ARM = $(CORTEX) -nostdlib -T memory.ld -Wl,--nmagic,--gc-sections main.c lcd.c bluepill.c -o $@
DWARF = -gdwarf-$(firstword $(subst -, ,$*))
SOURCES = main.c lcd.c lcd.h board.h uno.c bluepill.c memory.ld

all: $(WAYS:%=uno/%.elf) $(WAYS:%=bluepill/%.elf) $(FORMATS:%=formats/%.elf)
	chmod -x $^

uno/%.elf: $(SOURCES)
	$(AVR) -gdwarf-4

bluepill/%.elf: $(SOURCES)
	arm-none-eabi-gcc $(ARM) -g

formats/%.elf: WAY = HASTY

formats/avr-%.elf: $(SOURCES)
	$(AVR) $(call has,stabs,-gstabs$(call has,gnu,+,),$(DWARF))

formats/gcc-%.elf: $(SOURCES)
	arm-none-eabi-gcc $(ARM) $(DWARF) $(call has,zlib-gnu,-gz=zlib-gnu,$(call has,zlib,-gz=zlib,))

formats/clang-%.elf: $(SOURCES)
	clang --target=arm-none-eabi $(CORTEX) $(DWARF) -c main.c lcd.c bluepill.c
	ld.lld -T memory.ld --nmagic --gc-sections main.o lcd.o bluepill.o -o $@
	rm main.o lcd.o bluepill.o

.PHONY: all
