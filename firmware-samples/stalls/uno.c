#include <avr/interrupt.h>
#include <avr/sleep.h>
#include <util/delay.h>
#include <util/twi.h>

#include "chip.h"
#include "lcd.h"

void begin(void)
{
    lcd_init();
    TWBR = 72;
}

void show(const char *text)
{
    lcd_move_to(0, 0);
    lcd_print(text);
}

bool digitalRead(uint8_t bit)
{
    return PIND >> bit & 1;
}

void pause_ms(uint16_t milliseconds)
{
    while (milliseconds--) {
        _delay_ms(1);
    }
}

bool call_i2c(uint8_t address)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTA);
    loop_until_bit_is_set(TWCR, TWINT);
    TWDR = address << 1;
    TWCR = _BV(TWINT) | _BV(TWEN);
    loop_until_bit_is_set(TWCR, TWINT);
    bool is_answered = TW_STATUS == TW_MT_SLA_ACK;
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    loop_until_bit_is_clear(TWCR, TWSTO);
    return is_answered;
}

void sleep(void)
{
    sleep_mode();
}

void start_timer(void)
{
    TCCR0B = _BV(CS02);
    TIMSK0 = _BV(TOIE0);
    sei();
}

ISR(TIMER0_OVF_vect)
{
    on_timer();
}
