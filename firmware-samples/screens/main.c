/* Ways of drawing a screen, one for each STYLE. Those that draw show "Pot 2048" over "Round 1", 2 and so on. */
#include <avr/io.h>
#include <stdlib.h>
#include <util/delay.h>

#include "lcd.h"

enum style {
    ONCE,
    SLOW,      /* once, at 20 ms a character */
    REDRAWING, /* over and over, without a pause */
    CLEARING,  /* the same, with Clear Display in between */
    BLANK,     /* switches the display on, and waits */
    LEFT_OFF,  /* draws, and then nothing shows */
    PULL_UPS,  /* lets go of D7, and shows what it reads there */
};

static void print(const char *text)
{
    for (; *text; text++) {
        lcd_put(*text);
        _delay_ms(STYLE == SLOW ? 20 : 0);
    }
}

static void draw(unsigned round)
{
    char digits[6];
    lcd_move_to(0, 0);
    print("Pot 2048");
    lcd_move_to(1, 0);
    print("Round ");
    print(utoa(round, digits, 10));
}

/* The driver offers no way to do this. RS is PB4, E is PB3, and D7 is PD2. */
static void switch_off(void)
{
    PORTB = 0;
    for (uint8_t is_low_nibble = 0; is_low_nibble <= 1; is_low_nibble++) {
        PORTD = is_low_nibble << PD2;
        PORTB = _BV(PB3);
        _delay_us(1);
        PORTB = 0;
        _delay_us(70);
    }
}

static void show_released_line(void)
{
    PORTD &= ~_BV(PD2);
    DDRD &= ~_BV(PD2);
    _delay_us(10);
    const char *level = bit_is_set(PIND, PD2) ? "D7 is high" : "D7 is low";
    DDRD |= _BV(PD2);
    print(level);
}

int main(void)
{
    lcd_init();
    if (STYLE == LEFT_OFF) {
        switch_off();
    }
    if (STYLE == PULL_UPS) {
        show_released_line();
    } else if (STYLE != BLANK) {
        draw(1);
    }
    for (unsigned round = 2;; round++) {
        if (STYLE == CLEARING) {
            lcd_clear();
        }
        if (STYLE == CLEARING || STYLE == REDRAWING) {
            draw(round);
        }
    }
}
