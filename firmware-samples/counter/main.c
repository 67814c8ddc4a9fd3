/* Counts the presses of a button on pin 7 in EEPROM, and shows A0 and the latest line from the UART. */
#include <avr/eeprom.h>
#include <avr/io.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <util/delay.h>

#include "lcd.h"

enum style {
    CALM,     /* draws when something has changed */
    RESTLESS, /* clears and draws without a pause */
    HASTY,    /* as the first, but a count of 1 comes too soon after a Return Home for a slow display */
};

static char line[8];

/* The driver always waits. RS is PB4, E is PB3, and D5 is PD4. */
static void return_home_hastily(void)
{
    PORTB = 0;
    for (uint8_t is_low_nibble = 0; is_low_nibble <= 1; is_low_nibble++) {
        PORTD = is_low_nibble << PD4;
        PORTB = _BV(PB3);
        _delay_us(1);
        PORTB = 0;
        _delay_us(1);
    }
    _delay_us(2120);
}

static void print_number(const char *label, uint16_t number)
{
    char digits[6];
    lcd_print(label);
    lcd_print(utoa(number, digits, 10));
}

static void draw(uint8_t count, uint16_t reading)
{
    lcd_clear();
    if (STYLE == HASTY && count == 1) {
        return_home_hastily();
    }
    print_number("Count ", count);
    lcd_move_to(1, 0);
    print_number("A0 ", reading);
    lcd_put(' ');
    lcd_print(line);
}

static uint16_t read_a0(void)
{
    ADMUX = _BV(REFS0);
    ADCSRA = _BV(ADEN) | _BV(ADSC) | 7;
    loop_until_bit_is_clear(ADCSRA, ADSC);
    return ADC;
}

static bool receive_line(void)
{
    static char partial[sizeof line];
    static uint8_t length;
    if (bit_is_clear(UCSR0A, RXC0)) {
        return false;
    }
    char received = UDR0;
    if (received != '\n') {
        partial[length] = received;
        length += length < sizeof line - 1;
        return false;
    }
    partial[length] = 0;
    length = 0;
    strcpy(line, partial);
    return true;
}

int main(void)
{
    lcd_init();
    UBRR0 = 103;
    UCSR0B = _BV(RXEN0);
    /* An erased cell holds 255, which counts as 0. */
    uint8_t count = eeprom_read_byte(0) + 1;
    uint16_t shown_reading = UINT16_MAX;
    for (bool was_down = true;;) {
        bool is_down = bit_is_clear(PIND, PD7), is_pressed = is_down && !was_down;
        was_down = is_down;
        if (is_pressed) {
            eeprom_write_byte(0, count++);
        }
        uint16_t reading = read_a0();
        if (receive_line() || is_pressed || reading != shown_reading || STYLE == RESTLESS) {
            draw(count, shown_reading = reading);
        }
    }
}
