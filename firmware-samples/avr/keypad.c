/* Names the button that is held on the LCD keypad shield, whose five buttons share A0 through a resistor ladder. */
#include <avr/io.h>
#include <stdlib.h>
#include <util/delay.h>

#include "lcd.h"

static const struct {
    uint16_t below;
    const char *name;
} keys[] = {{50, "Right  "}, {250, "Up     "}, {450, "Down   "}, {650, "Left   "}, {850, "Select "}, {1024, "None   "}};

static uint16_t read_a0(void)
{
    ADMUX = _BV(REFS0);
    ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADPS2) | _BV(ADPS1) | _BV(ADPS0);
    loop_until_bit_is_clear(ADCSRA, ADSC);
    return ADC;
}

static void show_key(uint16_t reading)
{
    uint8_t key = 0;
    while (reading >= keys[key].below) {
        key++;
    }
    char digits[5];
    lcd_move_to(1, 0);
    lcd_print(keys[key].name);
    lcd_print(utoa(reading, digits, 10));
    lcd_print("   ");
}

int main(void)
{
    lcd_init();
    lcd_print("Press a button");
    for (;;) {
        show_key(read_a0());
        _delay_ms(20);
    }
}
