# `make` rebuilds the ELFs that are kept in the repository. It needs Debian's gcc-avr and avr-libc.
# `make packaged` builds two more from other people's code in Debian's packages, which are never committed.

CC = avr-gcc
CFLAGS = -std=gnu11 -Os -Wall -Wextra -Werror -Idriver -ffunction-sections -Wl,--gc-sections
DRIVER = driver/lcd.c driver/lcd.h $(wildcard wiring/*.h)
LCD = driver/lcd.c

UNO = -mmcu=atmega328p -DF_CPU=16000000UL
ATMEGA16 = -mmcu=atmega16 -DF_CPU=1000000UL
BOARD = $(UNO) -DWIRING='"../wiring/uno.h"'

BENCHMARKS = $(basename $(wildcard benchmarks/*.c))

all: demo.elf keypad.elf terminal.elf backpack.elf by-hand.elf menu.elf ramps.elf slow-clock.elf watched.elf \
	$(BENCHMARKS:=.elf) $(BENCHMARKS:=-shield.elf)

backpack.elf by-hand.elf watched.elf: LCD =
keypad.elf menu.elf $(BENCHMARKS:=-shield.elf): BOARD = $(UNO) -DWIRING='"../wiring/uno-keypad-shield.h"'
slow-clock.elf: UNO = -mmcu=atmega328p -DF_CPU=2000000UL
ramps.elf: BOARD = -mmcu=atmega2560 -DF_CPU=16000000UL -DWIRING='"../wiring/ramps.h"'
ramps.elf: LDLIBS = -Wl,--section-start=.far.code=0x20000,--section-start=.far.text=0x30000
terminal.elf: BOARD = $(ATMEGA16) -DWIRING='"../wiring/atmega16.h"'
benchmarks/computing.elf benchmarks/computing-shield.elf: LDLIBS = -Wl,-u,vfprintf -lprintf_flt -lm

define LINK
	$(CC) $(CFLAGS) $(BOARD) -o $@ $< $(LCD) $(LDLIBS)
	avr-strip --strip-debug $@
	chmod -x $@
endef

%.elf: %.c $(DRIVER)
	$(LINK)

%-shield.elf: %.c $(DRIVER)
	$(LINK)

BUILD ?= ../../artifacts/firmware
ARDUINO ?= /usr/share/arduino/hardware/arduino/avr
STDIODEMO ?= /usr/share/doc/avr-libc/examples/stdiodemo

CORE = $(ARDUINO)/cores/arduino
CORE_SOURCES = main.cpp abi.cpp hooks.c wiring.c wiring_analog.c wiring_digital.c \
	HardwareSerial.cpp HardwareSerial0.cpp Print.cpp Stream.cpp WString.cpp

packaged: $(BUILD)/sketch.elf $(BUILD)/stdiodemo.elf

# Warnings are off because one command compiles both C and C++, and each objects to the other's options.
$(BUILD)/sketch.elf: sketch.cpp
	mkdir -p $(BUILD)
	$(CC) $(UNO) -Os -w -std=gnu++11 -fno-exceptions -fno-threadsafe-statics -DDECIMAL_DIG=__DECIMAL_DIG__ \
		-ffunction-sections -fdata-sections -Wl,--gc-sections \
		-I$(CORE) -I$(ARDUINO)/variants/standard -I$(ARDUINO)/libraries/EEPROM/src \
		-o $@ $< $(addprefix $(CORE)/,$(CORE_SOURCES)) -lm

$(BUILD)/stdiodemo.elf:
	mkdir -p $(BUILD)/stdiodemo
	cp $(STDIODEMO)/* $(BUILD)/stdiodemo
	find $(BUILD)/stdiodemo -name '*.gz' -exec gunzip -f {} +
	$(CC) -mmcu=atmega16 -Os -o $@ $(BUILD)/stdiodemo/*.c

.PHONY: all packaged
