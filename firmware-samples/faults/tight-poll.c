// Shows "Hello" on the Uno, and writes as soon after each poll as the bus allows. The driver in lcd.c takes too long
// for that. A KS0066U at 125 kHz needs a RECOVERY_US of 4.
#include "board.h"

enum { BUSY_FLAG = 0x80 };

INLINE uint8_t pulse(void)
{
    PORTD |= E;
    DELAY_NS(250);
    uint8_t lines = PIND;
    PORTD &= ~E;
    DELAY_NS(125);
    return lines;
}

static void lcd_write(uint8_t rs, uint8_t value)
{
    uint8_t high = rs | (value & DATA), low = rs | value << 4, status;
    DDRD = RS | RW | E;
    PORTD = RW;
    do {
        status = pulse();
        pulse();
    } while (status & BUSY_FLAG);
    DELAY_NS(RECOVERY_US * 1000);
    PORTD = high;
    DDRD = RS | RW | E | DATA;
    pulse();
    PORTD = low;
    pulse();
}

int main(void)
{
    board_init();
    for (uint8_t step = 0; step < 5; step++) {
        delay_us(10000);
    }
    for (uint8_t step = 0; step < 4; step++) {
        PORTD = step < 3 ? 0x30 : 0x20;
        pulse();
        delay_us(4500);
    }
    for (const char *instruction = "\x28\x0C\x01"; *instruction; instruction++) {
        lcd_write(0, *instruction);
    }
    for (const char *text = "Hello"; *text; text++) {
        lcd_write(RS, *text);
    }
    return 0;
}
