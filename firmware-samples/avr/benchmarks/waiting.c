/*
 * Only waits, in the way that the levels of PC0 to PC2 choose, and shows the seconds where that way ends at all. All
 * three timers run, as they do in an Arduino sketch.
 */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <stdlib.h>
#include <util/atomic.h>
#include <util/delay.h>

#include "lcd.h"

enum way { DELAY, MILLIS, COUNTED_LOOP, FLAG, PIN, FOREVER };
enum { US_PER_TICK = 64 * 1000000UL / F_CPU, US_PER_OVERFLOW = 256 * US_PER_TICK };

static volatile uint32_t overflows, milliseconds;
static volatile uint8_t has_second_passed;

ISR(TIMER0_OVF_vect)
{
    static uint16_t spare_microseconds, into_second;
    overflows++;
    for (spare_microseconds += US_PER_OVERFLOW; spare_microseconds >= 1000; spare_microseconds -= 1000) {
        milliseconds++;
        if (++into_second == 1000) {
            into_second = 0;
            has_second_passed = 1;
        }
    }
}

__attribute__((noinline)) static uint32_t read_microseconds(void)
{
    uint32_t whole;
    uint8_t ticks;
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE) {
        whole = overflows;
        ticks = TCNT0;
        if (bit_is_set(TIFR0, TOV0) && ticks < 255) {
            whole++;
        }
    }
    return (whole * 256 + ticks) * US_PER_TICK;
}

__attribute__((noinline)) static uint32_t read_milliseconds(void)
{
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE) {
        return milliseconds;
    }
    __builtin_unreachable();
}

static void wait_until(uint16_t seconds)
{
    switch (PINC & 7) {
    case DELAY:
        while (read_microseconds() < seconds * 1000000UL) {
        }
        break;
    case MILLIS:
        while (read_milliseconds() < seconds * 1000UL) {
        }
        break;
    case COUNTED_LOOP:
        _delay_ms(1000);
        break;
    case FLAG:
        while (!has_second_passed) {
        }
        has_second_passed = 0;
        break;
    case PIN:
        loop_until_bit_is_set(PIND, PD2);
        break;
    default:
        for (;;) {
        }
    }
}

int main(void)
{
    TCCR0A = _BV(WGM01) | _BV(WGM00);
    TCCR0B = _BV(CS01) | _BV(CS00);
    TCCR1A = _BV(WGM10);
    TCCR1B = _BV(CS11) | _BV(CS10);
    TCCR2A = _BV(WGM20);
    TCCR2B = _BV(CS22);
    TIMSK0 = _BV(TOIE0);
    sei();
    lcd_init();
    lcd_print("Seconds");

    for (uint16_t seconds = 0;; seconds++) {
        char digits[6];
        lcd_move_to(1, 0);
        lcd_print(utoa(seconds, digits, 10));
        wait_until(seconds + 1);
    }
}
