/* For the ATmega16: shows what arrives on the UART at 9600 baud, echoes it, and sleeps in between. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

#define BAUD 9600
#include <util/setbaud.h>

#include "lcd.h"

static volatile uint8_t inbox[64];
static volatile uint8_t arrived;
static uint8_t taken;

ISR(USART_RXC_vect)
{
    inbox[arrived++ % sizeof inbox] = UDR;
}

static uint8_t receive(void)
{
    cli();
    while (taken == arrived) {
        /* The instruction after SEI runs before any interrupt, so no byte can slip in ahead of the sleep. */
        sei();
        sleep_cpu();
        cli();
    }
    sei();
    return inbox[taken++ % sizeof inbox];
}

static void send(uint8_t value)
{
    loop_until_bit_is_set(UCSRA, UDRE);
    UDR = value;
}

static void start_line(void)
{
    lcd_clear();
    lcd_print("Type on the UART");
    lcd_move_to(1, 0);
    send('\r');
    send('\n');
    send('>');
}

int main(void)
{
    UBRRL = UBRRL_VALUE;
    UCSRA = USE_2X << U2X;
    UCSRB = _BV(RXCIE) | _BV(RXEN) | _BV(TXEN);
    sleep_enable();
    lcd_init();
    start_line();

    for (uint8_t column = 0;;) {
        uint8_t value = receive();
        if (value == '\r' || column == LCD_COLUMNS) {
            start_line();
            column = 0;
        }
        if (value >= ' ') {
            lcd_put(value);
            send(value);
            column++;
        }
    }
}
