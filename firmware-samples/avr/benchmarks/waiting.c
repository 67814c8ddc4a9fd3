/* Mostly waits. It polls a counter that a timer interrupt advances, as Arduino's delay does: no loop to skip. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <stdlib.h>
#include <util/atomic.h>

#include "finish.h"
#include "lcd.h"

enum { TICKS_PER_MS = F_CPU / 64 / 1000, US_PER_TICK = 1000 / TICKS_PER_MS };

static volatile uint32_t milliseconds;

ISR(TIMER0_COMPA_vect)
{
    milliseconds++;
}

__attribute__((noinline)) static uint32_t microseconds(void)
{
    uint32_t whole;
    uint8_t ticks;
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE) {
        whole = milliseconds;
        ticks = TCNT0;
        if (bit_is_set(TIFR0, OCF0A) && ticks < TICKS_PER_MS - 1) {
            whole++;
        }
    }
    return whole * 1000 + ticks * US_PER_TICK;
}

int main(void)
{
    OCR0A = TICKS_PER_MS - 1;
    TCCR0A = _BV(WGM01);
    TCCR0B = _BV(CS01) | _BV(CS00);
    TIMSK0 = _BV(OCIE0A);
    sei();
    lcd_init();
    lcd_print("Seconds");

    for (uint16_t seconds = 0; seconds < 20; seconds++) {
        char digits[6];
        lcd_move_to(1, 0);
        lcd_print(utoa(seconds, digits, 10));
        while (microseconds() < (seconds + 1) * 1000000UL) {
        }
    }
    finish();
}
