/* For RAMPS 1.4: the knob sets a target, and a click clears it. Its drawing code and text lie above 128 KiB. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <stdlib.h>

#include "lcd.h"

#define FAR(name) __attribute__((section(".far." name), used))
#define KNOB_A _BV(PC6)
#define KNOB_B _BV(PC4)
#define CLICK _BV(PC2)

FAR("text") static const char label[] = "Target ";
static volatile int8_t target;

ISR(TIMER5_COMPA_vect)
{
    static uint8_t before = KNOB_A;
    uint8_t pins = PINC;
    if (before & ~pins & KNOB_A) {
        target += pins & KNOB_B ? 1 : -1;
    }
    if (!(pins & CLICK)) {
        target = 0;
    }
    before = pins;
}

static int read_thermistor(void)
{
    ADCSRB = _BV(MUX5);
    ADMUX = _BV(REFS0) | (13 - 8);
    ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADPS2) | _BV(ADPS1) | _BV(ADPS0);
    loop_until_bit_is_clear(ADCSRA, ADSC);
    return ADC;
}

static void print_number(int number)
{
    char digits[7];
    lcd_print(itoa(number, digits, 10));
    lcd_print("   ");
}

FAR("code") __attribute__((noinline)) static void draw(int8_t shown)
{
    lcd_move_to(0, 0);
    for (uint8_t index = 0; index < sizeof label - 1; index++) {
        lcd_put(pgm_read_byte_far(pgm_get_far_address(label) + index));
    }
    print_number(shown);
    lcd_move_to(1, 0);
    lcd_print("A13 ");
    print_number(read_thermistor());
}

int main(void)
{
    PORTC = KNOB_A | KNOB_B | CLICK;
    OCR5A = F_CPU / 1000 - 1;
    TCCR5B = _BV(WGM52) | _BV(CS50);
    TIMSK5 = _BV(OCIE5A);
    lcd_init();
    sei();
    for (;;) {
        int8_t shown = target;
        draw(shown);
        while (target == shown) {
        }
    }
}
