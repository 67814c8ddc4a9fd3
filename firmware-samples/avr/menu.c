/* Adds a letter for each press on the LCD keypad shield. A reading counts once it has stood for 50 ms. */
#include <avr/io.h>
#include <util/delay.h>

#include "lcd.h"

enum { NONE = ' ', POLL_MS = 5, DEBOUNCE_MS = 50 };

static char read_key(void)
{
    ADMUX = _BV(REFS0);
    ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADPS2) | _BV(ADPS1) | _BV(ADPS0);
    loop_until_bit_is_clear(ADCSRA, ADSC);
    uint16_t a0 = ADC;
    return a0 < 50 ? 'R' : a0 < 250 ? 'U' : a0 < 450 ? 'D' : a0 < 650 ? 'L' : a0 < 850 ? 'S' : NONE;
}

int main(void)
{
    lcd_init();
    lcd_print("Keys:");
    char last = NONE, settled = NONE;
    uint8_t stood_ms = 0;
    for (;;) {
        char key = read_key();
        stood_ms = key == last ? stood_ms + POLL_MS : 0;
        last = key;
        if (stood_ms >= DEBOUNCE_MS && key != settled) {
            settled = key;
            if (key != NONE) {
                lcd_put(key);
            }
        }
        _delay_ms(POLL_MS);
    }
}
