// The sensors with a protocol of their own. Timer 1 counts half microseconds.
#include "parts.h"
#include <avr/io.h>
#include <util/atomic.h>

// How long the pin keeps this level, in microseconds, or 0 if that is more than 30 ms.
static uint16_t time_level(uint8_t pin, bool level)
{
    uint16_t start = TCNT1, ticks;
    do {
        ticks = TCNT1 - start;
    } while (!!(PINB & pin) == level && ticks < 60000);
    return ticks < 60000 ? ticks / 2 : 0;
}

static void pull_low(uint8_t pin, uint16_t microseconds)
{
    uint16_t start = TCNT1;
    DDRB |= pin;
    while ((uint16_t)(TCNT1 - start) < 2 * microseconds) {
    }
    DDRB &= ~pin;
}

bool dht_read(uint8_t pin, uint16_t start_us, uint8_t bytes[5])
{
    pull_low(pin, start_us);
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE) {
        if (!time_level(pin, true) || !time_level(pin, false) || !time_level(pin, true)) {
            return false;
        }
        for (uint8_t bit = 0; bit < 40; bit++) {
            time_level(pin, false);
            bytes[bit / 8] = bytes[bit / 8] << 1 | (time_level(pin, true) > 48);
        }
    }
    return (uint8_t)(bytes[0] + bytes[1] + bytes[2] + bytes[3]) == bytes[4];
}

uint16_t sonar_centimetres(uint8_t trigger, uint8_t echo)
{
    DDRB |= trigger;
    PORTB |= trigger;
    delay_us(10);
    PORTB &= ~trigger;
    return time_level(echo, false) ? (time_level(echo, true) * 343UL + 10000) / 20000 : 0;
}

// Writing ones reads.
static uint8_t exchange(uint8_t pin, uint8_t value)
{
    for (uint8_t bit = 0; bit < 8; bit++) {
        ATOMIC_BLOCK(ATOMIC_RESTORESTATE) {
            pull_low(pin, value & 1 ? 2 : 60);
            delay_us(8);
            value = value >> 1 | (PINB & pin ? 0x80 : 0);
        }
        delay_us(55);
    }
    return value;
}

static void command(uint8_t pin, uint8_t function)
{
    enum { SKIP_ROM = 0xCC };
    pull_low(pin, 480);
    delay_us(480);
    exchange(pin, SKIP_ROM);
    exchange(pin, function);
}

int16_t ds18b20_read(uint8_t pin)
{
    enum { READ_SCRATCHPAD = 0xBE, CONVERT = 0x44 };
    command(pin, READ_SCRATCHPAD);
    uint8_t low = exchange(pin, 0xFF), high = exchange(pin, 0xFF);
    command(pin, CONVERT);
    return high << 8 | low;
}
